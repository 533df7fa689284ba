"""Every line of a folder of expected results (--cases), through SQL."""

import csv
from pathlib import Path

import psycopg
import pytest

from mapping_verifier import find_fault
from tools.rig.datasets import copy_rows
from tools.rig.server import scalar

# What each value of molgraph.kernel needs of the CPU.
KERNEL_FLAGS = {"auto": set(), "avx512": {"avx512bw", "avx512vbmi"}, "avx2": {"avx2"},
                "portable": set(), "general": set()}


@pytest.fixture(scope="module")
def pairs(server, pytestconfig):
    """A connection with pairs(a, b, size), which holds each case in both orders."""
    rows = []
    for path in sorted(pytestconfig.getoption("cases").glob("*pairs.tsv")):
        with path.open() as lines:
            rows += [(case["a"], case["b"], case["size"])
                     for case in csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE)]
    assert rows
    database = server.create_database("cases")
    with database.connect() as connection:
        connection.execute("CREATE TABLE pairs (a molgraph, b molgraph, size integer)")
        copy_rows(connection, "pairs", rows)
        connection.execute("INSERT INTO pairs SELECT b, a, size FROM pairs")
        connection.execute("SET jit = off")
        yield connection
    database.drop()


def test_sizes(pairs):
    assert pairs.execute(
        "SELECT *, mcs_size(a, b) FROM pairs WHERE mcs_size(a, b) IS DISTINCT FROM size"
    ).fetchall() == []


def test_mappings_are_exact_and_valid(pairs):
    wrong = []
    for a, b, size, weight, counted, exact, atoms_a, atoms_b in pairs.execute("""
            SELECT a, b, size, weight, atoms + bonds, exact, atoms_a, atoms_b
            FROM pairs LEFT JOIN LATERAL mcs(a, b) ON true"""):
        fault = find_fault(a, b, atoms_a, atoms_b, size)
        if (weight, counted, exact, fault) != (size, size, True, None):
            wrong.append((a, b, size, weight, counted, exact, fault))
    assert wrong == []


@pytest.mark.parametrize("kernel, flags", KERNEL_FLAGS.items(), ids=list(KERNEL_FLAGS))
def test_sizes_with_a_repeated_argument(pairs, kernel, flags):
    """An argument that repeats is prepared for the vector kernel. Here `a` stays, while its partner
    alternates between `b` and a decoy, so that only `a` repeats."""
    choose = f"SET LOCAL molgraph.kernel = {kernel}"
    if not flags <= set(Path("/proc/cpuinfo").read_text().split()):
        with pytest.raises(psycopg.errors.InvalidParameterValue), pairs.transaction():
            pairs.execute(choose)
        return
    with pairs.transaction():
        pairs.execute(choose)
        for call in ("mcs_size(a, partner)", "mcs_size(partner, a)"):
            assert pairs.execute(f"""
                SELECT a, b, size, found FROM pairs, LATERAL (
                    SELECT array_agg({call}) AS found
                    FROM unnest(ARRAY[b, '[Xe]', b, '[Xe]', b, '[Xe]', b]::molgraph[]) AS partner
                ) AS calls
                WHERE found IS DISTINCT FROM ARRAY[size, 0, size, 0, size, 0, size]
            """).fetchall() == []


def test_inputs(connection, input_cases):
    """test_round_trips.py dumps and restores those that are accepted."""
    assert input_cases
    connection.execute("SET statement_timeout = '30s'")
    for case in input_cases:
        text, what = case["text"], case["what"]
        reason = scalar(connection, "SELECT molgraph_error(%s)", [text])
        assert case["expect"] in ("either", "refuse" if reason else "accept"), (what, reason)
        assert scalar(connection, "SELECT try_molgraph(%s) IS NULL", [text]) == bool(reason), what
        if reason:
            with pytest.raises(psycopg.Error) as refusal:
                connection.execute("SELECT %s::molgraph", [text])
            assert refusal.value.sqlstate in ("22P02", "54000"), what
            assert reason in str(refusal.value), what
        else:
            assert connection.execute("""
                SELECT mcs_similarity(mol, mol), mol::text::molgraph = mol
                FROM molgraph(%s::text) AS mol""", [text]).fetchall() == [(1, True)], what
