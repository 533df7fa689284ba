"""Two cores against one."""

from tests.bench.sql import statements
from tests.bench.sql.report import Table
from tests.bench.sql.workbench import Workbench

SCAN_QUERIES = 10
DEFAULT_WORKERS = 2  # PostgreSQL's own max_parallel_workers_per_gather.


def parallel(bench: Workbench) -> None:
    bench.index("compounds")
    join = statements.join(bench.actives)
    with Table("Parallel query", "One core", "In parallel", "Speed-up") as table:
        def compare(work: str, statement: str, runs: int, alone: float, target: str) -> bool:
            with bench.setting("max_parallel_workers_per_gather", DEFAULT_WORKERS):
                planned = "Gather" in bench.plan(statement)
                together = sum(bench.time(statement, query) for query in bench.queries[:runs])
            table.compare(work + ("" if planned else " (no parallel plan was chosen)"), alone,
                          together, at_least=target)
            return planned

        scans = bench.time_queries(statements.scan(), SCAN_QUERIES)
        compare(f"{len(scans)} scans", statements.scan(), len(scans), sum(scans), "1.7")
        alone = bench.time(join)
        if not compare("screening join", join, 1, alone, "1.7"):
            with bench.connection.transaction(force_rollback=True):
                bench.connection.execute("ALTER TABLE screen SET (parallel_workers = 2)")
                compare("the same with `parallel_workers = 2` on the screen", join, 1, alone, "")
        table.notes.append("Parallel runs have PostgreSQL's default settings for workers and "
                           "costs.")
