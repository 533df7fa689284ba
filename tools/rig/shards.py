"""A compounds table, hash-partitioned over postgres_fdw, as docs/scaling.md sets it up."""

from collections.abc import Iterable, Sequence

from psycopg import sql

from tools.rig.datasets import copy_rows
from tools.rig.server import PORT, SUPERUSER, Database, Server

DATABASE = "chemistry"

ON_SHARD = """
CREATE TABLE compounds (name text NOT NULL, mol molgraph NOT NULL);
CREATE INDEX ON compounds USING mcs (mol)
"""

ON_COORDINATOR = """
CREATE TABLE compounds (name text NOT NULL, mol molgraph NOT NULL) PARTITION BY HASH (name)
"""

ATTACH_SHARD = sql.SQL("""
CREATE SERVER {shard} FOREIGN DATA WRAPPER postgres_fdw OPTIONS (
    host {host}, port {port}, dbname {database},
    extensions 'molgraph', fetch_size '10', async_capable 'true', batch_size '1000',
    options '-c jit=off');
CREATE USER MAPPING FOR CURRENT_USER SERVER {shard} OPTIONS (user {user});
CREATE FOREIGN TABLE {partition} PARTITION OF compounds
    FOR VALUES WITH (MODULUS {modulus}, REMAINDER {remainder})
    SERVER {shard} OPTIONS (table_name 'compounds')
""")


def create_sharded_table(coordinator: Server, shards: Sequence[Server],
                         rows: Iterable[Sequence[object]]) -> Database:
    """Spreads rows of (name, SMILES) over the shards, and returns the coordinator's database."""
    database = coordinator.create_database(DATABASE, ["molgraph", "postgres_fdw"])
    with database.connect() as connection:
        connection.execute(ON_COORDINATOR)
        for number, shard in enumerate(shards):
            with shard.create_database(DATABASE).connect() as remote:
                remote.execute(ON_SHARD)
            connection.execute(ATTACH_SHARD.format(
                shard=sql.Identifier(f"shard_{number}"),
                partition=sql.Identifier(f"compounds_{number}"),
                host=str(shard.socket_folder), port=str(PORT), database=DATABASE, user=SUPERUSER,
                modulus=len(shards), remainder=number))
        connection.execute("CREATE TEMPORARY TABLE source (name text, mol molgraph)")
        copy_rows(connection, "source", rows)
        connection.execute("INSERT INTO compounds SELECT * FROM source")
        for shard in shards:
            with shard.connect(DATABASE) as remote:
                remote.execute("VACUUM ANALYZE compounds")
        connection.execute("ANALYZE compounds")
    return database
