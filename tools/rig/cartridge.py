"""Makes the RDKit cartridge installable on a private server, as a peer and a neighbour."""

import re

from tools.rig.stage import RigError, Stage, postgres_folder

# Debian's script gives its two @= operators the commutator and negator of =, which current
# releases of PostgreSQL 15 refuse.
FAULTY_OPERATOR = re.compile(r"CREATE OPERATOR @= \(.*?\);", re.DOTALL)
FAULTY_LINE = re.compile(r"^\s*(COMMUTATOR|NEGATOR) = .*\n", re.MULTILINE)


def stage_cartridge(stage: Stage) -> None:
    """Stages a mended copy of the cartridge's install script. The system's copy is only read."""
    scripts = list((postgres_folder("sharedir") / "extension").glob("rdkit--*.sql"))
    if not scripts:
        raise RigError("the RDKit cartridge is not installed: run tools/setup bench")
    stage.extension_folder.mkdir(parents=True, exist_ok=True)
    for script in scripts:
        mended = FAULTY_OPERATOR.sub(
            lambda operator: FAULTY_LINE.sub("", operator[0]), script.read_text())
        (stage.extension_folder / script.name).write_text(mended)
    stage.publish()
