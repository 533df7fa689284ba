"""RDKit matches mcs_smarts in both molecules, at the very atoms that mcs() maps."""

import json
import random

import pytest
from rdkit import Chem

from tools.rig import datasets

SCHEMES = {
    "default": {},
    "any atom": {"atom": {"different": 1}},
    "any bond": {"bond": {"different": 0.5}},
    "pairs": {"atom": {"pairs": {"N:O": 0.5, "C:N": 0.25}},
              "bond": {"pairs": {"single:aromatic": 0.5}}},
    "distinguished": {"distinguish": ["charge", "isotope", "aromatic", "ring"]},
    "all different": {"distinguish": ["charge", "isotope", "aromatic", "ring"],
                      "atom": {"different": 0.5}, "bond": {"different": 0.5}},
    "biconnected": {"biconnected": True},
}
AWKWARD = ["[13CH3]C(=O)[O-].[Na+]", "[2H]OC(C)=O", "*c1cc[nH+]cc1", "[NH3]->[Pt](Cl)(Cl)<-[NH3]",
           "Cl[Pt]<-[NH2]C", "C1C2CC3CC1CC(C2)C3", "c1cc[se]c1", "C$C", "[H][H]"]


@pytest.fixture(scope="module")
def pairs():
    """Neighbours in these files are often analogues, and random pairs are not."""
    varied = [compound.smiles for compound in datasets.read_smiles(datasets.NCI_FILE)]
    series = [compound.smiles for compound in datasets.read_smiles(datasets.SERIES_FILE)]
    chance = random.Random(1)
    chosen = (chance.sample(list(zip(varied, varied[1:])), 100)
              + [chance.sample(source, 2) for source in (varied, series) for _ in range(25)]
              + [(a, b) for a in AWKWARD for b in AWKWARD])
    return [pair for pair in chosen if all(map(Chem.MolFromSmiles, pair))]


@pytest.mark.parametrize("scheme", SCHEMES.values(), ids=SCHEMES)
def test_patterns_match(connection, pairs, scheme):
    first, second = map(list, zip(*pairs))
    rows = connection.execute("""
        SELECT a::text, b::text, mcs_smarts(a, b, %(scheme)s), bonds, atoms_a, atoms_b
        FROM unnest(%(a)s::molgraph[], %(b)s::molgraph[]) AS pairs (a, b), mcs(a, b, %(scheme)s)
        """, {"a": first, "b": second, "scheme": json.dumps(scheme)}).fetchall()
    assert len(rows) > 200
    for a, b, smarts, bonds, atoms_a, atoms_b in rows:
        if not atoms_a:
            assert smarts == ""
            continue
        pattern = Chem.MolFromSmarts(smarts)
        assert (pattern.GetNumAtoms(), pattern.GetNumBonds()) == (len(atoms_a), bonds), (a, b)
        for smiles, atoms in ((a, atoms_a), (b, atoms_b)):
            matches = Chem.MolFromSmiles(smiles).GetSubstructMatches(pattern, maxMatches=100_000)
            assert set(atoms) in map(set, matches), (a, b, smarts)
