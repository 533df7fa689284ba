"""A web page of the top hits, each drawn beside the query by mcs_svg."""

from base64 import b64encode
from html import escape
from pathlib import Path

from tools.rig.server import Database

HITS = """
SELECT coalesce(name::text, ''), mol::text, similarity, atoms, bonds, mcs_svg(%(query)s, mol)
FROM (SELECT name, mol FROM compounds WHERE mol IS NOT NULL
      ORDER BY mol <-> %(query)s LIMIT 10) AS hit, mcs(%(query)s, mol)
ORDER BY mol <-> %(query)s
"""

PAGE = """<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>molgraph: top hits</title>
<style>
  body {{ font-family: sans-serif; max-width: 52rem; margin: 2rem auto; padding: 0 1rem; }}
  section {{ border-top: 1px solid #ccc; }}
  code {{ overflow-wrap: anywhere; }}
  img {{ max-width: 100%; }}
</style>
<h1>Top hits</h1>
<p>The query, <code>{query}</code>, is on the left.
Its maximum common substructure with each hit is highlighted.</p>
{hits}</html>
"""

HIT = """<section>
<h2>{rank}. {name}</h2>
<p>Similarity {similarity:.3f}; {atoms} atoms and {bonds} bonds in common.
<br><code>{smiles}</code></p>
<img alt="The query beside {name}" src="data:image/svg+xml;base64,{drawing}">
</section>
"""


def write_page(database: Database, query: str, path: Path) -> None:
    with database.connect() as connection:
        rows = connection.execute(HITS, {"query": query}).fetchall()
    hits = "".join(
        HIT.format(rank=rank, name=escape(name), smiles=escape(smiles), similarity=similarity,
                   atoms=atoms, bonds=bonds, drawing=b64encode(svg.encode()).decode())
        for rank, (name, smiles, similarity, atoms, bonds, svg) in enumerate(rows, 1))
    path.write_text(PAGE.format(query=escape(query), hits=hits), encoding="utf-8")
