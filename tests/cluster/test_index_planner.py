"""With default settings, the planner takes the index where it helps and nowhere else."""

import pytest
from index_searches import ASPIRIN, create_corpus, fill, literal, plan_of

from tools.rig.server import scalar

QUERY = literal(ASPIRIN)


@pytest.fixture(scope="module")
def database(server):
    database = server.create_database("index_planner")
    with database.connect() as connection:
        create_corpus(connection)
        connection.execute("CREATE TABLE compounds (id int PRIMARY KEY, mol molgraph)")
        fill(connection, "compounds", 30)
        connection.execute("CREATE INDEX by_mcs ON compounds USING mcs (mol)")
        connection.execute("CREATE TABLE queries AS SELECT mol FROM corpus WHERE number < 20")
        connection.execute("VACUUM ANALYZE")
    yield database
    database.drop()


@pytest.mark.parametrize("search", [
    f"compounds ORDER BY mol <-> {QUERY} LIMIT 10",
    f"compounds ORDER BY {QUERY} <#> mol LIMIT 100",
    f"compounds WHERE id % 2 = 0 OR id > 100 ORDER BY mol <-> {QUERY} LIMIT 10",
    f"compounds WHERE mol % {QUERY}",
    f"compounds WHERE mcs_similar({QUERY}, mol, 0.6)",
    f"compounds WHERE mcs_similar(threshold => 0.6, b => mol, a => {QUERY})",
    f"compounds WHERE mcs_size_at_least(mol, {QUERY}, 22)",
    "compounds WHERE mol % (SELECT mol FROM compounds WHERE id = 7)",
    "queries q JOIN compounds c ON mcs_similar(c.mol, q.mol, 0.7)",
    "queries q JOIN compounds c ON q.mol % c.mol",
    "queries q, LATERAL (SELECT id FROM compounds ORDER BY mol <-> q.mol LIMIT 1) nearest",
])
def test_the_index_is_chosen(connection, search):
    plan = plan_of(connection, f"SELECT * FROM {search}")
    assert "by_mcs" in plan, plan


@pytest.mark.parametrize("search", [
    f"compounds WHERE mcs_similar(mol, {QUERY}, 0.01)",
    f"compounds WHERE mcs_size_at_least(mol, {QUERY}, 1)",
    f"compounds WHERE id = 7 AND mol % {QUERY}",
    f"compounds WHERE id < 50 ORDER BY mol <-> {QUERY} LIMIT 10",
    f"compounds ORDER BY mol <-> {QUERY} DESC LIMIT 10",
    f"compounds WHERE NOT mol % {QUERY}",
])
def test_the_index_is_passed_over(connection, search):
    plan = plan_of(connection, f"SELECT * FROM {search}")
    assert "by_mcs" not in plan, plan


def test_a_count_never_uses_the_index(connection):
    with connection.transaction(force_rollback=True):
        connection.execute("ALTER TABLE compounds DROP CONSTRAINT compounds_pkey")
        connection.execute("CREATE INDEX partial ON compounds USING mcs (mol) WHERE id < 10")
        connection.execute("SET enable_seqscan = off")
        for condition in ("true", "id < 10", "mol IS NULL"):
            plan = plan_of(connection, f"SELECT count(*) FROM compounds WHERE {condition}")
            assert "Index" not in plan, plan


@pytest.mark.parametrize("condition", [
    f"mcs_similar(mol, {QUERY}, 0.1)", f"mcs_similar(mol, {QUERY}, 0.3)",
    f"mcs_size_at_least({QUERY}, mol, 12)", "mcs_size_at_least(mol, 'Cl', 1)"])
def test_estimates_follow_the_data(connection, condition):
    search = f"FROM compounds WHERE {condition}"
    [plan] = scalar(connection, f"EXPLAIN (FORMAT JSON) SELECT {search}")
    assert 1 / 3 < plan["Plan"]["Plan Rows"] / scalar(connection, f"SELECT count(*) {search}") < 3
