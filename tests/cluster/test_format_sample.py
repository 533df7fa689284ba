"""This build reads the values and the index of format 1, and refuses what it cannot read."""

import gzip
import json

import psycopg
import pytest
from index_searches import check_filter, check_index, check_ranking, fetch, literal
from mapping_verifier import find_fault

from tests.data.format_sample import FILES, READINGS, ROWS, SCHEMA
from tools.rig.server import Server, scalar
from tools.rig.stage import CHECKOUT

FOLDER = CHECKOUT / "tests/data/format_1"
VALUES = [json.loads(line) for line in (FOLDER / "values.jsonl").read_text().splitlines()]
PAGE = 8192


def overwrite(content, offset, replacement):
    return content[:offset] + replacement + content[offset + len(replacement):]


# Each is a database whose index file has had this done to it.
CHANGES = {
    "intact": lambda index: index,
    "later_version": lambda index: overwrite(index, 28, b"\x63"),
    "zeroed": lambda index: overwrite(index, PAGE, bytes(len(index) - PAGE)),
}


@pytest.fixture(scope="module")
def server(stage):
    """A server that was stopped to have the sample's files put in the place of empty ones."""
    with Server(stage) as swapped:
        files = {}
        for name, change in CHANGES.items():
            with swapped.create_database(name).connect() as connection:
                connection.execute(SCHEMA)
                for relation, file in FILES.items():
                    path = scalar(connection, "SELECT pg_relation_filepath(%s)", [relation])
                    content = gzip.decompress((FOLDER / file).read_bytes())
                    files[path] = change(content) if file == "index.gz" else content
        swapped.stop()
        for path, content in files.items():
            (swapped.data / path).write_bytes(content)
        yield swapped.start()


@pytest.fixture(scope="module")
def connection(server):
    with server.connect("intact") as opened:
        for number, value in enumerate(VALUES, 1):
            opened.execute("INSERT INTO molecules VALUES (%s, %s::bytea::molgraph)",
                           [number, bytes.fromhex(value["bytes"])])
        yield opened


def test_values_read_as_they_did(connection):
    for value, (reading,) in zip(VALUES, connection.execute(READINGS), strict=True):
        assert {**reading, "bytes": value["bytes"]} == value


def test_old_values_meet_new_ones(connection):
    """Their atom numbers are still RDKit's, and they still equal their own text."""
    for text, equal, size, atoms_a, atoms_b in connection.execute("""
            SELECT mol::text, mol = new, molgraph_size(new), atoms_a, atoms_b
            FROM molecules, molgraph(mol::text) AS new, mcs(mol, new)"""):
        assert equal and find_fault(text, text, atoms_a, atoms_b, size) is None, text


def test_the_index_answers_and_takes_changes(connection):
    assert check_index(connection, "sample") == ROWS
    for value in VALUES:
        query, size = literal(value["text"]), max(1, value["counts"][2] // 2)
        found = fetch(connection, "indexscan", f"""
            SELECT id FROM sample WHERE mcs_size_at_least(mol, {query}, {size}) AND id < 100""")
        assert sorted(found) == [
            (number,) for number, common in enumerate(value["sizes"], 1) if common >= size]
        check_ranking(connection, "sample", f"mol <-> {query}", 3)

    connection.execute("DELETE FROM sample WHERE id > 100")
    connection.execute("VACUUM sample")
    connection.execute("INSERT INTO sample SELECT -n, 'CCN' FROM generate_series(1, 500) AS n")
    connection.execute("CHECKPOINT")
    assert check_index(connection, "sample") == ROWS + 300
    assert check_filter(connection, "sample", "mol % 'NCC'") == 500


def test_a_value_of_a_later_format_or_cut_short(connection):
    stored = bytes.fromhex(VALUES[3]["bytes"])
    for value, cause in ((b"\x63" + stored[1:], "version 99"), (stored[:25], "damaged")):
        with pytest.raises(psycopg.errors.DataCorrupted, match=cause):
            connection.execute("SELECT mcs_size(%s::bytea::molgraph, 'CC')", [value])


@pytest.mark.parametrize("name, error, cause", [
    ("later_version", psycopg.errors.FeatureNotSupported, "version 99"),
    ("zeroed", psycopg.errors.IndexCorrupted, "damaged")])
def test_an_unreadable_index_is_an_error_that_reindex_mends(server, name, error, cause):
    with server.connect(name) as connection:
        with pytest.raises(error, match=f"(?s){cause}.*REINDEX"):
            check_index(connection, "sample")
        with pytest.raises(error, match=cause):
            connection.execute("INSERT INTO sample VALUES (-1, 'CCO')")
        connection.execute("REINDEX INDEX sample_mcs")
        assert check_index(connection, "sample") == ROWS
