"""The private server keeps to itself, recovers from a crash and feeds a replica."""

import os
import stat

from tools.rig.server import scalar


def test_is_reachable_only_through_a_private_socket(server):
    with server.connect() as connection:
        assert scalar(connection, "SHOW listen_addresses") == ""
        assert scalar(connection, "SHOW data_directory") == str(server.data)
    assert stat.S_IMODE(server.socket_folder.stat().st_mode) == 0o700


def test_ignores_the_users_connection_variables(new_server, monkeypatch):
    monkeypatch.setenv("PGOPTIONS", "-c work_mem=77MB")
    with new_server({"work_mem": "5MB"}).connect() as connection:
        assert scalar(connection, "SHOW work_mem") == "5MB"
    assert "PGOPTIONS" not in os.environ


def test_recovers_replicates_and_leaves_nothing_behind(new_server):
    primary = new_server()
    with primary.connect() as connection:
        connection.execute("CREATE TABLE numbers AS SELECT generate_series(1, 10) AS n")
    primary.restart("immediate")
    assert "automatic recovery in progress" in primary.log()

    replica = new_server(replica_of=primary)
    with primary.connect() as connection:
        connection.execute("INSERT INTO numbers VALUES (100)")
    replica.catch_up(primary)
    with replica.connect() as connection:
        assert scalar(connection, "SELECT sum(n) FROM numbers") == 155

    replica.destroy()
    assert not replica.home.exists()
