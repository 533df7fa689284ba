"""The index gives exactly a scan's answers, however it is asked."""

import random

import psycopg
import pytest
from index_searches import (
    ASPIRIN, UNUSUAL, check_filter, check_index, check_ranking, corpus, create_corpus, fetch, fill,
    literal, only, plan_of, sample_queries)

from tools.rig.server import scalar

QUERY = literal(ASPIRIN)


@pytest.fixture(scope="module")
def database(server):
    """`compounds` holds the corpus twice, so all distances tie. `many` spans several pages."""
    database = server.create_database("index_answers")
    with database.connect() as connection:
        create_corpus(connection)
        for table, copies in (("compounds", 2), ("many", 20)):
            connection.execute(f"CREATE TABLE {table} (id int, mol molgraph)")
            fill(connection, table, copies)
            connection.execute(f"CREATE INDEX ON {table} USING mcs (mol)")
        connection.execute("""
            CREATE TABLE queries AS
            SELECT number, mol, nullif(number % 7, 0) / 8.0::float8 AS threshold
            FROM corpus WHERE number % 111 = 0 OR number = 99""")
        connection.execute("VACUUM ANALYZE")
    yield database
    database.drop()


def check_random_searches(connection, chance, queries):
    passed = 0
    for query in queries:
        a, b = chance.sample(["mol", literal(query)], 2)
        for operator in ("<->", "<#>"):
            check_ranking(connection, "compounds", f"{a} {operator} {b}", chance.randint(1, 150))
        # The score of a real row is the threshold most likely to go wrong.
        [(threshold, size)] = connection.execute(f"""
            SELECT mcs_similarity({a}, {b}), mcs_size({a}, {b}) FROM corpus
            ORDER BY 1 DESC NULLS LAST OFFSET {chance.randrange(300)} LIMIT 1""")
        passed += check_filter(connection, "compounds", f"mcs_similar({a}, {b}, {threshold!r})")
        passed += check_filter(connection, "compounds", f"mcs_size_at_least({a}, {b}, {size})")
        connection.execute(f"SET molgraph.similarity_threshold = {chance.random()}")
        check_filter(connection, "compounds", f"{a} % {b}")
    assert passed >= 4 * len(queries)


@pytest.mark.parametrize("kernel", ["auto", "avx512", "avx2", "portable", "general"])
def test_random_thresholds_and_limits(connection, kernel):
    try:
        connection.execute(f"SET molgraph.kernel = {kernel}")
    except psycopg.errors.InvalidParameterValue as refusal:
        assert kernel.startswith("avx") and "processor lacks" in str(refusal)
    count = {"auto": 12, "general": 1}.get(kernel, 3)
    check_random_searches(
        connection, random.Random(kernel), sample_queries(connection, kernel, count))


def test_unusual_queries(connection):
    check_random_searches(connection, random.Random(1), [q for q in UNUSUAL if len(q) < 150])


@pytest.mark.parametrize("query", [q for q in UNUSUAL if len(q) >= 150], ids=len)
def test_queries_that_saturate_the_signature(connection, query):
    check_ranking(connection, "compounds", f"mol <-> {literal(query)}", 3)
    assert check_filter(connection, "compounds", f"mcs_size_at_least(mol, {literal(query)}, 260)")


@pytest.mark.parametrize("floor, passes", [
    ("0", True), ("-1", True), ("'-Infinity'", True), ("1.0001", False), ("'NaN'", False)])
def test_thresholds_beyond_the_range(connection, floor, passes):
    rows = scalar(connection, "SELECT count(mol) FROM compounds")
    assert check_filter(connection, "compounds", f"mcs_similar(mol, {QUERY}, {floor})") == (
        rows if passes else 0)


def test_an_unlimited_scan_ends_with_the_nulls(connection):
    assert check_index(connection, "compounds") == 2 * len(corpus())
    assert check_ranking(connection, "compounds", f"mol <#> {QUERY}") == 2 * len(corpus())


def test_a_filter_may_ask_for_any_number_of_rows(connection):
    assert check_ranking(connection, "compounds", f"mol <-> {QUERY}", 20, "id % 131 = 0") >= 20


def test_several_conditions_and_orderings(connection):
    other = literal("NC(=O)c1ccc(Cl)cc1")
    both = f"mcs_similar(mol, {QUERY}, 0.3) AND mcs_size_at_least({other}, mol, 14)"
    assert check_filter(connection, "compounds", both)
    assert check_ranking(connection, "compounds", f"mol <#> {QUERY}", None, both)
    assert check_ranking(connection, "compounds", f"mol <#> {QUERY}, {other} <-> mol", 40, both)
    assert check_ranking(connection, "compounds", f"mol <-> {QUERY}, mol <#> {other}")


@pytest.mark.parametrize("condition", [
    f"mcs_similar(mol, {QUERY}, 0.6) OR mcs_size_at_least(mol, 'CCCCCCCCCC', 19)",
    f"mol % ANY (ARRAY[{QUERY}, NULL, 'CCCCCCO'])",
], ids=["or", "any"])
def test_bitmaps_combine(connection, condition):
    query = f"SELECT id FROM compounds WHERE {condition} ORDER BY id"
    assert fetch(connection, "bitmapscan", query) == fetch(connection, "seqscan", query) != []


def test_a_floor_from_the_row_itself_is_no_index_condition(connection):
    with only(connection, "indexscan"):
        for condition in (f"mcs_size_at_least(mol, {QUERY}, id)", "mcs_similar(mol, mol, 0.5)",
                          f"mcs_similar(mol, {QUERY}, random())"):
            assert "Index" not in plan_of(connection, f"SELECT FROM compounds WHERE {condition}")


@pytest.mark.parametrize("search", [
    "SELECT 0, id FROM compounds WHERE mcs_similar(mol, $1, $2)",
    "SELECT 0, id FROM compounds WHERE mcs_size_at_least($1, mol, ($2 * 30)::int)",
    "SELECT mol <-> $1, id FROM compounds ORDER BY 1 FETCH FIRST 9 ROWS WITH TIES",
    "SELECT mol <-> 'CCO', id FROM compounds ORDER BY mol <#> $1, 1 FETCH FIRST 9 ROWS WITH TIES",
], ids=["similar", "size", "order", "two orders"])
def test_parameters_of_a_generic_plan(connection, search):
    connection.execute("SET plan_cache_mode = force_generic_plan")
    answers = {}
    for scan in ("seqscan", "indexscan"):
        connection.execute(f"PREPARE {scan} (molgraph, float8) AS {search}")
        answers[scan] = [
            sorted(fetch(connection, scan, f"EXECUTE {scan} ({arguments})"), key=lambda row: row[1])
            for arguments in (f"{QUERY}, 0.5", "NULL, 0.5", "'CCCCO', NULL", "'CCCCO', 0.2")]
    assert answers["indexscan"] == answers["seqscan"]
    assert answers["seqscan"][0]


@pytest.mark.parametrize("join", [
    "JOIN compounds c ON c.mol % q.mol",
    "JOIN compounds c ON mcs_similar(q.mol, c.mol, 0.6)",
    "LEFT JOIN compounds c ON mcs_similar(c.mol, q.mol, q.threshold)",
    "JOIN compounds c ON mcs_size_at_least(c.mol, q.mol, molgraph_size(q.mol) - 2)",
    ", LATERAL (SELECT id FROM compounds ORDER BY mol <-> q.mol FETCH FIRST 5 ROWS WITH TIES) c",
    ", LATERAL (SELECT id FROM compounds WHERE mol % q.mol ORDER BY q.mol <#> mol"
    "           FETCH FIRST 3 ROWS WITH TIES) c",
])
def test_joins(connection, join):
    query = f"SELECT q.number, c.id FROM queries q {join}"
    expected = fetch(connection, "seqscan", query)
    assert sorted(fetch(connection, "indexscan", query), key=str) == sorted(expected, key=str) != []


def test_cursors_take_turns_scroll_and_outlive_errors(connection):
    ranking = f"SELECT mol <-> {QUERY} FROM compounds ORDER BY 1"
    expected = fetch(connection, "seqscan", ranking)
    with only(connection, "indexscan"):
        connection.execute(f"DECLARE plain NO SCROLL CURSOR FOR {ranking}")
        connection.execute(f"DECLARE scrolling SCROLL CURSOR FOR {ranking}")
        connection.execute(f"DECLARE held CURSOR WITH HOLD FOR {ranking}")
        for start in (0, 50):
            with pytest.raises(psycopg.errors.DivisionByZero), connection.transaction():
                for cursor in ("plain", "scrolling", "held"):
                    rows = connection.execute(f"FETCH 50 FROM {cursor}").fetchall()
                    assert rows == expected[start:start + 50]
                connection.execute("SELECT 1 / 0")
        assert connection.execute("FETCH BACKWARD 99 scrolling").fetchall() == expected[98::-1]
    assert connection.execute("FETCH ALL FROM held").fetchall() == expected[100:]


@pytest.mark.parametrize("order", [
    f"mol <-> {QUERY}", f"mol <#> {QUERY}", "mol <#> 'C'", "mol <-> '[H][H]'",
    f"mol <#> 'CCO', mol <-> {QUERY}"])
def test_the_least_work_mem(connection, order):
    connection.execute("SET work_mem = '64kB'")
    assert check_ranking(connection, "many", order) == 20 * len(corpus())
    check_ranking(connection, "many", order, 2500)
    if ASPIRIN in order:
        with only(connection, "indexscan"):
            plan = plan_of(connection, f"(ANALYZE, BUFFERS) SELECT FROM many ORDER BY {order}")
        assert "temp read" in plan, plan


def test_a_lossy_bitmap(connection):
    connection.execute("SET work_mem = '64kB'")
    connection.execute("CREATE TEMP TABLE sparse (id int, mol molgraph) WITH (fillfactor = 10)")
    fill(connection, "sparse", 16)
    connection.execute("CREATE INDEX ON sparse USING mcs (mol)")
    condition = f"mcs_similar({QUERY}, mol, 0.1)"
    check_filter(connection, "sparse", condition)
    with only(connection, "bitmapscan"):
        assert "lossy" in plan_of(connection, f"ANALYZE SELECT id FROM sparse WHERE {condition}")
