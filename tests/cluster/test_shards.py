"""A coordinator and two shards answer as one server does, from the shards' indexes."""

import psycopg
import pytest

from tools.rig import datasets
from tools.rig.server import Server, scalar
from tools.rig.shards import DATABASE, create_sharded_table

QUERIES = ["CC(=O)Oc1ccccc1C(=O)O", "Nc1ccc(cc1)S(=O)(=O)Nc1ccccn1", "OC(=O)/C=C\\c1ccccc1"]

NEAREST = """
SELECT name, mol {operator} %(query)s FROM compounds
ORDER BY mol {operator} %(query)s FETCH FIRST 10 ROWS WITH TIES
"""
SEARCHES = {
    "distance": NEAREST.format(operator="<->"),
    "size": NEAREST.format(operator="<#>"),
    "similar": "SELECT name FROM compounds WHERE mcs_similar(mol, %(query)s, 0.7)",
    "at_least": "SELECT name FROM compounds WHERE mcs_size_at_least(mol, %(query)s, 19)",
}
each_search = pytest.mark.parametrize("search", SEARCHES.values(), ids=list(SEARCHES))

LOG_PLANS = {"session_preload_libraries": "auto_explain", "auto_explain.log_min_duration": 0}


@pytest.fixture(scope="module")
def single(stage):
    """All rows on one server, with no index. The server is also the coordinator."""
    with Server(stage) as server, server.create_database("single").connect() as connection:
        datasets.create_compounds(connection, datasets.read_smiles(datasets.NCI_FILE))
        yield server, connection


@pytest.fixture(scope="module")
def shards(stage):
    with Server(stage, LOG_PLANS) as first, Server(stage, LOG_PLANS) as second:
        yield [first, second]


@pytest.fixture(scope="module")
def sharded(single, shards):
    server, connection = single
    return create_sharded_table(server, shards, connection.execute("TABLE compounds").fetchall())


def answer(connection, search, query):
    return sorted(connection.execute(search, {"query": query}))


def test_each_shard_holds_part_of_the_rows(single, shards, sharded):
    counts = []
    for shard in shards:
        with shard.connect(DATABASE) as connection:
            counts.append(scalar(connection, "SELECT count(*) FROM compounds"))
    assert sum(counts) == scalar(single[1], "SELECT count(*) FROM compounds")
    assert min(counts) > sum(counts) / 3


@each_search
def test_answers_equal_a_single_servers(single, sharded, search):
    with sharded.connect() as connection:
        for query in QUERIES:
            expected = answer(single[1], search, query)
            assert expected
            assert answer(connection, search, query) == expected


@each_search
def test_is_pushed_down_to_the_shards_indexes(shards, sharded, search):
    logged = [len(shard.log()) for shard in shards]
    with sharded.connect() as connection:
        plan = "\n".join(line for line, in connection.execute(
            f"EXPLAIN (ANALYZE, VERBOSE) {search}", {"query": QUERIES[0]}))
    remote = [line for line in plan.splitlines() if "Remote SQL" in line]
    assert len(remote) == 2 and all(QUERIES[0] in line for line in remote), plan
    if "ORDER BY" in search:
        assert "Merge Append" in plan and "Sort  (" not in plan, plan
    else:
        assert plan.count("Async Foreign Scan") == 2 and "Filter" not in plan, plan
    for shard, start in zip(shards, logged):
        assert "compounds_mol_idx" in shard.log()[start:], shard.log()[start:]


def test_the_coordinators_threshold_setting_counts(single, sharded):
    expected = answer(single[1], SEARCHES["similar"].replace("0.7", "0.5"), QUERIES[0])
    with sharded.connect() as connection:
        connection.execute("SET molgraph.similarity_threshold = 0.5")
        assert answer(connection, "SELECT name FROM compounds WHERE mol %% %(query)s",
                      QUERIES[0]) == expected


def test_a_stopped_shard_gives_an_error(shards, sharded):
    with sharded.connect() as connected_before:
        whole = answer(connected_before, SEARCHES["distance"], QUERIES[0])
        shards[1].stop("immediate")
        try:
            with sharded.connect() as connected_after:
                for connection in (connected_before, connected_after):
                    for search in SEARCHES.values():
                        with pytest.raises(psycopg.OperationalError, match="shard_1"):
                            answer(connection, search, QUERIES[0])
        finally:
            shards[1].start()
        assert answer(connected_before, SEARCHES["distance"], QUERIES[0]) == whole
