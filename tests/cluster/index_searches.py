"""A table for the index tests, and checks that its index answers as a sequential scan does."""

import random
from contextlib import contextmanager
from functools import cache

from tools.rig import datasets

ASPIRIN = "CC(=O)Oc1ccccc1C(=O)O"

# What real collections have few of: no atoms, single atoms, salts, cages, saturated counts.
UNUSUAL = [
    "[H][H]", "C", "O", "[Na+].[Cl-]", "CC.OO.NN", "C1CC1", "C1C2CC3CC1CC(C2)C3",
    "C12C3C4C1C5C2C3C45", "c1cc2ccc3cccc4ccc(c1)c2c34", "CN1CCC23c4c5ccc(O)c4OC2C(O)C=CC3C1C5",
    "C" * 140, "C" * 300, "c1ccc(cc1)" * 30 + "O", "C1" + "C" * 150 + "1", "*(C)(C)(C)(C)(N)O",
]


@cache
def corpus():
    """Varied compounds, a series of close analogues, and the unusual ones."""
    varied = datasets.read_smiles(datasets.NCI_FILE)[::4]
    series = datasets.read_smiles(datasets.SERIES_FILE, 250)
    return [compound.smiles for compound in varied + series] + UNUSUAL


def create_corpus(connection):
    """Makes the table corpus(number, mol), numbered from 0, where every 100th molecule is NULL."""
    connection.execute("""
        CREATE TABLE corpus AS
        SELECT row_number() OVER ()::int - 1 AS number, try_molgraph(smiles) AS mol
        FROM unnest(%s::text[]) AS smiles""", [corpus()])
    connection.execute("UPDATE corpus SET mol = NULL WHERE number % 100 = 99")


def fill(connection, table, copies=1, first_copy=0):
    """Adds copies of the corpus to table(id, mol), each row with an id of its own."""
    connection.execute(f"""
        INSERT INTO {table} SELECT copy * {len(corpus())} + number, mol
        FROM generate_series({first_copy}, {first_copy + copies - 1}) AS copy, corpus""")


def sample_queries(connection, seed, count):
    texts = [text for text, in connection.execute(
        "SELECT mol::text FROM corpus WHERE mol IS NOT NULL ORDER BY number")]
    return random.Random(seed).sample(texts, count)


def literal(smiles):
    return f"'{smiles}'::molgraph"


def plan_of(connection, query, parameters=None):
    return "\n".join(line for line, in connection.execute(f"EXPLAIN {query}", parameters))


@contextmanager
def only(connection, scan):
    """A transaction in which the planner avoids all but "seqscan", "indexscan" or "bitmapscan"."""
    with connection.transaction():
        connection.execute("; ".join(
            [f"SET LOCAL enable_{kind} = {kind == scan}"
             for kind in ("seqscan", "indexscan", "bitmapscan")]
            + [f"SET LOCAL enable_sort = {scan != 'indexscan'}", "SET LOCAL jit = off",
               "SET LOCAL max_parallel_workers_per_gather = 0"]))
        yield


def fetch(connection, scan, query, parameters=None):
    """The rows, by a plan that is checked to be of the kind asked for."""
    with only(connection, scan):
        plan = plan_of(connection, query, parameters)
        assert ("Index Cond: " in plan or "Order By: " in plan) == (scan != "seqscan"), plan
        assert ("Bitmap Index Scan" in plan) == (scan == "bitmapscan"), plan
        return connection.execute(query, parameters).fetchall()


def check_filter(connection, table, condition, parameters=None):
    """Returns the number of rows that pass."""
    query = f"SELECT id FROM {table} WHERE {condition}"
    expected = sorted(fetch(connection, "seqscan", query, parameters))
    for scan in ("indexscan", "bitmapscan"):
        assert sorted(fetch(connection, scan, query, parameters)) == expected, (scan, query)
    return len(expected)


def check_ranking(connection, table, order, limit=None, condition="true", parameters=None):
    """The same rows, those tied for the last place included, at the same run of distances."""
    query = f"SELECT id, {order} FROM {table} WHERE {condition} ORDER BY {order}"
    if limit is not None:
        query += f" FETCH FIRST {limit} ROWS WITH TIES"
    expected = fetch(connection, "seqscan", query, parameters)
    found = fetch(connection, "indexscan", query, parameters)
    assert [row[1:] for row in found] == [row[1:] for row in expected], query
    assert sorted(row[0] for row in found) == sorted(row[0] for row in expected), query
    return len(expected)


def check_index(connection, table, column="mol", condition="true"):
    """Every row comes exactly once and in order, and both predicates are right."""
    query = literal(ASPIRIN)
    rows = check_ranking(connection, table, f"{column} <-> {query}", condition=condition)
    check_filter(connection, table, f"{condition} AND mcs_similar({column}, {query}, 0.4)")
    check_filter(connection, table, f"{condition} AND mcs_size_at_least({column}, {query}, 16)")
    return rows
