"""The queries of the demo, each printed as it is run, followed by its result."""

import textwrap

from tools.rig.server import Database
from tools.rig.stage import RigError


def quote(text: str) -> str:
    """An SQL string literal as a user would type it: backslashes need no escape."""
    return "'" + text.replace("'", "''") + "'"


def show(database: Database, title: str, statement: str) -> None:
    statement = textwrap.dedent(statement).strip()
    print(f"\n== {title}\n\n{statement};\n")
    if database.run("psql", "--no-psqlrc", "--pset=pager=off", "--pset=footer=off",
                    "--command", statement) != 0:
        raise RigError("the query failed")


def nearest(query: str) -> str:
    return f"SELECT name FROM compounds ORDER BY mol <-> {quote(query)} LIMIT 10"


def similarity_ranking(query: str) -> str:
    return f"""
        SELECT name, round(mcs_similarity(mol, {quote(query)})::numeric, 3) AS similarity, mol
        FROM compounds ORDER BY mol <-> {quote(query)} LIMIT 10"""


def show_searches(database: Database, query: str) -> None:
    literal = quote(query)
    show(database, "The most similar compounds", similarity_ranking(query))
    show(database, "The largest common substructures, in atoms + bonds", f"""
        SELECT name, mcs_size(mol, {literal}) AS size, mol
        FROM compounds ORDER BY mol <#> {literal} LIMIT 10""")
    show(database, "Which atom of the query is which atom of the best hit", f"""
        SELECT name, atom_a AS query_atom, atom_b AS hit_atom, element
        FROM (SELECT name, mol FROM compounds ORDER BY mol <-> {literal} LIMIT 1) AS hit,
             mcs_mapping({literal}, hit.mol)
        ORDER BY atom_a""")


def show_activities(database: Database) -> None:
    show(database, "A join: the activities of the close analogues of the most potent compound", """
        WITH lead AS (SELECT * FROM compounds JOIN activities USING (name)
                      ORDER BY activity DESC, name LIMIT 1)
        SELECT c.name, round(mcs_similarity(c.mol, lead.mol)::numeric, 3) AS similarity,
               a.activity, a.activity - lead.activity AS change
        FROM lead JOIN compounds c ON mcs_similar(c.mol, lead.mol, 0.8)
                  JOIN activities a ON a.name = c.name
        ORDER BY similarity DESC, c.name LIMIT 10""")


def show_shards(coordinator: Database, shard: Database, query: str) -> None:
    threshold = f"SELECT name FROM compounds WHERE mcs_similar(mol, {quote(query)}, 0.7)"
    explain = "EXPLAIN (VERBOSE, COSTS OFF)"
    show(coordinator, "A coordinator and two shards, each a server of its own", """
        SELECT tableoid::regclass AS shard, count(*) FROM compounds GROUP BY 1 ORDER BY 1""")
    show(coordinator, "The most similar compounds of all shards", similarity_ranking(query))
    show(coordinator, "The shards rank, and the coordinator merges", f"{explain} {nearest(query)}")
    show(coordinator, "A threshold search runs on all shards at once", f"{explain} {threshold}")
    show(shard, "How a shard answers", f"EXPLAIN (COSTS OFF) {nearest(query)}")
