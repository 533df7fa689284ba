"""The loaded database, and the stopwatch for statements on it.

Both sides get the same columns and settings. Ours is compounds(id, mol). The cartridge has
molecules(id, mol) and, as its manual advises, a narrow fingerprints(id, fp) that searches use.
Tables ending in _tenth hold the first tenth of the rows.
"""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from tests.bench.sql.inputs import Inputs
from tools.rig.datasets import copy_rows
from tools.rig.server import Database, scalar

INDEX_METHODS = {"compounds": "mcs (mol)", "fingerprints": "gist (fp)"}

LOAD = """
CREATE TABLE {table} AS
SELECT * FROM (SELECT id, {parse} AS mol FROM source OFFSET 0) AS parsed WHERE mol IS NOT NULL
"""
OUR_PARSE = "try_molgraph(smiles)"
PEER_PARSE = "mol_from_smiles(smiles::cstring)"

# Actives are numbered, so that a join can take the first N. Those count that both sides read.
LOAD_SCREEN = f"""
CREATE TEMPORARY TABLE parsed AS
SELECT id, active, {OUR_PARSE} AS mol, morganbv_fp({PEER_PARSE}) AS fp FROM screen_source;
CREATE TEMPORARY VIEW numbered AS
SELECT *, CASE WHEN active THEN row_number() OVER (PARTITION BY active ORDER BY id) END AS hit
FROM parsed WHERE mol IS NOT NULL AND fp IS NOT NULL;
CREATE TABLE screen AS SELECT id, hit, mol FROM numbered ORDER BY id;
CREATE TABLE screen_fingerprints AS SELECT id, hit, fp FROM numbered ORDER BY id;
DROP TABLE screen_source, parsed CASCADE
"""


class Workbench:
    def __init__(self, database: Database, inputs: Inputs, actives: int, scratch: Path):
        self.database = database
        self.inputs = inputs
        self.actives = actives
        self.scratch = scratch
        self.connection = database.connect()
        self.loaded_in_this_run = False
        self.queries: list[str] = []

    def prepare(self, reload: bool) -> None:
        """Loads the tables, unless a kept database has them already."""
        digest = self.inputs.digest()
        if reload or digest != scalar(
                self.connection, "SELECT obj_description(to_regclass('load_times'), 'pg_class')"):
            self._load()
            self.connection.execute(f"COMMENT ON TABLE load_times IS '{digest}'")
            self.loaded_in_this_run = True
        self.queries = [smiles for smiles, _ in self.inputs.queries if scalar(
            self.connection,
            f"SELECT {OUR_PARSE} IS NOT NULL AND {PEER_PARSE} IS NOT NULL "
            "FROM (SELECT %s::text) AS query (smiles)", [smiles])]
        self.connection.execute("""
            SELECT pg_prewarm(oid) FROM pg_class
            WHERE relkind IN ('r', 'i') AND relname ~ '^(compounds|fingerprints|screen)'""")

    def _load(self) -> None:
        execute = self.connection.execute
        execute("DROP SCHEMA public CASCADE; CREATE SCHEMA public")
        execute("CREATE EXTENSION molgraph; CREATE EXTENSION rdkit; CREATE EXTENSION pg_prewarm")
        execute("CREATE TABLE load_times (name text, seconds float8)")
        execute("CREATE TABLE source (id integer, smiles text)")
        copy_rows(self.connection, "source",
                  enumerate((row.smiles for row in self.inputs.rows), 1))
        execute("VACUUM FREEZE source")
        for table, statement in {
            "compounds": LOAD.format(table="compounds", parse=OUR_PARSE),
            "molecules": LOAD.format(table="molecules", parse=PEER_PARSE),
            "fingerprints":
                "CREATE TABLE fingerprints AS SELECT id, morganbv_fp(mol) AS fp FROM molecules",
        }.items():
            execute("INSERT INTO load_times VALUES (%s, %s)", [table, self.time(statement)])
        for table in INDEX_METHODS:
            execute(f"CREATE TABLE {table}_tenth AS "
                    f"SELECT * FROM {table} WHERE id <= {len(self.inputs.rows) // 10}")

        execute("CREATE TABLE screen_source (id integer, smiles text, active boolean)")
        copy_rows(self.connection, "screen_source", (
            (number, compound.smiles, active)
            for number, (compound, active) in enumerate(self.inputs.screen, 1)))
        execute(LOAD_SCREEN)
        self.settle("compounds", "compounds_tenth", "fingerprints", "fingerprints_tenth",
                    "screen", "screen_fingerprints")

    def settle(self, *tables: str) -> None:
        """Leaves nothing for a timed statement to clean up or write out."""
        self.connection.execute(f"VACUUM (FREEZE, ANALYZE) {', '.join(tables)}")
        self.connection.execute("CHECKPOINT")

    def index(self, table: str) -> float:
        """Builds a table's index if it has none, and returns the time taken."""
        method = INDEX_METHODS[table.partition("_")[0]]
        seconds = self.time(f"CREATE INDEX IF NOT EXISTS {table}_index ON {table} USING {method}")
        self.connection.execute("SELECT pg_prewarm(%s)", [f"{table}_index"])
        return seconds

    def count(self, table: str) -> int:
        return int(scalar(self.connection, f"SELECT count(*) FROM {table}"))

    def size(self, relation: str) -> int:
        """Bytes on disk, with TOAST and without indexes."""
        return int(scalar(self.connection, "SELECT pg_table_size(%s)", [relation]))

    def time(self, statement: str, query: str | None = None) -> float:
        return self.time_and_count(statement, query)[0]

    def time_and_count(self, statement: str, query: str | None = None) -> tuple[float, int]:
        """Seconds until the client has the last row, parsing and planning included; and rows."""
        start = time.perf_counter()
        cursor = self.connection.execute(statement, {"query": query})
        return time.perf_counter() - start, cursor.rowcount

    def time_queries(self, statement: str, count: int | None = None) -> list[float]:
        """The time for each of the first `count` queries, after one run to warm up."""
        self.time(statement, self.queries[0])
        return [self.time(statement, query) for query in self.queries[:count]]

    def plan(self, statement: str) -> str:
        lines = self.connection.execute(f"EXPLAIN {statement}", {"query": self.queries[0]})
        return "\n".join(line for line, in lines)

    @contextmanager
    def setting(self, name: str, value: object) -> Iterator[None]:
        self.connection.execute("SELECT set_config(%s, %s, false)", [name, str(value)])
        try:
            yield
        finally:
            self.connection.execute(f"RESET {name}")

    @contextmanager
    def restarted(self, name: str, value: str) -> Iterator[None]:
        """For a setting that takes a restart. The buffers are cold afterwards."""
        before = self.database.server.settings[name]
        self._restart_with(name, value)
        try:
            yield
        finally:
            self._restart_with(name, before)

    def _restart_with(self, name: str, value: object) -> None:
        self.connection.close()
        self.database.server.settings[name] = value
        self.database.server.restart()
        self.connection = self.database.connect()
