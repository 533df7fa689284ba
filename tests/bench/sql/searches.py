"""Searches on the mcs index, beside the cartridge's GiST. The planner gets no hints."""

import statistics
from collections.abc import Callable

from tests.bench.sql import statements
from tests.bench.sql.report import Table, duration, figure, megabytes
from tests.bench.sql.workbench import Workbench

# Each gives its statement for a table.
SEARCHES: dict[str, Callable[[str], str]] = {
    "top 10 by `<->`": statements.nearest, "`mcs_similar` at 0.7": statements.threshold}


def note_missing_index(bench: Workbench, table: Table, statement: str) -> None:
    if "_index" not in bench.plan(statement):
        table.notes.append(f"The planner used no index for `{statement % {'query': 'q'}}`.")


def time_search(bench: Workbench, table: Table, statement: str) -> list[float]:
    note_missing_index(bench, table, statement)
    return bench.time_queries(statement)


def index(bench: Workbench) -> None:
    bench.index("compounds")
    bench.index("fingerprints")
    with Table("Index search", peer="Cartridge GiST") as table:
        def times(statement: str) -> list[float]:
            return time_search(bench, table, statement)

        peer_top_10 = times(statements.peer_nearest())
        table.summarise("top 10 by `<->`", times(statements.nearest()), peer_top_10,
                        median="1/5", mean="1/2", tail=True)
        table.summarise("`mcs_similar` at 0.7", times(statements.threshold()),
                        times(statements.peer_threshold()), median="1/10", tail=True)
        table.summarise("top 10 by `<#>`", times(statements.nearest(operator="<#>")), peer_top_10,
                        tail=True)
        table.summarise("top 100 by `<->`", times(statements.nearest(limit=100)),
                        times(statements.peer_nearest(limit=100)), tail=True)
        table.notes.append("The cartridge ranks by `<%>` and filters by `%`. It has no ranking by "
                           "size, so `<#>` stands beside its top 10 by `<%>`.")


def join(bench: Workbench) -> None:
    bench.index("compounds")
    bench.index("fingerprints")
    actives = bench.count(f"screen WHERE hit <= {bench.actives}")
    both = (statements.join(bench.actives), statements.peer_join(bench.actives))
    with Table("Screening join", peer="Cartridge GiST") as table:
        for statement in both:
            note_missing_index(bench, table, statement)
        (ours, our_pairs), (peer, peer_pairs) = map(bench.time_and_count, both)
        table.compare(f"{actives:,} actives to their neighbours at 0.7", ours, peer, at_most="1/10")
        table.row("pairs found", f"{our_pairs:,}", f"{peer_pairs:,}")


def growth(bench: Workbench) -> None:
    bench.index("compounds")
    bench.index("compounds_tenth")
    large, small = bench.count("compounds"), bench.count("compounds_tenth")
    with Table("Growth", f"{large:,} rows", f"{small:,} rows") as table:
        for work, statement in SEARCHES.items():
            table.summarise(work, time_search(bench, table, statement("compounds")),
                            time_search(bench, table, statement("compounds_tenth")))
        scans = [statistics.median(bench.time_queries(statements.scan(name), 10))
                 for name in ("compounds", "compounds_tenth")]
        table.compare("scan, median of the first 10 queries", scans[0], scans[1])
        table.compare("table size", bench.size("compounds"), bench.size("compounds_tenth"),
                      megabytes)
        table.compare("index size", bench.size("compounds_index"),
                      bench.size("compounds_tenth_index"), megabytes)


def inserts(bench: Workbench) -> None:
    bench.index("compounds")
    bench.connection.execute(
        "DROP TABLE IF EXISTS compounds_grown; CREATE TABLE compounds_grown (LIKE compounds)")
    bench.index("compounds_grown")
    seconds = bench.time("INSERT INTO compounds_grown TABLE compounds")
    # No vacuum: it might tidy the index, which is to be measured as the inserts left it.
    bench.connection.execute("ANALYZE compounds_grown; SELECT count(*) FROM compounds_grown")
    bench.connection.execute("CHECKPOINT")
    with Table("An index filled row by row", "Row by row", "At once") as table:
        for work, statement in SEARCHES.items():
            table.summarise(work, time_search(bench, table, statement("compounds_grown")),
                            time_search(bench, table, statement("compounds")),
                            median="2", mean="2")
        table.compare("index size", bench.size("compounds_grown_index"),
                      bench.size("compounds_index"), megabytes)
        table.notes.append(f"The inserts took {duration(seconds)}: "
                           f"{figure(seconds / bench.count('compounds') * 1e6)} µs a row.")
    bench.connection.execute("DROP TABLE compounds_grown")
