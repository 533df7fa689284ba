"""The searches that are timed, ours and the cartridge's. %(query)s is a SMILES."""

FINGERPRINT = "morganbv_fp(%(query)s::mol)"


def scan(table: str = "compounds", scheme: str = "") -> str:
    option = f", scheme => '{scheme}'" if scheme else ""
    return (f"SELECT id FROM {table} "
            f"ORDER BY mcs_similarity(mol, %(query)s::molgraph{option}) DESC LIMIT 10")


def peer_scan(table: str = "fingerprints") -> str:
    return f"SELECT id FROM {table} ORDER BY tanimoto_sml(fp, {FINGERPRINT}) DESC LIMIT 10"


def nearest(table: str = "compounds", operator: str = "<->", limit: int = 10) -> str:
    return f"SELECT id FROM {table} ORDER BY mol {operator} %(query)s::molgraph LIMIT {limit}"


def peer_nearest(table: str = "fingerprints", limit: int = 10) -> str:
    return f"SELECT id FROM {table} ORDER BY fp <%%> {FINGERPRINT} LIMIT {limit}"


def threshold(table: str = "compounds") -> str:
    return f"SELECT id FROM {table} WHERE mcs_similar(mol, %(query)s::molgraph, 0.7)"


def peer_threshold(table: str = "fingerprints") -> str:
    """The server's rdkit.tanimoto_threshold is 0.7."""
    return f"SELECT id FROM {table} WHERE fp %% {FINGERPRINT}"


def join(actives: int) -> str:
    return ("SELECT s.id, c.id FROM screen s JOIN compounds c ON mcs_similar(c.mol, s.mol, 0.7) "
            f"WHERE s.hit <= {actives}")


def peer_join(actives: int) -> str:
    return ("SELECT s.id, f.id FROM screen_fingerprints s JOIN fingerprints f ON f.fp %% s.fp "
            f"WHERE s.hit <= {actives}")
