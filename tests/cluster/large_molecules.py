"""SMILES of made-up molecules at the limits, 1,000 heavy atoms and 200 rings, in several shapes."""

import random

import networkx

ATOMS = 1000
RINGS = 200
DEGREE = 127  # RDKit keeps a valence in a signed byte.


def to_smiles(graph, elements=("C",)):
    """Seeded random elements, and a dummy atom where carbon has too few bonds. Every bond is
    single, and is written as a ring closure."""
    choose = random.Random(1).choice
    atoms = {node: "*" if degree > 4 else "C" if degree > 2 else choose(elements)
             for node, degree in graph.degree}
    for number, ends in enumerate(graph.edges, 1):
        for end in ends:
            atoms[end] += f"%({number})"
    return ".".join(atoms.values())


def stretch(graph):
    """Puts atoms into the bonds, in turn, until there are ATOMS of them."""
    graph = networkx.convert_node_labels_to_integers(graph)
    while len(graph) < ATOMS:
        for a, b in list(graph.edges)[:ATOMS - len(graph)]:
            graph.remove_edge(a, b)
            networkx.add_path(graph, [a, len(graph), b])
    return graph


def add_hairs(graph):
    """Hangs an atom on each atom."""
    graph.add_edges_from([(node, ("hair", node)) for node in graph])
    return graph


def fullerene():
    """The cage of C60: an icosahedron with its corners cut off."""
    solid = networkx.icosahedral_graph()
    cage = networkx.Graph()
    for a, b in solid.to_directed().edges:
        cage.add_edge((a, b), (b, a))
        cage.add_edges_from(((a, b), (a, c)) for c in networkx.common_neighbors(solid, a, b))
    return to_smiles(cage)


def random_cage(rings):
    return networkx.random_regular_graph(3, 2 * rings - 2, seed=1)


MIXED = ("C", "N", "O", "[SiH2]", "P", "S", "[Se]")
FULLERENE = fullerene()
# With the fullerene, this exhausts the work budget.
FLAKE = to_smiles(networkx.hexagonal_lattice_graph(4, 4))

LARGEST = {
    "chain": "C" * ATOMS,
    "macrocycle": to_smiles(networkx.cycle_graph(ATOMS)),
    "tree": to_smiles(networkx.full_rary_tree(3, ATOMS)),
    "stars": ("*" + "(C)" * (DEGREE - 3)) * (ATOMS // (DEGREE - 2)),
    "metal_star": "[Fe]" + "".join(f"({'C' * (arm % 7 + 1)}{'NOS'[arm % 3] * 3})"
                                   for arm in range(DEGREE)),
    "loose_atoms": ".".join("CNOS" * (ATOMS // 4)),
    "chain_of_rings": "C1CCCC1" * RINGS,
    "ladder": to_smiles(networkx.ladder_graph(RINGS + 1)) + "." + "C" * (ATOMS - 2 * RINGS - 2),
    "stretched_ladder": to_smiles(stretch(networkx.ladder_graph(RINGS + 1)), MIXED),
    "sheet": to_smiles(networkx.hexagonal_lattice_graph(10, RINGS // 10)),
    "big_cage": to_smiles(stretch(random_cage(RINGS)), MIXED),
    "hairy_sheet": to_smiles(add_hairs(networkx.hexagonal_lattice_graph(10, RINGS // 10))),
    "spindle": to_smiles(stretch(networkx.complete_bipartite_graph(2, DEGREE)), MIXED),
    "small_cages": "C12CNC(OC1)C(CC)C2" * (RINGS // 2),
    "fullerenes": ".".join([FULLERENE] * 6),
}
