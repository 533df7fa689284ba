"""Each way to make and maintain an index, on each kind of table."""

from concurrent.futures import ThreadPoolExecutor

import pytest
from index_searches import (
    ASPIRIN, check_filter, check_index, check_ranking, corpus, create_corpus, fill, literal, only,
    plan_of)
from large_molecules import LARGEST

from tools.rig.server import scalar, wait_until

ROWS = len(corpus())


@pytest.fixture(scope="module")
def database(server):
    database = server.create_database("index_kinds")
    with database.connect() as connection:
        create_corpus(connection)
    yield database
    database.drop()


@pytest.fixture(autouse=True)
def drop_table(connection):
    yield
    connection.execute("DROP TABLE IF EXISTS compounds")


def create_indexed(connection, kind="", index="(mol)"):
    """One copy of the corpus is there for the build, and one is inserted after it."""
    connection.execute(
        f"CREATE {kind} TABLE compounds (id int, mol molgraph) WITH (autovacuum_enabled = off)")
    fill(connection, "compounds")
    connection.execute(f"CREATE INDEX by_mcs ON compounds USING mcs {index}")
    fill(connection, "compounds", first_copy=1)


def index_pages(connection):
    return scalar(connection, "SELECT pg_relation_size('by_mcs') / 8192")


@pytest.mark.parametrize("kind", ["", "UNLOGGED", "TEMPORARY"])
def test_inserts_updates_deletes_and_vacuum(connection, kind):
    create_indexed(connection, kind)
    connection.execute("UPDATE compounds SET mol = 'Oc1ccccc1C(=O)O' WHERE id % 5 = 0")
    connection.execute("UPDATE compounds SET mol = NULL WHERE id % 50 = 1")
    connection.execute("UPDATE compounds SET id = -id WHERE id % 7 = 0")
    deleted = connection.execute("DELETE FROM compounds WHERE id % 3 = 0").rowcount
    with connection.transaction(force_rollback=True):
        fill(connection, "compounds", first_copy=2)
    assert check_index(connection, "compounds") == 2 * ROWS - deleted
    connection.execute("VACUUM compounds")
    fill(connection, "compounds", first_copy=2)
    assert check_index(connection, "compounds") == 3 * ROWS - deleted


@pytest.mark.parametrize("command, rows", [
    ("REINDEX INDEX by_mcs", 3 * ROWS), ("REINDEX INDEX CONCURRENTLY by_mcs", 3 * ROWS),
    ("VACUUM FULL compounds", 3 * ROWS), ("ALTER TABLE compounds SET UNLOGGED", 3 * ROWS),
    ("TRUNCATE compounds", ROWS)])
def test_rebuilds(connection, command, rows):
    create_indexed(connection)
    connection.execute(command)
    fill(connection, "compounds", first_copy=2)
    assert check_index(connection, "compounds") == rows


def test_an_empty_index(connection):
    connection.execute("CREATE TABLE compounds (id int, mol molgraph)")
    connection.execute("CREATE INDEX ON compounds USING mcs (mol)")
    assert check_index(connection, "compounds") == 0
    connection.execute("VACUUM compounds")
    assert check_index(connection, "compounds") == 0


def test_a_partial_index(connection):
    create_indexed(connection, index="(mol) WHERE id % 2 = 0")
    assert check_index(connection, "compounds", condition="id % 2 = 0") == ROWS


def test_an_index_on_an_expression(connection):
    create_indexed(connection, index="((CASE WHEN id % 3 > 0 THEN mol END))")
    assert check_index(connection, "compounds", "CASE WHEN id % 3 > 0 THEN mol END") == 2 * ROWS


def test_an_index_on_a_text_column(connection):
    connection.execute(
        "CREATE TABLE compounds AS SELECT number AS id, mol::text FROM corpus WHERE number < 150")
    connection.execute("INSERT INTO compounds VALUES (-1, 'not a molecule')")
    connection.execute("CREATE INDEX ON compounds USING mcs (try_molgraph(mol))")
    assert check_index(connection, "compounds", "try_molgraph(mol)") > 140


def test_an_index_on_a_domain(connection):
    connection.execute("CREATE DOMAIN structure AS molgraph")
    connection.execute("CREATE TABLE compounds (id int, mol structure)")
    connection.execute("CREATE INDEX ON compounds USING mcs (mol)")
    fill(connection, "compounds")
    connection.execute("ANALYZE compounds")
    assert check_index(connection, "compounds") == ROWS


def test_a_partitioned_table(connection):
    connection.execute("CREATE TABLE compounds (id int, mol molgraph) PARTITION BY HASH (id)")
    connection.execute("CREATE INDEX ON compounds USING mcs (mol)")
    for part in range(3):
        connection.execute(f"""CREATE TABLE part_{part} PARTITION OF compounds
                               FOR VALUES WITH (MODULUS 3, REMAINDER {part})""")
    fill(connection, "compounds", 2)
    assert check_index(connection, "compounds") == 2 * ROWS
    check_ranking(connection, "compounds", f"mol <#> {literal(ASPIRIN)}", 10)


def test_a_concurrent_build_takes_in_rows_written_meanwhile(database, connection):
    connection.execute("CREATE TABLE compounds (id int, mol molgraph)")
    fill(connection, "compounds")
    # The build stops at this gate in the middle of its first scan.
    connection.execute("""
        CREATE FUNCTION gate(id int) RETURNS boolean IMMUTABLE LANGUAGE sql
        AS 'SELECT id <> 700 OR pg_advisory_xact_lock_shared(1) IS NOT NULL'""")
    with database.connect() as builder, ThreadPoolExecutor(1) as pool:
        connection.execute("SELECT pg_advisory_lock(1)")
        try:
            build = pool.submit(builder.execute, """
                CREATE INDEX CONCURRENTLY ON compounds USING mcs (mol) WHERE gate(id)""")
            wait_until(connection, "SELECT bool_or(NOT granted) FROM pg_locks WHERE objid = 1")
            [(phase, blocks, rows)] = connection.execute(
                "SELECT phase, blocks_done, tuples_done FROM pg_stat_progress_create_index")
            fill(connection, "compounds", first_copy=1)
            connection.execute("UPDATE compounds SET mol = 'CCO' WHERE id % 10 = 1")
        finally:
            connection.execute("SELECT pg_advisory_unlock(1)")
        build.result()
    assert phase == "building index: scanning table" and blocks > 0 and 600 < rows < 800
    assert check_index(connection, "compounds", condition="gate(id)") == 2 * ROWS


def test_freed_space_is_used_again(connection):
    create_indexed(connection)
    fill(connection, "compounds", 8, first_copy=2)
    pages = index_pages(connection)
    for generation in range(1, 5):
        connection.execute("DELETE FROM compounds")
        connection.execute("VACUUM compounds")
        fill(connection, "compounds", 10, first_copy=10 * generation)
    assert index_pages(connection) <= 1.05 * pages
    assert check_index(connection, "compounds") == 10 * ROWS


def test_a_paused_scan_survives_vacuum_and_reuse(database, connection):
    create_indexed(connection)
    connection.execute("DELETE FROM compounds WHERE id % 2 = 0")
    ranking = f"SELECT mol <-> {literal(ASPIRIN)}, id FROM compounds ORDER BY 1"
    with database.connect() as reader, only(reader, "indexscan"):
        assert "by_mcs" in plan_of(reader, ranking)
        reader.execute(f"DECLARE ranking CURSOR FOR {ranking}")
        rows = reader.execute("FETCH 300 FROM ranking").fetchall()
        connection.execute("VACUUM compounds")
        assert scalar(connection, "SELECT reltuples FROM pg_class WHERE relname = 'by_mcs'") == ROWS
        fill(connection, "compounds", 2, first_copy=2)
        rows += reader.execute("FETCH ALL FROM ranking").fetchall()
    assert sorted(id for _, id in rows) == list(range(1, 2 * ROWS, 2))
    distances = [2 if distance is None else distance for distance, _ in rows]
    assert distances == sorted(distances)


def test_the_largest_molecules(connection):
    connection.execute("CREATE TABLE compounds (id serial, mol molgraph)")
    connection.execute(
        "INSERT INTO compounds (mol) SELECT unnest(%s::molgraph[])", [list(LARGEST.values())])
    connection.execute("CREATE INDEX ON compounds USING mcs (mol)")
    connection.execute("INSERT INTO compounds (mol) SELECT mol FROM compounds")
    assert check_index(connection, "compounds") == 2 * len(LARGEST)
    for shape in ("chain", "chain_of_rings"):
        condition = f"mcs_similar(mol, {literal(LARGEST[shape])}, 0.9)"
        assert check_filter(connection, "compounds", condition) == 2
