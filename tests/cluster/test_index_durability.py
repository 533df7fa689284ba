"""The index after a crash and on a replica: no row is lost, and none is returned twice."""

import time

import psycopg
import pytest
from index_clients import Client, create_table, running, wait_for_steps
from index_searches import check_index, corpus, create_corpus, fill

from tools.rig.server import Database, scalar

WRITERS = [Client.write] * 3 + [Client.vacuum]

# Replay compares each page that it makes with the page that the writer had.
CHECKED = {"wal_consistency_checking": "generic", "shared_buffers": "1MB"}


def check_entries(connection):
    """After VACUUM, the index has an entry for each row and no other."""
    connection.execute("VACUUM (INDEX_CLEANUP ON) compounds")
    rows = check_index(connection, "compounds")
    assert scalar(connection, "SELECT reltuples FROM pg_class WHERE relname = 'by_mcs'") == rows > 0


def test_immediate_stops_in_the_middle_of_writing(new_server):
    server = new_server({**CHECKED, "autovacuum": "off"})
    database = server.create_database("crashes")
    with database.connect() as connection:
        create_table(connection)
    for steps in (2, 5, 8):
        with pytest.raises(psycopg.OperationalError), running(database, WRITERS) as (clients, wait):
            wait_for_steps(clients, wait, steps)
            server.stop("immediate")
            wait(60)
        server.start()
        with database.connect() as connection:
            check_index(connection, "compounds")
    assert server.log().count("redo done") == 3
    with database.connect() as connection:
        check_entries(connection)


def test_a_crash_between_the_two_halves_of_a_vacuum(new_server):
    """VACUUM frees slots and then records. New rows take the slots, and must keep them."""
    server = new_server({"autovacuum": "off"})
    database = server.create_database("halves", ["molgraph", "pg_walinspect"])
    with database.connect() as connection, database.connect() as vacuum:
        create_table(connection)
        connection.execute("TRUNCATE compounds")
        connection.execute("INSERT INTO compounds SELECT -n, 'CCO' FROM generate_series(1, 9000) n")
        connection.execute("DELETE FROM compounds WHERE id < -10")
        start = scalar(connection, "SELECT pg_current_wal_insert_lsn()::text")
        vacuum.execute("SET vacuum_cost_delay = 5; SET vacuum_cost_limit = 1")
        vacuum.pgconn.send_query(b"VACUUM compounds")
        # Each message commits, which flushes the vacuum's records too.
        changed_pages, deadline = 0, time.monotonic() + 60
        while changed_pages < 5:
            assert time.monotonic() < deadline
            connection.execute("SELECT pg_logical_emit_message(true, 'flush', '')")
            changed_pages = scalar(connection, """
                SELECT count(*) FROM pg_get_wal_records_info_till_end_of_wal(%s::pg_lsn)
                WHERE resource_manager = 'Generic'""", [start])
        server.restart("immediate")
        vacuum.close()
    with database.connect() as connection:
        connection.execute("INSERT INTO compounds SELECT n, 'CCN' FROM generate_series(1, 9000) n")
        assert check_index(connection, "compounds") == 9010
        check_entries(connection)


@pytest.mark.parametrize("wal_level", ["minimal", "replica"])
def test_a_build_and_an_unlogged_table_across_a_crash(new_server, wal_level):
    server = new_server({"wal_level": wal_level, "max_wal_senders": 0, "wal_skip_threshold": 0})
    database = server.create_database("builds")
    with database.connect() as connection:
        create_corpus(connection)
        for table, kind in (("logged", ""), ("unlogged", "UNLOGGED")):
            connection.execute(f"CREATE {kind} TABLE {table} (id int, mol molgraph)")
            fill(connection, table)
            connection.execute(f"CREATE INDEX ON {table} USING mcs (mol)")
        fill(connection, "logged", first_copy=1)
    server.restart("immediate")
    with database.connect() as connection:
        assert check_index(connection, "logged") == 2 * len(corpus())
        assert check_index(connection, "unlogged") == 0
        fill(connection, "unlogged")
        assert check_index(connection, "unlogged") == len(corpus())


def test_a_replica_answers_during_replay_and_after_promotion(new_server):
    primary = new_server({**CHECKED, "max_standby_streaming_delay": -1, "autovacuum": "off"})
    database = primary.create_database("replicated")
    replica = new_server(replica_of=primary)
    with database.connect() as connection:
        create_table(connection)
        connection.execute("REINDEX INDEX by_mcs")
    replica.catch_up(primary)

    copy = Database(replica, database.name)
    with running(database, WRITERS) as (writers, wait), \
            running(copy, [Client.search] * 2) as (readers, wait_for_readers):
        wait_for_steps(writers, wait, 8)
        wait_for_steps(readers, wait_for_readers, 8)
    replica.catch_up(primary)
    with database.connect() as source, copy.connect() as connection:
        assert check_index(connection, "compounds") == check_index(source, "compounds")
        assert scalar(connection, "SELECT pg_promote()")
        fill(connection, "compounds", first_copy=10)
        check_entries(connection)
