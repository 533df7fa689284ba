"""Measures molgraph beside its peers, and prints Markdown. docs/development.md has the method."""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from tests.bench.sql import inputs, loading, parallel, scans, searches
from tests.bench.sql.inputs import Inputs, write_smiles
from tests.bench.sql.workbench import Workbench
from tools.rig.cartridge import stage_cartridge
from tools.rig.command import run_command
from tools.rig.server import (
    Database, Server, Settings, restrict_to_server, scalar, temporary_stage)
from tools.rig.stage import RigError, Stage, build_folder

PROGRAM_SECTIONS = ["core", "paper"]
SQL_SECTIONS: dict[str, Callable[[Workbench], None]] = {
    section.__name__: section for section in (
        loading.load, scans.scan, scans.kernels, scans.schemes, scans.fullerene, loading.build,
        searches.index, searches.join, searches.growth, searches.inserts, parallel.parallel,
        loading.loader)}

MEMORY_MB = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") // 2**20
SETTINGS = {
    "shared_buffers": f"{min(4096, MEMORY_MB // 4)}MB",
    "maintenance_work_mem": "512MB",
    "max_parallel_workers_per_gather": 0,
    "max_parallel_maintenance_workers": 0,
    "jit": "off",
    "autovacuum": "off",
    "max_wal_size": "8GB",
    "checkpoint_timeout": "1h",
    "rdkit.tanimoto_threshold": 0.7,
}


def positive(text: str) -> int:
    if int(text) < 1:
        raise ValueError(text)
    return int(text)


def parse_arguments() -> argparse.Namespace:
    names = [*PROGRAM_SECTIONS, *SQL_SECTIONS]
    parser = argparse.ArgumentParser(prog="python3 -m tests.bench.sql", description=__doc__)
    parser.add_argument("--data", default="", help="the data folder (default: use rdkit-data)")
    parser.add_argument("--sections", nargs="+", choices=names, default=names, metavar="NAME",
                        help=f"any of: {' '.join(names)} (default: all)")
    parser.add_argument("--rows", type=positive, help="use the first ROWS rows (default: all)")
    parser.add_argument("--queries", type=positive, default=100, help="default: 100")
    parser.add_argument("--actives", type=positive, default=1000, help="in the join; default: 1000")
    parser.add_argument("--keep", type=Path, metavar="FOLDER",
                        help="keep the database here, and use it again if it has the same rows")
    parser.add_argument("--reload", action="store_true", help="load a kept database afresh")
    parser.add_argument("--preload", action="store_true",
                        help="put molgraph in shared_preload_libraries")
    return parser.parse_args()


def run_program(name: str, *arguments: str | Path) -> None:
    programs = [path for path in build_folder().rglob(name) if path.is_file()]
    if not programs:
        raise RigError(f"{name} is not built: run make bench")
    print(flush=True)
    if subprocess.run([programs[0], *arguments]).returncode != 0:
        raise RigError(f"{name} failed")


@contextmanager
def running_server(keep: Path | None, settings: Settings) -> Iterator[Server]:
    if not keep:
        with temporary_stage() as stage, Server(stage, settings) as server:
            yield server
        return
    keep.mkdir(exist_ok=True)
    if any(keep.iterdir()) and not (keep / "stage").exists():
        raise RigError(f"{keep} is neither empty nor a kept database")
    restrict_to_server(keep)
    server = Server(Stage(keep.resolve() / "stage"), settings, keep.resolve())
    if server.is_running():
        raise RigError(f"the server in {keep} is in use; to end it: tools/server stop {keep}")
    server.stage.install()
    try:
        yield server.start()
    finally:
        if server.is_running():
            server.stop()


def run_sql_sections(arguments: argparse.Namespace, data: Inputs, scratch: Path) -> None:
    sections = [section for name, section in SQL_SECTIONS.items() if name in arguments.sections]
    if not sections:
        return
    preload = {"shared_preload_libraries": "$libdir/molgraph"} if arguments.preload else {}
    with running_server(arguments.keep, SETTINGS | preload) as server:
        stage_cartridge(server.stage)
        bench = Workbench(Database(server, "postgres"), data, arguments.actives, scratch)
        print("[preparing the database]", file=sys.stderr)
        bench.prepare(arguments.reload)
        if not bench.queries:
            raise RigError("no query can be read by both molgraph and the cartridge")
        print(f"\n# In SQL\n\nPostgreSQL {scalar(bench.connection, 'SHOW server_version')}, one "
              f"core, warm cache, no JIT, shared_buffers {SETTINGS['shared_buffers']}. Both sides "
              f"read {len(bench.queries)} of the {len(data.queries)} queries.")
        for section in sections:
            start = time.monotonic()
            section(bench)
            print(f"[{section.__name__}: {time.monotonic() - start:.0f} s]", file=sys.stderr)
        bench.connection.close()


def processor_name() -> str:
    for line in Path("/proc/cpuinfo").read_text().splitlines():
        if line.startswith("model name"):
            return line.partition(":")[2].strip()
    return os.uname().machine


def main() -> int:
    arguments = parse_arguments()
    if arguments.data:
        data = inputs.from_folder(
            Path(arguments.data).expanduser(), arguments.rows, arguments.queries)
    else:
        data = inputs.from_rdkit_data(arguments.rows, arguments.queries)
    print(f"# Benchmarks\n\n{len(data.rows):,} rows and {len(data.queries)} queries from "
          f"{data.source}. {processor_name()}, {os.cpu_count()} cores.", flush=True)
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        if "core" in arguments.sections:
            run_program("core_bench", "--rows", write_smiles(scratch / "rows.smi", data.rows),
                        "--queries", write_smiles(scratch / "queries.smi", data.queries))
        if "paper" in arguments.sections:
            run_program("paper_bench", "--rows", write_smiles(scratch / "nci.smi", data.nci))
        run_sql_sections(arguments, data, scratch)
    return 0


if __name__ == "__main__":
    run_command(main)
