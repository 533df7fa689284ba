"""With default settings the planner runs scans and joins in parallel, with the same answers."""

import psycopg
import pytest

from tools.rig import datasets

ASPIRIN = "'CC(=O)Oc1ccccc1C(=O)O'"


@pytest.fixture(scope="module")
def large_table(server):
    """About 100,000 rows: PostgreSQL scans no table under 8 MB in parallel."""
    database = server.create_database("parallel")
    with database.connect() as connection:
        datasets.create_compounds(connection, datasets.read_smiles(datasets.NCI_FILE))
        connection.execute("""
            INSERT INTO compounds SELECT name || '/' || copy, mol
            FROM compounds, generate_series(2, 20) AS copy""")
        connection.execute("VACUUM ANALYZE compounds")
        yield connection
    database.drop()


@pytest.mark.parametrize("search", [
    f"SELECT name FROM compounds ORDER BY mol <-> {ASPIRIN}, name LIMIT 50",
    f"SELECT name FROM compounds ORDER BY mcs_similarity(mol, {ASPIRIN}) DESC, name LIMIT 50",
    f"SELECT name FROM compounds WHERE mcs_similar(mol, {ASPIRIN}, 0.7) ORDER BY name",
], ids=["distance", "similarity", "threshold"])
def test_scan_is_parallel_unaided(large_table, search):
    plan = "\n".join(line for line, in large_table.execute(f"EXPLAIN ANALYZE {search}"))
    assert "Parallel Seq Scan" in plan and "Workers Launched: 0" not in plan, plan
    in_parallel = large_table.execute(search).fetchall()
    assert in_parallel
    with large_table.transaction():
        large_table.execute("SET LOCAL max_parallel_workers_per_gather = 0")
        assert large_table.execute(search).fetchall() == in_parallel


def test_screening_join_is_parallel_unaided(large_table):
    """In a new session, where planning the join is the first use of the library."""
    join = """SELECT a.name, c.name FROM actives a JOIN compounds c
              ON mcs_similar(c.mol, a.mol, 0.9) ORDER BY 1, 2"""
    large_table.execute("""
        CREATE TABLE actives AS SELECT * FROM compounds LIMIT 1000;
        ANALYZE actives;
        CREATE INDEX compounds_mcs ON compounds USING mcs (mol)""")
    try:
        with psycopg.connect(large_table.info.dsn) as session:
            plan = "\n".join(line for line, in session.execute(f"EXPLAIN {join}"))
            assert "Parallel Seq Scan on actives" in plan and "compounds_mcs" in plan, plan
            in_parallel = session.execute(join).fetchall()
            assert len(in_parallel) >= 20 * 1000
            session.execute("SET max_parallel_workers_per_gather = 0")
            assert session.execute(join).fetchall() == in_parallel
    finally:
        large_table.execute("DROP INDEX compounds_mcs")
