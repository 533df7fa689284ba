"""Two cores against one."""

from tests.bench.sql import statements
from tests.bench.sql.report import Table
from tests.bench.sql.workbench import Workbench

SCAN_QUERIES = 10
DEFAULT_WORKERS = 2  # PostgreSQL's own max_parallel_workers_per_gather.


def parallel(bench: Workbench) -> None:
    bench.index("compounds")
    scans = bench.queries[:SCAN_QUERIES]
    with Table("Parallel query", "One core", "In parallel", "Speed-up") as table:
        for work, statement, queries in (
                (f"{len(scans)} scans", statements.scan(), scans),
                ("screening join", statements.join(bench.actives), scans[:1])):
            alone = sum(bench.time(statement, query) for query in queries)
            with bench.setting("max_parallel_workers_per_gather", DEFAULT_WORKERS):
                if "Gather" not in bench.plan(statement):
                    work += " (no parallel plan was chosen)"
                together = sum(bench.time(statement, query) for query in queries)
            table.compare(work, alone, together, at_least="1.7")
        table.notes.append("Parallel runs have PostgreSQL's default settings for workers and "
                           "costs.")
