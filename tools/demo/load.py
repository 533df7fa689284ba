"""Fills and indexes the table compounds(name, mol)."""

import os
from pathlib import Path

from psycopg import sql

from tools.rig import datasets
from tools.rig.datasets import Compound
from tools.rig.server import Connection, Database, scalar
from tools.rig.stage import RigError, build_folder


def load_samples(database: Database) -> None:
    """Loads rdkit-data's NCI compounds, and its ChEMBL series with activities(name, activity)."""
    compounds = [
        Compound(smiles, f"{prefix}-{name}")
        for prefix, path in (("NCI", datasets.NCI_FILE), ("series", datasets.SERIES_FILE))
        for smiles, name in datasets.read_smiles(path)]
    with database.connect() as connection:
        refused = datasets.create_compounds(connection, compounds)
        connection.execute("CREATE TABLE activities (name text PRIMARY KEY, activity numeric)")
        datasets.copy_rows(connection, "activities", (
            (f"series-{name}", value) for name, value in datasets.read_activities().items()))
        build_index(connection)
    print(f"Loaded and indexed {len(compounds) - refused:,} compounds from rdkit-data: an NCI "
          f"sample and a ChEMBL series.\n{refused} more were refused as invalid structures.")


def load_file(database: Database, path: Path) -> None:
    """Loads the user's file with molgraph-load. Its other fields stay, as further columns."""
    loader = database.server.stage.loader
    rejects = build_folder() / "demo.rejects.csv"
    rejects.unlink(missing_ok=True)
    if database.run(loader, path.absolute(), "--table", "compounds", "--rejects", rejects,
                    "--jobs", str(len(os.sched_getaffinity(0)))) != 0:
        raise RigError(f"could not load {path}")
    with database.connect() as connection:
        if scalar(connection, "SELECT count(mol) = 0 FROM compounds"):
            raise RigError(f"{path} holds no structure that can be read")
        add_names(connection)
        build_index(connection)


def add_names(connection: Connection) -> None:
    """Where the file has no name field, takes one that reads like it, or else a row number."""
    description = connection.execute("SELECT * FROM compounds LIMIT 0").description or []
    columns = [column.name for column in description if column.name != "mol"]
    if "name" in columns:
        return
    likely = [name for name in columns if name.lower().endswith(("name", "title", "id"))]
    if likely:
        connection.execute("ALTER TABLE compounds ADD name text")
        connection.execute(sql.SQL("UPDATE compounds SET name = {}::text").format(
            sql.Identifier(likely[0])))
    else:
        connection.execute("ALTER TABLE compounds ADD name integer GENERATED ALWAYS AS IDENTITY")


def build_index(connection: Connection) -> None:
    connection.execute("VACUUM ANALYZE")
    connection.execute("CREATE INDEX ON compounds USING mcs (mol)")
