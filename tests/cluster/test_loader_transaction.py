"""molgraph-load loads all or nothing, with any number of jobs, and shows its progress."""

import gzip
import os
import pty
import re
import signal
from contextlib import suppress

import pytest

from tests.cluster.loading import Loader, read_rejects, rows
from tools.rig.server import wait_until

SESSIONS = """SELECT count(*) FROM pg_stat_activity
              WHERE datname = current_database() AND application_name = 'molgraph-load'"""


@pytest.fixture
def load(loader, database, tmp_path):
    return Loader(loader, database, tmp_path)


def compounds(count, bad=()):
    return "".join(f"{'C1CC' if number in bad else 'CC(=O)Oc1ccccc1C(=O)O'} {number}\n"
                   for number in range(1, count + 1))


def test_jobs_keep_the_order_and_leave_only_the_table(load, connection):
    before = load.objects()
    result = load("--table", "t", "--jobs", "2", "--quiet", input=compounds(2000, bad=(7, 1500)))
    assert (result.stdout, result.stderr) == (
        "", "molgraph-load: rejected 2 records, see t.rejects.csv\n")
    assert rows(connection, "SELECT name FROM t") == [
        (number,) for number in range(1, 2001) if number not in (7, 1500)]
    assert [reject["line"] for reject in read_rejects(load.folder / "t.rejects.csv")] == [
        "7", "1500"]
    assert [row for row in load.objects() if row not in before] == [("t", 2)]


def test_a_server_short_of_workers_is_reported(load):
    assert load("--table", "t", "--jobs", "2", input=compounds(500)).stderr == ""
    load.environment["PGOPTIONS"] = "-c max_parallel_workers=0"
    assert "ran 1 of 2 jobs" in load("--table", "u", "--jobs", "2", input=compounds(500)).stderr


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_strict(load, jobs):
    arguments = ("--table", "t", "--strict", "--jobs", jobs)
    assert "a.smi: line 400: " in load.fails(
        load.file("a.smi", compounds(500, bad=[400])), *arguments)
    assert "line 3: the structure is empty" in load.fails(*arguments, input="smiles,x\nC,1\n,2\n")
    assert not list(load.folder.glob("*.csv"))


def test_failures_leave_the_database_as_it_was(load, connection):
    load("--table", "t", input="CCO 0\n")
    append = ("--table", "t", "--append")
    good = load.file("good.smi", "CCN 1\n")
    truncated = gzip.compress(compounds(20000).encode())[:-100]
    assert "truncated" in load.fails(good, "-", *append, input=truncated)
    assert "missing.smi: No such file" in load.fails(good, "missing.smi", *append)
    assert "Is a directory" in load.fails(good, ".", *append)
    assert "as CSV" in load.fails(good, "-", *append, input=b"PK\3\4")
    assert "no records" in load.fails(*append, input="smiles,name\n")
    assert "no record could be loaded" in load.fails(load.file("bad.smi", "C1CC 1\n"), *append)
    assert "rejects file" in load.fails(good, *append, "--rejects", "missing/r.csv")
    assert "No space" in load.fails(*append, "--rejects", "/dev/full", input="C 1\nC1CC 2\n")
    assert rows(connection, "SELECT name FROM t") == [(0,)]


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGKILL])
@pytest.mark.parametrize("statement, processes", [("COPY", 1), ("EXPLAIN", 2)])
def test_an_interrupted_load_leaves_nothing(load, connection, number, statement, processes):
    before = load.objects()
    with load.start("--table", "t", "--jobs", "2") as process:
        try:
            process.stdin.write(compounds(200000).encode())
            process.stdin.flush()
            if statement != "COPY":
                process.stdin.close()
            wait_until(connection, f"SELECT ({SESSIONS} AND query ^@ %s) = %s",
                       [statement, processes])
            process.send_signal(number)
            assert process.wait(timeout=60) == -number
        finally:
            process.kill()
        assert (b"unchanged" in process.stderr.read()) == (number == signal.SIGINT)
    wait_until(connection, f"SELECT ({SESSIONS}) = 0")
    assert load.objects() == before


def test_a_terminal_shows_progress(load):
    screen, terminal = pty.openpty()
    shown = b""
    file = load.file("a.smi", compounds(1000))
    with load.start(file, "--table", "t", "--jobs", "2", stderr=terminal) as run:
        os.close(terminal)
        with suppress(OSError):  # how Linux ends a terminal's output
            while chunk := os.read(screen, 4096):
                shown += chunk
    os.close(screen)
    assert run.returncode == 0
    assert re.search(rb"Parsing \[#+\] 100%  1,000 records  [\d,]+/s  0:00 left", shown)
    assert not [name for name, _ in load.objects() if name.startswith("molgraph_load")]
