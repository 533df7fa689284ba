"""A throw-away PostgreSQL server: its own data folder, a private Unix socket, no TCP."""

import os
import pwd
import shutil
import signal
import stat
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import psycopg
from psycopg import sql

from tools.rig.stage import RigError, Stage, postgres_folder

Connection = psycopg.Connection[tuple[Any, ...]]
Settings = Mapping[str, object]

SUPERUSER = "postgres"
PORT = 5432  # Only names the socket file.
LONGEST_TEMPORARY_PATH = 50  # A socket's whole path must fit in 107 bytes.


def forget_connection_variables() -> None:
    """PGHOSTADDR, PGSERVICE and the like could send our clients to somebody's real server."""
    for name in list(os.environ):
        if name.startswith("PG") and not name.startswith("PG_"):
            del os.environ[name]


def server_account() -> pwd.struct_passwd | None:
    """The account to switch to: PostgreSQL refuses to run as root."""
    return pwd.getpwnam("postgres") if os.geteuid() == 0 else None


def restrict_to_server(folder: Path) -> None:
    """Closes a folder to all but us and the server."""
    account = server_account()
    if account:
        os.chown(folder, -1, account.pw_gid)
    folder.chmod(0o750 if account else 0o700)


def make_private_folder() -> Path:
    """A new temporary folder that the server can reach, with a path short enough for a socket."""
    parent = Path(tempfile.gettempdir()).resolve()
    reachable = not server_account() or all(
        folder.stat().st_mode & stat.S_IXOTH for folder in (parent, *parent.parents))
    if not reachable or len(bytes(parent)) > LONGEST_TEMPORARY_PATH:
        parent = Path("/tmp")
    folder = Path(tempfile.mkdtemp(prefix="molgraph-", dir=parent))
    restrict_to_server(folder)
    return folder


def unwind_on_termination() -> None:
    """Makes a kill or a closed terminal run `finally` blocks, so no server is left behind."""
    for number in (signal.SIGTERM, signal.SIGHUP):
        signal.signal(number, lambda received, _: sys.exit(128 + received))


@contextmanager
def temporary_stage() -> Iterator[Stage]:
    """The current build, staged until the block ends."""
    folder = make_private_folder()
    try:
        yield Stage(folder / "stage").install()
    finally:
        shutil.rmtree(folder)


class Server:
    """A server whose files are all in `home`. A `with` block starts it and then destroys it."""

    def __init__(self, stage: Stage, settings: Settings | None = None, home: Path | None = None):
        forget_connection_variables()
        self.stage = stage
        self.settings = dict(settings or {})
        self.programs = postgres_folder("bindir")
        self.home = home or make_private_folder()
        self.data = self.home / "data"
        self.socket_folder = self.home / "run"
        self.log_file = self.socket_folder / "server.log"

    def __enter__(self) -> "Server":
        try:
            return self.start()
        except BaseException:
            self.destroy()
            raise

    def __exit__(self, *_: object) -> None:
        self.destroy()

    def start(self) -> "Server":
        """Starts with the current `settings`, making the data folder on first use."""
        if not self.data.exists():
            self._make_folders()
            self._administer(
                "initdb", "--username", SUPERUSER, "--auth=trust", "--encoding=UTF8",
                "--locale=C.UTF-8", "--no-sync")
            with (self.data / "postgresql.conf").open("a") as configuration:
                configuration.write("include 'private.conf'\n")
        self._write_settings()
        self._administer("pg_ctl", "start", "--timeout=300", "--log", str(self.log_file))
        return self

    def stop(self, mode: str = "fast") -> None:
        """Mode "immediate" is a crash: the next start recovers from the write-ahead log."""
        self._administer("pg_ctl", "stop", "--timeout=300", "--mode", mode)

    def restart(self, mode: str = "fast") -> None:
        self.stop(mode)
        self.start()

    def is_running(self) -> bool:
        try:
            self._administer("pg_ctl", "status")
        except RigError:
            return False
        return True

    def destroy(self) -> None:
        if self.is_running():
            self.stop("immediate")
        if self.home.exists():
            shutil.rmtree(self.home)

    def follow(self, primary: "Server") -> "Server":
        """Before the first start: makes this server a streaming replica of `primary`."""
        self._make_folders()
        self._administer(
            "pg_basebackup", "--dbname", primary.conninfo(), "--write-recovery-conf",
            "--checkpoint=fast", "--no-sync")
        return self

    def catch_up(self, primary: "Server", seconds: float = 60) -> None:
        """Waits until this replica has replayed all that `primary` has done so far."""
        with primary.connect() as source, self.connect() as replica:
            # Committing a record flushes the log up to it, a vacuum's records included.
            position = scalar(source, "SELECT pg_logical_emit_message(true, 'catch_up', '')")
            wait_until(replica, "SELECT pg_last_wal_replay_lsn() >= %s::pg_lsn", [position],
                       seconds)

    def conninfo(self, database: str = "postgres") -> str:
        return psycopg.conninfo.make_conninfo(
            host=str(self.socket_folder), port=PORT, user=SUPERUSER, dbname=database)

    def variables(self, database: str = "postgres") -> dict[str, str]:
        """The variables that point psql, pg_dump or the loader at this server."""
        return {"PGHOST": str(self.socket_folder), "PGPORT": str(PORT), "PGUSER": SUPERUSER,
                "PGDATABASE": database}

    def environment(self, database: str = "postgres") -> dict[str, str]:
        """A whole environment for a client, with this server's programs first on PATH."""
        path = os.pathsep.join([str(self.programs), os.environ.get("PATH", os.defpath)])
        return {**os.environ, **self.variables(database), "PATH": path}

    def connect(self, database: str = "postgres") -> Connection:
        """A connection in autocommit mode, which prepares no statement unasked."""
        return psycopg.connect(self.conninfo(database), autocommit=True, prepare_threshold=None)

    def create_database(self, name: str, extensions: Sequence[str] = ("molgraph",)) -> "Database":
        with self.connect() as connection:
            connection.execute(sql.SQL("CREATE DATABASE {}").format(sql.Identifier(name)))
        with self.connect(name) as connection:
            for extension in extensions:
                connection.execute(sql.SQL("CREATE EXTENSION {}").format(sql.Identifier(extension)))
        return Database(self, name)

    def log(self) -> str:
        return self.log_file.read_text(errors="replace") if self.log_file.exists() else ""

    def _make_folders(self) -> None:
        account = server_account()
        for folder in (self.data, self.socket_folder):
            folder.mkdir(mode=0o700)
            if account:
                os.chown(folder, account.pw_uid, account.pw_gid)

    def _write_settings(self) -> None:
        settings = {
            "fsync": "off",  # The data need not outlive the operating system.
            **self.settings,
            "listen_addresses": "",
            "port": PORT,
            "unix_socket_directories": f'"{self.socket_folder}"',
            "extension_destdir": self.stage.root,
        }
        path = self.data / "private.conf"
        with path.open("w") as configuration:
            for name, value in settings.items():
                escaped = str(value).replace("\\", "\\\\").replace("'", "''")
                configuration.write(f"{name} = '{escaped}'\n")
        path.chmod(0o644)

    def _administer(self, program: str, *arguments: str) -> None:
        """Runs one of PostgreSQL's programs on the data folder, as the server's account."""
        account = server_account()
        result = subprocess.run(
            [str(self.programs / program), "--pgdata", str(self.data), *arguments],
            user=account.pw_uid if account else None,
            group=account.pw_gid if account else None,
            extra_groups=[] if account else None,
            env={**os.environ, "HOME": str(self.home)}, cwd="/", text=True, errors="replace",
            stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        if result.returncode != 0:
            raise RigError(f"{program} failed:\n{result.stdout}{self.log()[-2000:]}")


class Database:
    """One database of a server."""

    def __init__(self, server: Server, name: str):
        self.server = server
        self.name = name

    @property
    def conninfo(self) -> str:
        return self.server.conninfo(self.name)

    @property
    def environment(self) -> dict[str, str]:
        return self.server.environment(self.name)

    def connect(self) -> Connection:
        return self.server.connect(self.name)

    def run(self, *command: str | Path) -> int:
        """Runs a client in the foreground and returns its exit status. Ctrl-C is the client's."""
        sys.stdout.flush()
        previous = signal.signal(signal.SIGINT, lambda *_: None)
        try:
            return subprocess.run(command, env=self.environment).returncode
        finally:
            signal.signal(signal.SIGINT, previous)

    def drop(self) -> None:
        with self.server.connect() as connection:
            connection.execute(
                sql.SQL("DROP DATABASE {} WITH (FORCE)").format(sql.Identifier(self.name)))


def scalar(connection: Connection, query: str, parameters: Sequence[object] | None = None) -> Any:
    """The value of a query that returns one row of one column."""
    [(value,)] = connection.execute(query, parameters).fetchall()
    return value


def wait_until(connection: Connection, query: str, parameters: Sequence[object] | None = None,
               seconds: float = 60) -> None:
    """Repeats a query until its value is true."""
    deadline = time.monotonic() + seconds
    while not scalar(connection, query, parameters):
        if time.monotonic() > deadline:
            raise RigError(f"still not true after {seconds} s: {query}")
        time.sleep(0.02)
