"""The compounds that a run works on. None is left out for its size or shape."""

import hashlib
import random
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from tools.rig import datasets
from tools.rig.datasets import Compound

HELD_OUT = 100  # Of rdkit-data's compounds, as queries.
POTENT = 7.0  # The activity from which a compound of rdkit-data's series counts as active.


@dataclass(frozen=True)
class Inputs:
    source: str
    rows: list[Compound]  # In random order, so any prefix is a sample.
    queries: list[Compound]
    screen: list[tuple[Compound, bool]]  # With whether each is active.
    nci: list[Compound]

    def digest(self) -> str:
        """Tells whether a kept database holds these compounds."""
        return hashlib.sha256(repr((self.rows, self.screen)).encode()).hexdigest()


def from_folder(folder: Path, rows: int | None, queries: int) -> Inputs:
    screen = datasets.read_screen(folder)
    return Inputs(
        source="chembl_1m, chembl_queries and nci_aids_screen",
        rows=datasets.read_smiles(folder / "chembl_1m.smi.gz", rows),
        queries=datasets.read_smiles(folder / "chembl_queries.smi.gz", queries),
        screen=screen,
        nci=[compound for compound, _ in screen])


def from_rdkit_data(rows: int | None, queries: int) -> Inputs:
    nci = datasets.read_smiles(datasets.NCI_FILE)
    series = datasets.read_smiles(datasets.SERIES_FILE)
    activities = datasets.read_activities()
    pool = nci + series
    random.Random(1).shuffle(pool)
    return Inputs(
        source="rdkit-data (too small for the targets, which are set for a million rows)",
        rows=pool[HELD_OUT:][:rows],
        queries=pool[:HELD_OUT][:queries],
        screen=[(compound, activities[compound.name] >= POTENT) for compound in series],
        nci=nci)


def write_smiles(path: Path, compounds: Iterable[Compound]) -> Path:
    with path.open("w") as lines:
        lines.writelines(f"{smiles}\t{name}\n" for smiles, name in compounds)
    return path
