"""Checks a mapping against the definition of a common substructure, with no code of molgraph's.

It does no search: whether the mapping is a largest one is for the expected size to say.
"""

from functools import cache

import networkx
from rdkit import Chem


@cache
def heavy_graph(smiles):
    """The atoms other than hydrogen, under RDKit's atom numbers, and the block of each bond."""
    molecule = Chem.MolFromSmiles(smiles)
    graph = networkx.Graph()
    for atom in molecule.GetAtoms():
        if atom.GetAtomicNum() != 1:
            graph.add_node(atom.GetIdx(), element=atom.GetAtomicNum())
    for bond in molecule.GetBonds():
        ends = bond.GetBeginAtomIdx(), bond.GetEndAtomIdx()
        if all(end in graph for end in ends):
            graph.add_edge(*ends, type=bond.GetBondType())
    for number, block in enumerate(networkx.biconnected_component_edges(graph)):
        for ends in block:
            graph.edges[ends].update(block=number, is_bridge=len(block) == 1)
    return graph


def find_fault(smiles_a, smiles_b, atoms_a, atoms_b, size):
    """Why atoms_a[i] -> atoms_b[i] is no common substructure of that size, or None if it is."""
    a, b = heavy_graph(smiles_a), heavy_graph(smiles_b)
    if not len(atoms_a) == len(set(atoms_a)) == len(set(atoms_b)) == len(atoms_b):
        return "not one to one"
    if not (set(atoms_a) <= set(a) and set(atoms_b) <= set(b)):
        return "not a heavy atom"
    image = dict(zip(atoms_a, atoms_b))
    if any(a.nodes[atom] != b.nodes[image[atom]] for atom in image):
        return "elements differ"

    part = networkx.Graph(a.subgraph(atoms_a))
    bonds = {frozenset(ends): (a.edges[ends], b.get_edge_data(image[ends[0]], image[ends[1]]))
             for ends in part.edges}
    if any(in_b is None for _, in_b in bonds.values()) or len(bonds) != b.subgraph(atoms_b).size():
        return "not induced"
    if any(in_a["type"] != in_b["type"] for in_a, in_b in bonds.values()):
        return "bond types differ"
    if networkx.number_connected_components(part) > 1:
        return "not connected"

    # Each block of the part lies within one block of a molecule, so one bond speaks for it.
    blocks = list(networkx.biconnected_component_edges(part))
    for side in (0, 1):
        hosts = [bonds[frozenset(block[0])][side] for block in blocks]
        if any(len(block) == 1 and not host["is_bridge"] for block, host in zip(blocks, hosts)):
            return "bridge not preserved"
        if len({host["block"] for host in hosts}) != len(hosts):
            return "blocks not preserved"

    return None if len(part) + len(bonds) == size else "wrong size"
