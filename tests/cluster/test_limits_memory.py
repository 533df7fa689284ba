"""Memory stays flat, refusals need little of it, and running out of it is an SQL error."""

from itertools import product

import psycopg
import pytest
from backend_process import MEGABYTE, cap_memory, private_memory, processor_seconds
from index_searches import ASPIRIN, create_corpus, literal, only, plan_of
from large_molecules import FLAKE, FULLERENE, LARGEST

from tools.rig.server import scalar

QUERY = literal(ASPIRIN)


@pytest.fixture(scope="module")
def database(server):
    """`million` has that many rows, made by repeating the corpus."""
    database = server.create_database("memory")
    with database.connect() as connection:
        create_corpus(connection)
        connection.execute("""
            CREATE UNLOGGED TABLE million WITH (autovacuum_enabled = off) AS
            SELECT mol FROM generate_series(1, 1000), (
              SELECT mol FROM corpus WHERE molgraph_size(mol) < 50 AND molgraph_is_outerplanar(mol)
              LIMIT 1000) AS thousand""")
        assert scalar(connection, "SELECT count(*) FROM million") == 1_000_000
    yield database
    database.drop()


@pytest.fixture
def connection(database):
    """A backend that has loaded its libraries, and does all its work itself."""
    with database.connect() as opened:
        opened.execute("SET jit = off; SET max_parallel_workers_per_gather = 0")
        opened.execute("DO $$ BEGIN PERFORM mcs_smarts('CCO', 'CCN'); END $$")
        yield opened


def growth_while_reading(connection, query, first, rest):
    """Bytes gained after the first rows of a cursor, measured while it is still open."""
    with connection.transaction():
        connection.execute(f"DECLARE reading NO SCROLL CURSOR FOR {query}")
        connection.execute(f"MOVE {first} IN reading")
        before = private_memory(connection)
        assert connection.execute(f"MOVE {rest} IN reading").statusmessage == f"MOVE {rest}"
        growth = private_memory(connection) - before
        connection.execute("CLOSE reading")
        return growth


@pytest.mark.parametrize("columns, rows", [
    (f"mol <-> {QUERY}, mcs_similarity({QUERY}, mol, '{{\"atom\": {{\"different\": 1}}}}'),"
     f"mol % {QUERY}, mol = {QUERY}, mol::text", 990_000),
    (f"mcs(mol, {QUERY}), mcs_mapping(mol, {QUERY})", 100_000),
    (f"molgraph_smiles(mol), try_molgraph(mol::text || '('), mcs_smarts(mol, {QUERY})", 3000),
], ids=["scores", "mappings", "rdkit"])
def test_a_scan(connection, columns, rows):
    query = f"SELECT {columns} FROM million"
    assert growth_while_reading(connection, query, 1000, rows) < MEGABYTE


def test_a_long_list_of_mappings(connection):
    star = literal("*" + "(C)" * 20)
    query = f"SELECT mcs_mappings({star}, {star}, 2147483647)"
    assert growth_while_reading(connection, query, 1000, 100_000) < MEGABYTE


def test_an_index_keeps_to_its_memory_settings(connection):
    connection.execute("SET maintenance_work_mem = '1MB'; SET work_mem = '1MB'")
    cap_memory(connection, 4 * MEGABYTE)
    connection.execute("CREATE INDEX ON million USING mcs (mol)")
    with only(connection, "indexscan"):
        # By size, nearly all rows tie at a few distances.
        for search in (f"ORDER BY mol <-> {QUERY}", "ORDER BY mol <#> 'CCO'"):
            query = f"SELECT FROM million {search}"
            assert "Order By" in plan_of(connection, query)
            assert growth_while_reading(connection, query, 0, 999_999) < 2 * MEGABYTE


def test_an_index_scan_that_restarts_for_each_row(connection):
    connection.execute("CREATE TEMPORARY TABLE few AS SELECT mol FROM million LIMIT 20")
    connection.execute("CREATE INDEX ON few USING mcs (mol)")
    query = """SELECT (SELECT 1 FROM few WHERE mcs_similar(few.mol, million.mol, 0.3)
                       ORDER BY few.mol <-> million.mol LIMIT 1) FROM million"""
    with only(connection, "indexscan"):
        assert "Order By" in plan_of(connection, query)
        assert growth_while_reading(connection, query, 1000, 10_000) < MEGABYTE


# RDKit's parser would leak the 150 atoms when it comes to the bond.
BOND_TO_NOWHERE = ("\n\n\n150  1  0  0  0  0  0  0  0  0999 V2000\n"
                   + "    0.0000    0.0000    0.0000 C   0  0\n" * 150 + "  1151  1  0\nM  END\n")


def test_repeated_errors(connection):
    connection.execute("CREATE TEMPORARY TABLE few AS SELECT mol FROM million LIMIT 20")
    connection.execute("CREATE INDEX ON few USING mcs (mol); SET enable_sort = off")
    failures = [
        "molgraph('C(C)(C)(C)(C)C')", "molgraph('c1cccc1')", "molgraph(repeat('C', 1001))",
        f"molgraph('{BOND_TO_NOWHERE}')",
        """mcs_weight('C', 'C', '{"atom": {"pairs": {"C:Xx": 1}}}')""",
        "mcs_tversky(mol, mol, -1, 1) FROM few",
        "1 / (0 * (mcs_mapping(mol, mol)).atom_a) FROM few",
        f"1 / (0 * molgraph_size(mol)) FROM few ORDER BY mol <-> {QUERY} LIMIT 1"]
    block = "DO $$ BEGIN FOR attempt IN 1..100 LOOP " + "".join(
        f"BEGIN PERFORM {failure}; RAISE 'no error';"
        " EXCEPTION WHEN data_exception OR program_limit_exceeded THEN END;"
        for failure in failures) + " END LOOP; END $$"
    connection.execute(block)
    before = private_memory(connection)
    for _ in range(20):
        connection.execute(block)
    assert private_memory(connection) - before < MEGABYTE / 2


V3000 = """'


  0  0  0  0  0  0  0  0  0  0999 V3000
M  V30 BEGIN CTAB
M  V30 COUNTS {} 0 0 0
M  V30 END CTAB
M  END
'"""
PAST_A_LIMIT = {
    "one atom more": ("molgraph(repeat('C', 1001))", "1000 heavy atoms"),
    "a million atoms": ("molgraph(repeat('C', 1000000))", "1000 heavy atoms"),
    "hydrogens": ("molgraph(repeat('[H].', 200000) || 'C')", "5000 atoms"),
    "branches": ("molgraph(repeat('C(', 300000) || 'C' || repeat(')', 300000))", "heavy atoms"),
    "one ring more": ("molgraph(repeat('C1CC1', 201))", "200 independent rings"),
    "cages": (f"molgraph(repeat('{FULLERENE}.', 15) || 'C')", "200 independent rings"),
    "declared atoms": (f"molgraph({V3000.format('999999999 0')})", "5000 atoms"),
    "declared bonds": (f"molgraph({V3000.format('2 999999999')})", "200 independent rings"),
    "text": ("molgraph(repeat(' ', 4000000) || 'C')", "longer than"),
    "nesting": ("mcs_weight('C', 'C', (repeat('[', 5000) || repeat(']', 5000))::jsonb)", "nested"),
    "a long scheme": ("mcs_weight('C', 'C', to_jsonb(repeat('x', 2000000)))", "longer than"),
    "a scheme that is long once printed": (
        "mcs_weight('C', 'C', ('[' || repeat('1e131000,', 5000) || '1]')::jsonb)", "longer than"),
}


@pytest.mark.parametrize("call, cause", PAST_A_LIMIT.values(), ids=PAST_A_LIMIT)
def test_a_refusal_is_quick_and_clear(connection, call, cause):
    cap_memory(connection, 32 * MEGABYTE)
    start = processor_seconds(connection)
    with pytest.raises(psycopg.errors.ProgramLimitExceeded, match=cause):
        connection.execute(f"SELECT {call}")
    assert processor_seconds(connection) - start < 1


@pytest.mark.parametrize("centre", ["*", "[Fe]"])
def test_a_star_with_more_bonds_than_rdkit_can_count_is_refused(connection, centre):
    cap_memory(connection, 32 * MEGABYTE)
    assert "valence" in scalar(connection, "SELECT molgraph_error(%s)", [centre + "(C)" * 999])


@pytest.mark.parametrize("call", [
    "mcs(a, b)", "mcs_weight(a, b, '{\"atom\": {\"different\": 0.37}}')",
    "(SELECT count(*) FROM mcs_mappings(a, b, 3))",
    "(SELECT molgraph_size(a) FROM pair ORDER BY a <-> (SELECT b FROM pair) LIMIT 1)",
], ids=["mcs", "weight", "mappings", "index"])
def test_a_comparison_that_runs_out_of_memory(connection, call):
    connection.execute("CREATE TEMPORARY TABLE pair AS SELECT %s::molgraph a, %s::molgraph b",
                       [LARGEST["tree"], LARGEST["stars"]])
    connection.execute("CREATE INDEX ON pair USING mcs (a); SET enable_sort = off")
    check_shortage(connection, f"SELECT ({call})::text FROM pair")


# RDKit runs in the backend for a small structure, and in a child process for a larger one.
SIZES = {"small": "c1ccc(cc1)" * 12 + "C" * 120, "large": FLAKE, "largest": "C1CCCC1" * 200}
READERS = ["try_molgraph(text)", "molgraph_error(text)"]
WRITERS = ["molgraph_parent(mol)", "mcs_svg(mol, mol)", "mcs_smarts(mol, mol)"]


@pytest.mark.parametrize("size, call", [
    *product(SIZES, READERS), *product(["small", "large"], WRITERS)])
def test_rdkit_running_out_of_memory(connection, size, call):
    """A shortage must not pass for a refusal of the text."""
    connection.execute("CREATE TEMPORARY TABLE one AS SELECT %s::text AS text, %s::molgraph AS mol",
                       [SIZES[size]] * 2)
    check_shortage(connection, f"SELECT ({call})::text FROM one")


def check_shortage(connection, query):
    """Under ever looser caps, the query runs short of memory, and then answers rightly."""
    # Takes up what the allocator has in hand, so that the first cap bites.
    cap_memory(connection, 0)
    with pytest.raises(psycopg.errors.OutOfMemory):
        connection.execute("""DO $$ BEGIN FOR n IN 1..100000 LOOP
                                EXECUTE format('PREPARE ballast_%s AS SELECT', n);
                              END LOOP; END $$""")
    shortages = 0
    for headroom in (0, *(int(65536 * 1.5 ** step) for step in range(25))):
        cap_memory(connection, headroom)
        try:
            answer = scalar(connection, query)
            break
        except psycopg.errors.OutOfMemory:
            shortages += 1
    cap_memory(connection, None)
    assert shortages > 0 and answer == scalar(connection, query)
