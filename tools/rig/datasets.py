"""Public compounds: those of Debian's rdkit-data, and files in a data folder."""

import csv
import gzip
from collections.abc import Iterable, Sequence
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from psycopg import sql

from tools.rig.server import Connection

RDKIT_DATA = Path("/usr/share/RDKit")
NCI_FILE = RDKIT_DATA / "Data/NCI/first_5K.smi"
SERIES_FILE = RDKIT_DATA / "Contrib/FreeWilson/data/CHEMBL2321810.smi"
ACTIVITY_FILE = RDKIT_DATA / "Contrib/FreeWilson/data/CHEMBL2321810_act.csv"


class Compound(NamedTuple):
    smiles: str
    name: str


def read_smiles(path: Path, limit: int | None = None) -> list[Compound]:
    """Reads lines of a SMILES, white space and a name, gzipped or not."""
    with gzip.open(path, "rt") if path.suffix == ".gz" else path.open() as lines:
        return [Compound(*line.strip().split(maxsplit=1)) for line in islice(lines, limit)]


def read_activities() -> dict[str, float]:
    """The measured activity (higher is more potent) of each compound in SERIES_FILE."""
    with ACTIVITY_FILE.open() as lines:
        return {row["Name"]: float(row["Act"]) for row in csv.DictReader(lines)}


def read_screen(folder: Path) -> list[tuple[Compound, bool]]:
    """The NCI AIDS screen: each compound, named by its row number, and whether it is active."""
    with gzip.open(folder / "nci_aids_screen.csv.gz", "rt") as lines:
        return [(Compound(row["smiles"], str(number)), row["HIV_active"] == "1")
                for number, row in enumerate(csv.DictReader(lines), 1)]


def copy_rows(connection: Connection, table: str, rows: Iterable[Sequence[object]]) -> None:
    statement = sql.SQL("COPY {} FROM STDIN").format(sql.Identifier(table))
    with connection.cursor().copy(statement) as copy:
        for row in rows:
            copy.write_row(row)


def create_compounds(connection: Connection, compounds: Iterable[Compound]) -> int:
    """Makes the table compounds(name, mol), and returns how many SMILES were refused."""
    connection.execute("CREATE TEMPORARY TABLE source (smiles text, name text)")
    copy_rows(connection, "source", compounds)
    connection.execute(
        "CREATE TABLE compounds AS SELECT name, try_molgraph(smiles) AS mol FROM source")
    connection.execute("DROP TABLE source")
    return connection.execute("DELETE FROM compounds WHERE mol IS NULL").rowcount
