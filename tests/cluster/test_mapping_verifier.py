"""The verifier rejects each kind of wrong mapping."""

import pytest

from mapping_verifier import find_fault


@pytest.mark.parametrize("a, b, atoms_a, atoms_b, size, fault", [
    ("CCO", "OCC", [0, 1, 2], [2, 1, 0], 5, None),
    ("CC1CC1", "C1CC1C", [0, 1, 2, 3], [3, 2, 1, 0], 8, None),
    ("C", "O", [], [], 0, None),
    ("CC", "CC", [0, 1], [0, 0], 3, "not one to one"),
    ("[2H]C", "[2H]C", [0, 1], [0, 1], 3, "not a heavy atom"),
    ("CO", "CN", [0, 1], [0, 1], 3, "elements differ"),
    ("CCC", "C1CC1", [0, 1, 2], [0, 1, 2], 5, "not induced"),
    ("C1CC1", "CCC", [0, 1, 2], [0, 1, 2], 6, "not induced"),
    ("C=C", "CC", [0, 1], [0, 1], 3, "bond types differ"),
    ("COC", "CNC", [0, 2], [0, 2], 2, "not connected"),
    ("CCC", "C1CCCC1", [0, 1, 2], [0, 1, 2], 5, "bridge not preserved"),
    ("C1CCCC1", "CCC", [0, 1, 2], [0, 1, 2], 5, "bridge not preserved"),
    ("C1CC12CC2", "C1C3C12CC2O3", [0, 1, 2, 3, 4], [0, 1, 2, 3, 4], 11, "blocks not preserved"),
    ("CCO", "CCO", [0, 1], [0, 1], 5, "wrong size"),
])
def test_verdict(a, b, atoms_a, atoms_b, size, fault):
    assert find_fault(a, b, atoms_a, atoms_b, size) == fault
