"""Eight clients search, write and vacuum: no error, no wrong answer, flat memory.

It runs for 10 seconds, or for $MOLGRAPH_SOAK_SECONDS: 300 before a release.
"""

import os

import psycopg
import pytest
from backend_process import MEGABYTE, private_memory
from index_clients import Client, create_table, running, wait_for_steps
from index_searches import check_index

from tools.rig.server import scalar

SECONDS = float(os.environ.get("MOLGRAPH_SOAK_SECONDS", 10))


def explain(client):
    """What a chemist does with a hit, slips of the hand included."""
    pair = client.chance.sample(client.queries, 2)
    [(size, weight, *_)] = client.connection.execute("""
        SELECT mcs_size(a, b), (mcs(b, a)).weight, mcs_smarts(a, b), mcs_svg(a, b),
               molgraph_parent(a), (SELECT count(*) FROM mcs_mappings(a, b, 10)),
               mcs_similarity(a, b, jsonb_build_object('bond', jsonb_build_object('same', %s)))
        FROM molgraph(%s) AS a, molgraph(%s) AS b""", [client.chance.randint(1, 999), *pair])
    assert size == weight
    with pytest.raises(psycopg.errors.InvalidTextRepresentation):
        client.connection.execute("SELECT molgraph(%s)", [pair[0] + "("])


def test_eight_clients(new_server):
    server = new_server({"shared_buffers": "2MB", "autovacuum_naptime": 1,
                         "log_min_error_statement": "panic"})
    database = server.create_database("soak")
    with database.connect() as connection:
        create_table(connection)
        jobs = [Client.write] * 3 + [Client.search] * 3 + [explain, Client.vacuum]
        with running(database, jobs) as (clients, wait):
            wait(SECONDS / 4)
            wait_for_steps(clients, wait, 10)
            early = [(client.steps, private_memory(client.connection)) for client in clients]
            wait(SECONDS * 3 / 4)
            late = [(client.steps, private_memory(client.connection)) for client in clients]
        print("steps and bytes:", early, late)
        for (steps_before, bytes_before), (steps, bytes_used) in zip(early, late):
            assert steps > steps_before and bytes_used - bytes_before < 4 * MEGABYTE
        rows = check_index(connection, "compounds")
        assert rows == scalar(connection, "SELECT count(*) FROM compounds")
    assert "PANIC" not in server.log() and "leak" not in server.log()
