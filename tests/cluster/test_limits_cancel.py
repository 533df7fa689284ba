"""Every function, at the size limits, yields to a cancel within a second of processor time."""

import random

import psycopg
import pytest
from backend_process import cancel_after, processor_seconds
from index_searches import only, plan_of
from large_molecules import FLAKE, FULLERENE, LARGEST

from tools.rig.server import scalar

ANY_LABEL = """'{"atom": {"different": 0.37}, "bond": {"different": 0.11}}'"""

READERS = ["molgraph(a::text)", "try_molgraph(a::text)", "molgraph_error(a::text)",
           "molgraph_atom_order(a::text)", "molgraph_smiles(a)", "molgraph_parent(a)"]
SCORES = ["mcs_size(a, b)", "a <-> b", "a <#> b", "mcs_similarity(a, b)", "mcs_similar(a, b, 0.05)",
          "mcs_size_at_least(a, b, 9)", "mcs_tversky(a, b, 1, 0)", f"mcs_weight(a, b, {ANY_LABEL})"]
SUBSTRUCTURES = [f"mcs(a, b, {ANY_LABEL})", "(SELECT count(*) FROM mcs_mapping(a, b))",
                 "(SELECT count(*) FROM mcs_mappings(a, b, 2147483647))", "mcs_smarts(a, b)",
                 "mcs_svg(a, b)"]


@pytest.fixture(scope="module")
def database(server):
    """Each shape is paired with itself but for one atom, as equal molecules need no search."""
    database = server.create_database("cancel")
    with database.connect() as connection:
        connection.execute("CREATE TABLE pairs (shape text, a molgraph, b molgraph)")
        for shape, smiles in LARGEST.items():
            head, _, tail = smiles.rpartition("C")
            connection.execute(
                "INSERT INTO pairs VALUES (%s, %s, %s)", [shape, smiles, f"{head}[Ge]{tail}"])
        connection.execute("INSERT INTO pairs VALUES ('hard', %s, %s)", [FULLERENE, FLAKE])
    yield database
    database.drop()


@pytest.mark.parametrize("shape", [*LARGEST, "hard"])
def test_cancel(connection, shape):
    """A call that is over before the cancel has met the limit too."""
    chance = random.Random(shape)
    for call in READERS + SCORES + SUBSTRUCTURES:
        seconds = cancel_after(connection, chance.uniform(0.005, 0.04),
                               f"SELECT {call} FROM pairs WHERE shape = '{shape}'")
        assert seconds is None or seconds < 1, call
    assert scalar(connection, "SELECT mcs_size('CCO', 'CCN')") == 3


@pytest.mark.parametrize("call", ["mcs_size(a, b)", "mcs(a, b)", "mcs_mappings(a, b, 1)"])
def test_statement_timeout_ends_one_comparison_early(connection, call):
    query = f"SELECT {call} FROM pairs WHERE shape = 'hard'"
    start = processor_seconds(connection)
    answer = connection.execute(query).fetchall()
    whole = processor_seconds(connection) - start
    connection.execute(f"SET statement_timeout = {max(1, int(whole * 100))}")
    with pytest.raises(psycopg.errors.QueryCanceled, match="statement timeout"):
        connection.execute(query)
    assert processor_seconds(connection) - start - whole < whole / 2
    connection.execute("RESET statement_timeout")
    assert connection.execute(query).fetchall() == answer


@pytest.mark.parametrize("search", [
    f"WHERE mcs_size_at_least(mol, '{FLAKE}', 100)", f"ORDER BY mol <-> '{FLAKE}' LIMIT 1"],
    ids=["filter", "ranking"])
def test_cancel_inside_one_step_of_an_index_scan(connection, search):
    """Hundreds of slow candidates come before the first row, if there is one."""
    connection.execute(
        "CREATE TEMPORARY TABLE cages AS SELECT %s::molgraph AS mol FROM generate_series(1, 500)",
        [FULLERENE])
    connection.execute("CREATE INDEX ON cages USING mcs (mol)")
    with pytest.raises(psycopg.errors.InFailedSqlTransaction), only(connection, "indexscan"):
        assert "Index Scan" in plan_of(connection, f"SELECT FROM cages {search}")
        assert cancel_after(connection, 0.2, f"SELECT FROM cages {search}") < 1
        connection.execute("SELECT")
    connection.execute("DROP TABLE cages")  # A pin that was left behind would stop this.


def test_terminating_a_backend_inside_a_comparison_is_no_crash(database, connection):
    with database.connect() as victim:
        victim.pgconn.send_query(
            b"SELECT count(mcs(a, b)) FROM pairs, generate_series(1, 999) WHERE shape = 'hard'")
        connection.execute("SELECT pg_sleep(0.1)")
        assert scalar(connection, "SELECT pg_terminate_backend(%s, 30000)",
                      [victim.info.backend_pid])
        victim.close()
    assert scalar(connection, "SELECT 1") and "terminated by signal" not in database.server.log()
