"""make demo, make demo-shards and make psql, run through make."""

import base64
import re
from pathlib import Path
from xml.etree import ElementTree

import pytest

from make_command import make

TABLE_BODY = re.compile(r"^-+(?:\+-+)+\n(.*?)\n(?:\(\d+ rows?\)\n)?\n", re.S | re.M)


@pytest.fixture
def page(tmp_path):
    return tmp_path / "hits.html"


def tables(output):
    """The rows of cells of each result that psql printed."""
    return [[[cell.strip() for cell in line.split(" | ")] for line in body.splitlines()]
            for body in TABLE_BODY.findall(output)]


def test_demo(page):
    by_similarity, by_size, mapping, activities = tables(make("demo", f"PAGE={page}"))
    similarities = [float(row[1]) for row in by_similarity]
    assert len(similarities) == 10 and similarities == sorted(similarities, reverse=True)
    assert similarities[0] > 0.7
    sizes = [int(row[1]) for row in by_size]
    assert len(sizes) == 10 and sizes == sorted(sizes, reverse=True)
    assert len(mapping) >= 10 and {row[3] for row in mapping} == {"C", "O"}
    assert len(activities) == 10 and max(float(row[3]) for row in activities) == 0

    drawings = re.findall(r'base64,([^"]*)"', page.read_text())
    assert len(drawings) == 10
    assert all(ElementTree.fromstring(base64.b64decode(drawing)).tag.endswith("svg")
               for drawing in drawings)


def test_the_users_file_and_query_stay_text(tmp_path, page):
    query = r"N#C/C=C\C[Mo]$[Mo] |$it's;;;;;;$|"
    path = tmp_path / "it's $HOME #1.csv"
    path.write_text("Name,SMILES\nother,CCO\n<b>O'Hara & co</b>,N#C/C=C\\C[Mo]$[Mo]\n")
    output = make("demo", f"FILE={path}", f"QUERY={query}", f"PAGE={page}")
    assert query.replace("'", "''") in output
    assert [row[:2] for row in tables(output)[0]] == [
        ["<b>O'Hara & co</b>", "1.000"], ["other", "0.200"]]
    assert "&lt;b&gt;O&#x27;Hara &amp; co" in page.read_text()
    assert "<b>" not in page.read_text()


@pytest.mark.parametrize("contents, name", [
    ("weight,smiles\n58,CCCC\n46,CCO\n", "2"),
    ("weight,compound_id,smiles\n58,A,CCCC\n46,B,CCO\n", "B"),
], ids=["row number", "identifier"])
def test_a_file_without_names(tmp_path, page, contents, name):
    (tmp_path / "plain.csv").write_text(contents)
    output = make("demo", f"FILE={tmp_path / 'plain.csv'}", "QUERY=OCC", f"PAGE={page}")
    assert tables(output)[0][0][:2] == [name, "1.000"]


def test_a_bad_query_is_reported_as_typed():
    query = "C$(error x)'\"`y`#\\"
    output = make("demo", f"QUERY={query}", succeeds=False)
    assert query in output and "Traceback" not in output


def test_a_missing_file_is_reported(tmp_path):
    output = make("demo", f"FILE={tmp_path / 'absent.sdf'}", succeeds=False)
    assert "absent.sdf" in output and "Traceback" not in output


def test_psql_gets_the_database_which_then_goes():
    output = make("psql", typed="SELECT count(*), current_setting('data_directory') FROM compounds")
    [[(count, folder)]] = tables(output)
    assert int(count) > 5000
    assert folder.endswith("/data") and not Path(folder).parent.exists()


def test_demo_shards():
    output = make("demo-shards")
    counts, hits = tables(output)
    assert len(counts) == 2 and len(hits) == 10
    for step in ("Merge Append", "Async Foreign Scan", "Index Scan using compounds_mol_idx"):
        assert step in output
