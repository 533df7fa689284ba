"""With default settings the planner runs a scan in parallel, and the answer stays the same."""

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
