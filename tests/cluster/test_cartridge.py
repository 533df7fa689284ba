"""molgraph and the RDKit cartridge share a database, and docs/cartridge.md's examples run."""

import re

import pytest

from tools.rig import datasets
from tools.rig.cartridge import stage_cartridge
from tools.rig.server import scalar
from tools.rig.stage import CHECKOUT


@pytest.fixture(params=[("rdkit", "molgraph"), ("molgraph", "rdkit")], ids=" then ".join)
def both(request, stage, new_database):
    """Both extensions, and a cartridge user's table: molecules(name, m mol)."""
    stage_cartridge(stage)
    with new_database(request.param).connect() as connection:
        connection.execute("CREATE TABLE molecules (m mol, name text)")
        datasets.copy_rows(connection, "molecules", datasets.read_smiles(datasets.NCI_FILE, 500))
        yield connection


def test_a_converted_column_keeps_its_structures(both):
    assert both.execute("""
        SELECT count(*), count(*) FILTER (
            WHERE molgraph_atoms(m::text::molgraph) = mol_numheavyatoms(m)
              AND molgraph_smiles(m::text::molgraph)::mol = m)
        FROM molecules""").fetchall() == [(500, 500)]


def test_shared_operator_names_resolve_by_type(both):
    assert both.execute("""
        SELECT 'CCO'::molgraph <#> 'CCN', 'CCO'::molgraph % 'OCC', 'CCO'::molgraph = 'OCC',
               morganbv_fp('CCO'::mol) <#> morganbv_fp('OCC'::mol),
               morganbv_fp('CCO'::mol) % morganbv_fp('OCC'::mol), 'CCO'::mol = 'OCC'
    """).fetchall() == [(-3, True, True, 0, True, True)]


def test_the_documented_move(both):
    examples = re.findall(r"```sql\n(.*?)```", (CHECKOUT / "docs/cartridge.md").read_text(), re.S)
    *conversion, combined_query = examples
    for example in conversion:
        both.execute(example)
    assert scalar(both, "SELECT count(graph) FROM molecules") == 500
    hits = both.execute(combined_query).fetchall()
    scores = [by_substructure for _, by_substructure, _ in hits]
    assert len(hits) == 10 and scores == sorted(scores, reverse=True)
    assert all(0 < by_fingerprint <= 1 for _, _, by_fingerprint in hits)
