"""The docs' examples run and print what is shown, and the SQL reference is current.

A page's ```sql blocks run in order, in one psql session. A ```text block straight after one is its
output, where trailing spaces, blank lines and "(3 rows)" do not count. A block with no output
shown must not fail. Each ```python block runs afterwards, on its own, in an empty folder.
"""

import re
import subprocess
import sys

import pytest

from tools import sql_reference
from tools.demo.load import load_samples
from tools.rig.stage import CHECKOUT

SQL = re.compile(r"^```sql\n(.*?)^```\n(?:\n*^```text\n(.*?)^```$)?", re.MULTILINE | re.DOTALL)
PYTHON = re.compile(r"^```python\n(.*?)^```$", re.MULTILINE | re.DOTALL)
SEPARATOR = "-- next block --"

PAGES = [*CHECKOUT.glob("README.md"), CHECKOUT / "docs/recipes.md", CHECKOUT / "docs/schemes.md"]


def significant(output):
    lines = (line.rstrip() for line in output.splitlines())
    return [line for line in lines if line and not re.fullmatch(r"\(\d+ rows?\)", line)]


def run_sql(database, blocks):
    """What psql prints for each block."""
    script = f"\\echo {SEPARATOR}\n".join(blocks).replace(
        "CREATE EXTENSION molgraph", "CREATE EXTENSION IF NOT EXISTS molgraph")
    return subprocess.run(
        ["psql", "--no-psqlrc", "--quiet"], input=script, stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT, encoding="utf-8", check=True,
        env={**database.environment, "LC_ALL": "C.UTF-8", "LANGUAGE": ""}).stdout.split(SEPARATOR)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples(database, page, tmp_path):
    if page.name == "README.md":
        load_samples(database)
    text = page.read_text(encoding="utf-8")
    examples = SQL.findall(text)
    assert examples
    outputs = run_sql(database, [block for block, _ in examples])
    for (block, shown), output in zip(examples, outputs, strict=True):
        assert block.count(";"), f"psql would not run this:\n{block}"
        if shown:
            assert significant(output) == significant(shown), f"{block}\n{output}"
        else:
            assert not re.search("ERROR:|invalid command", output), f"{block}\n{output}"

    for number, program in enumerate(PYTHON.findall(text)):
        folder = tmp_path / str(number)
        folder.mkdir()
        printed = subprocess.run([sys.executable, "-c", program], cwd=folder, check=True,
                                 env=database.environment, stdout=subprocess.PIPE).stdout
        assert printed or any(file.stat().st_size for file in folder.iterdir()), program


def test_the_reference_is_current(connection):
    assert sql_reference.PAGE.read_text(encoding="utf-8") == sql_reference.render(connection), (
        "run /usr/bin/python3 -m tools.sql_reference")
