"""Writes the stored sample of a format: /usr/bin/python3 -m tests.data.format_sample FOLDER

A released format's sample is never written again: tests/cluster/test_format_sample.py shows with it
that later builds still read what users have on disk. A new format gets a new folder.

  values.jsonl   for each molecule, its stored bytes and what must be read from them
  heap.gz        the file of the table `sample`, frozen
  index.gz       the file of its mcs index, which has had a build, deletions and inserts
"""

import gzip
import json
import sys
from pathlib import Path

from tools.rig.command import run_command
from tools.rig.server import Server, scalar, temporary_stage
from tools.rig.stage import RigError

MOLECULES = [
    "C", "[H][H]", "OCC", "CC(=O)Oc1ccccc1C(=O)O", "[Na+].[O-]C(=O)c1ccccc1O",
    "[2H]O[13CH2]C#N", "C[C@H](N)/C=C/F |&1:1|", "[NH3]->[Pt](Cl)(Cl)<-[NH3]", "FS(F)(F)(F)(F)F",
    "*" + "(C)" * 40, "Cn1cnc2c1c(=O)n(C)c(=O)n2C", "C1CCC2(CC1)OCCO2",
    "CC12CCC3c4ccc(O)cc4CCC3C1CCC2O", "c1ccc2c(c1)c1ccccc1c1ccccc21",
    "C12CC1" + "C3CC3" * 7 + "C2", "C1C2CC3CC1CC(C2)C3", "C12C3C4C1C5C2C3C45",
    "c1cc2ccc3cccc4ccc(c1)c2c34", "CN1CCC23c4c5ccc(O)c4OC2C(O)C=CC3C1C5",
    "c1cc2cc3ccc(cc4ccc(cc5ccc(cc1n2)[nH]5)n4)[nH]3", "C1" + "COC" * 10 + "1",
    "N" + "C(Cc1ccccc1)C(=O)N" * 14 + "C",
]

# The column is kept in line, since a pointer to a TOAST table would hold that table's OID.
SCHEMA = """
    CREATE CAST (molgraph AS bytea) WITHOUT FUNCTION;
    CREATE CAST (bytea AS molgraph) WITHOUT FUNCTION;
    CREATE TABLE molecules (number int, mol molgraph);
    CREATE TABLE sample (id int, mol molgraph) WITH (autovacuum_enabled = off);
    ALTER TABLE sample ALTER mol SET STORAGE MAIN;
    CREATE INDEX sample_mcs ON sample USING mcs (mol)"""

FILES = {"sample": "heap.gz", "sample_mcs": "index.gz"}

# Hash indexes and hash partitions store what the hash functions give.
READINGS = """
    SELECT jsonb_build_object(
      'text', a.mol::text,
      'counts', ARRAY[molgraph_atoms(a.mol), molgraph_bonds(a.mol), molgraph_size(a.mol)],
      'outerplanar', molgraph_is_outerplanar(a.mol),
      'hashes', ARRAY[molgraph_hash(a.mol), molgraph_hash_extended(a.mol, 1)],
      'rank', count(*) FILTER (WHERE b.mol < a.mol),
      'atoms', (SELECT string_agg(element || atom_a, ' ' ORDER BY atom_a)
                FROM mcs_mapping(a.mol, a.mol)),
      'sizes', array_agg(mcs_size(a.mol, b.mol) ORDER BY b.number),
      'weights', array_agg(mcs_weight(a.mol, b.mol, '{"atom": {"same": 3, "different": 1},
        "distinguish": ["charge", "isotope", "aromatic", "ring"]}') ORDER BY b.number))
    FROM molecules a, molecules b GROUP BY a.number, a.mol ORDER BY a.number"""

# The table ends with ROWS rows: a NULL, each molecule, and enough ethanols to chain two pages.
ROWS = 1 + len(MOLECULES) + 200
HISTORY = [
    "INSERT INTO sample SELECT number, mol FROM molecules WHERE number % 2 = 0",
    "INSERT INTO sample SELECT id, 'CCO' FROM generate_series(101, 400) AS id",
    "REINDEX INDEX sample_mcs",
    "DELETE FROM sample WHERE id > 100 AND id % 3 = 0",
    "VACUUM (INDEX_CLEANUP ON) sample",
    "INSERT INTO sample SELECT number, mol FROM molecules WHERE number % 2 = 1",
    "INSERT INTO sample VALUES (0, NULL)",
    "VACUUM FREEZE sample",
    "CHECKPOINT",
]


def main() -> int:
    if len(sys.argv) != 2:
        raise RigError(__doc__)
    folder = Path(sys.argv[1])
    folder.mkdir(exist_ok=True)
    with temporary_stage() as stage, Server(stage, {"autovacuum": "off"}) as server, \
            server.create_database("sample").connect() as connection:
        connection.execute(SCHEMA)
        connection.execute("""
            INSERT INTO molecules SELECT number, mol
            FROM unnest(%s::molgraph[]) WITH ORDINALITY AS list (mol, number)""", [MOLECULES])
        stored = connection.execute("SELECT mol::bytea FROM molecules ORDER BY number")
        with (folder / "values.jsonl").open("w") as lines:
            for (value,), (reading,) in zip(stored, connection.execute(READINGS)):
                print(json.dumps({**reading, "bytes": value.hex()}), file=lines)
        for statement in HISTORY:
            connection.execute(statement)
        for relation, name in FILES.items():
            path = server.data / scalar(connection, "SELECT pg_relation_filepath(%s)", [relation])
            (folder / name).write_bytes(gzip.compress(path.read_bytes(), mtime=0))
    return 0


if __name__ == "__main__":
    run_command(main)
