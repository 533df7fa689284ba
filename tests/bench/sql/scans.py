"""Scoring without an index: whole-table scans, and the hardest single pairs."""

import re
import time
from pathlib import Path

import psycopg

from tests.bench.sql import statements
from tests.bench.sql.report import Table, duration, megabytes, verdict
from tests.bench.sql.workbench import Workbench
from tools.rig.server import scalar

# Each path, how many of the queries it runs, and on which tables.
KERNELS = [("avx512", 10, ""), ("avx2", 10, ""), ("portable", 10, ""), ("general", 5, "_tenth")]

SCHEMES = {
    "any atom": '{"atom": {"different": 1}}',
    "any bond": '{"bond": {"different": 1}}',
    "aromatic bonds count twice": '{"bond": {"pairs": {"aromatic:aromatic": 2}}}',
    "charge distinguished": '{"distinguish": ["charge"]}',
    "biconnected": '{"biconnected": true}',
}
SCHEME_QUERIES = 10

FULLERENE = (
    "C12=C3C4=C5C6=C1C7=C8C9=C1C%10=C%11C(=C29)C3=C2C3=C4C4=C5C5=C9C6=C7C6=C7C8=C1C1=C8C%10=C%10"
    "C%11=C2C2=C3C3=C4C4=C5C5=C%11C%12=C(C6=C95)C7=C1C1=C%12C5=C%11C4=C3C3=C5C(=C81)C%10=C23")
CORONENE = "c1cc2ccc3ccc4ccc5ccc6ccc1c7c2c3c4c5c67"


def scan(bench: Workbench) -> None:
    with Table("Scan", peer="Cartridge, Morgan Tanimoto") as table:
        table.summarise("top 10 by `mcs_similarity`", bench.time_queries(statements.scan()),
                        bench.time_queries(statements.peer_scan()), median="1", mean="2", tail=True)


def kernels(bench: Workbench) -> None:
    peer_times: dict[tuple[int, str], list[float]] = {}
    with Table("Scan on each kernel", peer="Cartridge, Morgan Tanimoto") as table:
        for kernel, count, suffix in KERNELS:
            try:
                with bench.setting("molgraph.kernel", kernel):
                    ours = bench.time_queries(statements.scan(f"compounds{suffix}"), count)
            except psycopg.errors.InvalidParameterValue:
                table.notes.append(f"This CPU cannot run the {kernel} kernel.")
                continue
            if (count, suffix) not in peer_times:
                peer_times[count, suffix] = bench.time_queries(
                    statements.peer_scan(f"fingerprints{suffix}"), count)
            rows = bench.count(f"compounds{suffix}")
            table.summarise(f"{kernel}, first {len(ours)} queries, {rows:,} rows", ours,
                            peer_times[count, suffix])


def schemes(bench: Workbench) -> None:
    default = bench.time_queries(statements.scan(), SCHEME_QUERIES)
    with Table(f"Scan under a scheme, first {len(default)} queries", "Scheme", "Default") as table:
        for name, scheme in SCHEMES.items():
            times = bench.time_queries(statements.scan(scheme=scheme), SCHEME_QUERIES)
            table.summarise(name, times, default, median="3", mean="3")


def peak_memory(process: int) -> int:
    status = Path(f"/proc/{process}/status").read_text()
    return 1024 * int(re.findall(r"VmHWM:\s*(\d+) kB", status)[0])


def fullerene(bench: Workbench) -> None:
    statement = "SELECT exact FROM mcs(%s::molgraph, %s::molgraph)"
    with Table("Fullerene", peer="", ratio="") as table:
        for name, other in (("itself", FULLERENE), ("coronene", CORONENE)):
            with bench.database.connect() as connection:
                connection.execute(statement, ["C", "C"])
                start = time.perf_counter()
                exact = scalar(connection, statement, [FULLERENE, other])
                seconds = time.perf_counter() - start
                memory = peak_memory(connection.info.backend_pid)
            table.row(f"against {name} ({'exact' if exact else 'budget spent'}), time",
                      duration(seconds), target=verdict("≤ 1 s", seconds <= 1))
            table.row(f"against {name}, memory", megabytes(memory),
                      target=verdict("≤ 100 MB", memory <= 100e6))
        table.notes.append("Memory is the peak resident size of the whole backend.")
