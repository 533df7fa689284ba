"""Two cores against one."""

from tests.bench.sql import statements
from tests.bench.sql.report import Table
from tests.bench.sql.workbench import Workbench

SCAN_QUERIES = 10

# PostgreSQL's own max_parallel_workers_per_gather and shared_buffers.
DEFAULT_WORKERS = 2
DEFAULT_BUFFERS = "128MB"


def parallel(bench: Workbench) -> None:
    bench.index("compounds")
    scans = bench.queries[:SCAN_QUERIES]
    with Table("Parallel query", "One core", "In parallel", "Speed-up") as table:
        def compare(work: str, statement: str, queries: list[str], target: str = "1.7") -> None:
            bench.time(statement, queries[0])
            alone = sum(bench.time(statement, query) for query in queries)
            with bench.setting("max_parallel_workers_per_gather", DEFAULT_WORKERS):
                if "Gather" not in bench.plan(statement):
                    work += " (no parallel plan was chosen)"
                together = sum(bench.time(statement, query) for query in queries)
            table.compare(work, alone, together, at_least=target)

        compare("screening join", statements.join(bench.actives), scans[:1])
        compare(f"{len(scans)} scans", statements.scan(), scans)
        compare("the cartridge's same scans", statements.peer_scan(), scans, target="")
        # A worker is a new process, and must fault in each page of shared_buffers that it reads. A
        # table too large for them is read through a small ring instead.
        with bench.restarted("shared_buffers", DEFAULT_BUFFERS):
            compare(f"{len(scans)} scans, with the default shared_buffers of {DEFAULT_BUFFERS}",
                    statements.scan(), scans)
        table.notes.append("Parallel runs have PostgreSQL's default settings for workers and "
                           "costs.")
