"""Dumps, binary COPY and logical replication keep each value's text, equality, scores and atom
numbers. The values are the accepted input cases, with rdkit-data's compounds or those of --data."""

import subprocess

import pytest
from psycopg import sql

from tools.rig import datasets
from tools.rig.datasets import Compound
from tools.rig.server import Server, scalar, wait_until

PROBE = "'CC(=O)Nc1ccc(OC2CCCCC2)cc1'::molgraph"

# The rank stands for equality: equal values share one, and a changed digest moves it.
SNAPSHOT = f"""
SELECT name, mol::text, dense_rank() OVER (ORDER BY mol), molgraph_atoms(mol), molgraph_bonds(mol),
       molgraph_size(mol), mol <-> {PROBE}, mcs(mol, {PROBE})::text
FROM compounds ORDER BY name
"""


def snapshot(database):
    with database.connect() as connection:
        return connection.execute(SNAPSHOT).fetchall()


def real_compounds(folder):
    if folder:
        return ([compound for compound, _ in datasets.read_screen(folder)]
                + datasets.read_smiles(folder / "natural_products.smi.gz"))
    return datasets.read_smiles(datasets.NCI_FILE)


@pytest.fixture(scope="module")
def source(stage, input_cases, pytestconfig):
    texts = [case["text"] for case in input_cases if case["expect"] != "refuse"]
    texts += [smiles for smiles, _ in real_compounds(pytestconfig.getoption("data"))]
    with Server(stage, {"wal_level": "logical"}) as server:
        database = server.create_database("source")
        with database.connect() as connection:
            refused = datasets.create_compounds(
                connection, [Compound(text, str(number)) for number, text in enumerate(texts)])
            assert refused < len(texts) / 100
            connection.execute("ALTER TABLE compounds ADD PRIMARY KEY (name)")
            connection.execute("CREATE INDEX compounds_mcs ON compounds USING mcs (mol)")
        yield database


@pytest.fixture(scope="module")
def expected(source):
    return snapshot(source)


def assert_same(database, expected):
    found = snapshot(database)
    assert len(found) == len(expected)
    assert [pair for pair in zip(found, expected) if pair[0] != pair[1]][:5] == []


def run(database, *command):
    subprocess.run(command, env=database.environment, check=True)


@pytest.mark.parametrize("dump_format, restore", [
    ("plain", ["psql", "--no-psqlrc", "--quiet", "--set=ON_ERROR_STOP=1", "--file"]),
    ("custom", ["pg_restore", "--exit-on-error", "--dbname="]),
], ids=["text", "custom"])
def test_dump_and_restore(source, expected, new_database, tmp_path, dump_format, restore):
    target = new_database(extensions=[])
    run(source, "pg_dump", "--format", dump_format, "--file", tmp_path / "dump")
    run(target, *restore, tmp_path / "dump")
    assert_same(target, expected)
    with target.connect() as connection:
        assert scalar(connection, "SELECT pg_get_indexdef('compounds_mcs'::regclass)").endswith(
            "USING mcs (mol)")


def test_binary_copy(source, expected, database, connection):
    connection.execute("CREATE TABLE compounds (name text, mol molgraph)")
    with (source.connect() as reader,
          reader.cursor().copy("COPY compounds TO STDOUT (FORMAT binary)") as outgoing,
          connection.cursor().copy("COPY compounds FROM STDIN (FORMAT binary)") as incoming):
        incoming.write(b"".join(outgoing))
    assert_same(database, expected)


@pytest.mark.parametrize("encoding, parity", [("text", 0), ("binary", 1)], ids=["text", "binary"])
def test_logical_replication(source, expected, new_server, encoding, parity):
    """Half of the rows arrive in the initial copy, and half in the stream of changes."""
    target = new_server().create_database("target")
    name = f"published_as_{encoding}"
    with source.connect() as publisher, target.connect() as subscriber:
        publisher.execute(f"""
            CREATE TABLE {name} AS SELECT * FROM compounds WHERE name::integer % 2 = {parity};
            CREATE PUBLICATION {name} FOR TABLE {name}""")
        subscriber.execute(f"""
            CREATE TABLE {name} (name text, mol molgraph);
            CREATE INDEX ON {name} USING mcs (mol);
            CREATE VIEW compounds AS TABLE {name}""")
        subscriber.execute(sql.SQL(f"""
            CREATE SUBSCRIPTION {name} CONNECTION {{}} PUBLICATION {name}
            WITH (binary = {encoding == "binary"})""").format(source.conninfo))
        wait_until(subscriber, "SELECT srsubstate IN ('s', 'r') FROM pg_subscription_rel",
                   seconds=300)
        publisher.execute(
            f"INSERT INTO {name} SELECT * FROM compounds WHERE name::integer % 2 <> {parity}")
        wait_until(subscriber, "SELECT count(*) = %s FROM compounds", [len(expected)], seconds=300)
    assert_same(target, expected)
