"""molgraph-load --append: existing columns never change a value in silence."""

import pytest

from tests.cluster.loading import Loader, columns, rows


@pytest.fixture
def load(loader, database, tmp_path):
    return Loader(loader, database, tmp_path)


def test_fields_find_their_columns_and_new_ones_are_added(load, connection):
    connection.execute(
        'CREATE TABLE t (id serial, structure molgraph, "Lot No" text, ic50_nm real)')
    result = load("--table", "t", "--append",
                  input="IC50 (nM);smiles;lot no;extra;blank\n0,1;CCO;007;5;\n")
    assert 'adding column "extra"' in result.stderr
    assert columns(connection, "t").endswith("ic50_nm real, extra bigint")
    assert rows(connection, "SELECT t::text FROM t") == [("(1,CCO,007,0.1,5)",)]


def test_headings_with_one_plain_name_keep_their_columns(load, connection):
    load("--table", "t", input="smiles,% bound,bound\nCCO,1,2\n")
    load("--table", "t", "--append", input="smiles,bound,% bound\nCCO,2,1\n")
    assert rows(connection, "SELECT bound, bound_2 FROM t") == [(1, 2), (1, 2)]


def test_values_that_fit(load, connection):
    for number, (column_type, value, stored) in enumerate([
            ("int", "12.0", "12"), ("float8", "0.03571428571428571", "0.03571428571428571"),
            ("float8", "NaN", "NaN"), ("numeric(4,2)", "1.5", "1.50"), ("varchar(3)", "007", "007"),
            ("date", "2024-03-01", "2024-03-01"), ("boolean", "yes", "true")]):
        connection.execute(f"CREATE TABLE t{number} (mol molgraph, x {column_type})")
        load("--table", f"t{number}", "--append", input=f"smiles,x\nCCO,{value}\nC1CC,junk\n")
        assert rows(connection, f"SELECT x::text FROM t{number}") == [(stored,)]


def test_values_that_would_change_stop_the_load(load, connection):
    for number, (column_type, value) in enumerate([
            ("bigint", "1.5"), ("bigint", "00123"), ("bigint", ">10"), ("smallint", "70000"),
            ("numeric(4,1)", "1.25"), ("real", "0.123456789"), ("float8", "9007199254740993"),
            ("varchar(3)", "abcd"), ("date", "2024-03-01 10:00"), ("date", "01/02/2024"),
            ("boolean", "maybe")]):
        connection.execute(f"CREATE TABLE t{number} (mol molgraph, x {column_type})")
        message = load.fails("--table", f"t{number}", "--append",
                             input=f"smiles,x,new\nCCN,,1\nCCO,{value},1\n")
        assert 'does not fit column "x"' in message
        assert value in message or "out of range" in message
        assert rows(connection, f"SELECT * FROM t{number}") == []


def test_the_table_must_suit(load, connection):
    connection.execute("CREATE TABLE plain (mol text); CREATE TABLE u (mol molgraph UNIQUE)")
    assert "--append" in load.fails("--table", "plain", input="CCO\n")
    assert "type molgraph" in load.fails("--table", "plain", "--append", input="CCO\n")
    assert "does not exist" in load.fails("--table", "none", "--append", input="CCO\n")
    assert "does not exist" in load.fails("--table", "none.t", input="CCO\n")
    assert "63 bytes" in load.fails("--table", "t" * 64, input="CCO\n")
    assert "duplicate key" in load.fails("-t", "u", "--append", input="CCO\nOCC\nC1CC\n")
    assert not list(load.folder.iterdir())


def test_the_right_to_insert_is_enough(load, connection, database):
    user = f"{database.name}_clerk"
    connection.execute(f"CREATE ROLE {user} LOGIN; CREATE TABLE t (mol molgraph, name text);"
                       f"GRANT INSERT ON t TO {user}")
    result = load("--table", "t", "--append", "--strict", "-j", "2", "-U", user, input="CCO a\n")
    assert "ran 1 of 2 jobs" in result.stderr
    assert rows(connection, "SELECT name FROM t") == [("a",)]
    assert "permission denied" in load.fails("--table", "u", "-U", user, input="CCO a\n")
