"""Fixtures for tests on real, private servers. tools/rig/server.py has the classes."""

import itertools
import json
from contextlib import ExitStack
from pathlib import Path

import pytest

from tools.rig.server import Server, temporary_stage, unwind_on_termination

database_numbers = itertools.count()


def pytest_addoption(parser):
    parser.addoption("--cases", type=Path, default=Path(__file__).parent / "cases",
                     help="a folder of expected results, laid out like tests/cluster/cases")
    parser.addoption("--data", type=Path,
                     help="a benchmark data folder, whose compounds replace rdkit-data's")


@pytest.fixture(scope="session")
def input_cases(pytestconfig):
    """Texts for the type: dictionaries of text, what, and expect (accept, refuse or either)."""
    with (pytestconfig.getoption("cases") / "inputs.jsonl").open(encoding="utf-8") as lines:
        return [json.loads(line) for line in lines]


@pytest.fixture(scope="session")
def stage():
    """The build, installed under a temporary folder."""
    unwind_on_termination()
    with temporary_stage() as staged:
        yield staged


@pytest.fixture(scope="session")
def loader(stage):
    """The path of molgraph-load. Run it with `env=database.environment`."""
    return stage.loader


@pytest.fixture(scope="session")
def server(stage):
    """The server that tests share. To stop a server or change its settings, use new_server."""
    with Server(stage) as shared:
        yield shared


@pytest.fixture
def new_database(server):
    """new_database(extensions=["molgraph"]) makes a database that lasts for the test."""
    with ExitStack() as cleanup:
        def create(extensions=("molgraph",)):
            created = server.create_database(f"test_{next(database_numbers)}", extensions)
            cleanup.callback(created.drop)
            return created
        yield create


@pytest.fixture
def database(new_database):
    """A fresh database with the extension: .connect(), .conninfo, .environment, .name."""
    return new_database()


@pytest.fixture
def connection(database):
    """A psycopg connection to `database`, in autocommit mode."""
    with database.connect() as opened:
        yield opened


@pytest.fixture
def new_server(stage):
    """new_server(settings={}, replica_of=None) starts a server that lasts for the test.

        primary = new_server({"shared_buffers": "16MB"})
        database = primary.create_database("compounds")
        replica = new_server(replica_of=primary)
        replica.catch_up(primary)
        replica.connect("compounds")
        primary.restart("immediate")
    """
    with ExitStack() as cleanup:
        def start(settings=None, replica_of=None):
            inherited = replica_of.settings if replica_of else {}
            started = Server(stage, {**inherited, **(settings or {})})
            cleanup.callback(started.destroy)
            if replica_of:
                started.follow(replica_of)
            return started.start()
        yield start
