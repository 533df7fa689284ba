"""What it costs to get compounds into a table and an index."""

import subprocess
import time

from tests.bench.sql.inputs import write_smiles
from tests.bench.sql.report import Table, duration, figure, megabytes, verdict
from tests.bench.sql.workbench import Workbench

LOADER_ROWS = 100_000


def load(bench: Workbench) -> None:
    seconds = {name: value for name, value in bench.connection.execute("TABLE load_times")}
    rows = len(bench.inputs.rows)
    with Table("Loading") as table:
        table.compare(f"parse and store {rows:,} SMILES", seconds["compounds"],
                      seconds["molecules"], at_most="2")
        table.compare("table size", bench.size("compounds"), bench.size("molecules"), megabytes,
                      at_most="1/2")
        table.row("SMILES refused", *(f"{rows - bench.count(name):,}"
                                      for name in ("compounds", "molecules")))
        table.row("then fingerprints", "", duration(seconds["fingerprints"]))
        table.row("fingerprint table size", "", megabytes(bench.size("fingerprints")))
        if not bench.loaded_in_this_run:
            table.notes.append("These times are from the run that loaded the kept database.")


def build(bench: Workbench) -> None:
    bench.connection.execute("DROP INDEX IF EXISTS compounds_index, fingerprints_index")
    with Table("Index build", peer="Cartridge GiST") as table:
        table.compare("build time", bench.index("compounds"), bench.index("fingerprints"),
                      at_most="1")
        ours, peer = bench.size("compounds_index"), bench.size("fingerprints_index")
        table.compare("index size", ours, peer, megabytes)
        per_row = ours / bench.count("compounds")
        table.row("bytes a row", figure(per_row), figure(peer / bench.count("fingerprints")),
                  target=verdict("≤ 200", per_row <= 200))


def loader(bench: Workbench) -> None:
    rows = bench.inputs.rows[:LOADER_ROWS]
    path = write_smiles(bench.scratch / "loader.smi", rows)

    def time_loader(jobs: int) -> float:
        bench.connection.execute("DROP TABLE IF EXISTS loaded")
        command = [str(bench.database.server.stage.loader), str(path), "--table", "loaded",
                   "--jobs", str(jobs)]
        start = time.perf_counter()
        subprocess.run(command, env=bench.database.environment, cwd=bench.scratch, check=True,
                       stdout=subprocess.DEVNULL)
        return time.perf_counter() - start

    with Table("molgraph-load", "--jobs 1", "--jobs 2", "Speed-up") as table:
        table.compare(f"{len(rows):,} SMILES", time_loader(1), time_loader(2), at_least="1.6")
