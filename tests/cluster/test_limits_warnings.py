"""Where the work budget or max_count cuts a result short, the user is told, once."""

import pytest
from index_searches import fetch
from large_molecules import FLAKE, FULLERENE
from mapping_verifier import find_fault

from tools.rig.server import scalar

CONSTANTS = f"SELECT mcs_size('{FULLERENE}', '{FLAKE}')"


@pytest.fixture
def warnings(connection):
    """The warnings received so far. The table `pairs` has a hard pair in both orders."""
    connection.execute("CREATE TABLE pairs (a molgraph, b molgraph)")
    connection.execute(
        "INSERT INTO pairs VALUES (%s, %s), (%s, %s)", [FULLERENE, FLAKE, FLAKE, FULLERENE])
    received = []
    connection.add_notice_handler(lambda notice: received.append(notice.message_primary))
    return received


def test_an_inexact_result_is_valid_and_symmetric(connection, warnings):
    rows = connection.execute(
        "SELECT exact, a::text, b::text, atoms_a, atoms_b, weight FROM pairs, mcs(a, b)").fetchall()
    assert [(exact, find_fault(*rest)) for exact, *rest in rows] == [(False, None)] * 2
    assert warnings == []
    assert rows[0][-1] == rows[1][-1] == scalar(connection, CONSTANTS)


def test_one_warning_for_many_rows_and_functions(connection, warnings):
    connection.execute("SELECT mcs_size(a, b), a <-> b FROM pairs")
    assert len(warnings) == 1 and "work budget" in warnings[0]
    connection.execute("SELECT mcs_size(a, 'C1CCCCC1') FROM pairs")
    assert len(warnings) == 1


def test_each_statement_of_a_transaction_warns(connection, warnings):
    """Constants are scored while planning, and a cursor outlives the statement that it warns in."""
    with connection.transaction():
        connection.execute("DECLARE sizes CURSOR FOR SELECT mcs_size(a, b) FROM pairs")
        for count, statement in enumerate(["FETCH sizes", CONSTANTS, CONSTANTS, "FETCH sizes"], 1):
            connection.execute(statement)
            assert len(warnings) == count


def test_the_index_warns_and_agrees_on_an_inexact_score(connection, warnings):
    size = scalar(connection, CONSTANTS)
    connection.execute("CREATE INDEX ON pairs USING mcs (a)")
    for floor, found in ((size, [(FLAKE,), (FULLERENE,)]), (size + 1, [(FLAKE,)])):
        query = f"SELECT a::text FROM pairs WHERE mcs_size_at_least(a, '{FLAKE}', {floor})"
        assert sorted(fetch(connection, "indexscan", query)) == sorted(found)
    assert len(warnings) == 3


@pytest.mark.parametrize("max_count, expected", [
    (11, ["the list of mappings was cut off at max_count = 11"]), (12, [])])
def test_a_list_that_is_cut_off(connection, warnings, max_count, expected):
    rows = connection.execute(f"SELECT mcs_mappings('c1ccccc1', 'c1ccccc1', {max_count})").rowcount
    assert (rows, warnings) == (max_count, expected)
