"""The build, installed under a private folder where a server finds it (extension_destdir)."""

import os
import subprocess
from dataclasses import dataclass
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[2]


class RigError(Exception):
    """A failure whose message is all that the user needs."""


def build_folder() -> Path:
    """The CMake build folder: $MOLGRAPH_BUILD, or build/ in the checkout."""
    return Path(os.environ.get("MOLGRAPH_BUILD") or CHECKOUT / "build").resolve()


def configured_pg_config() -> str:
    """The pg_config that the build was made for."""
    cache = build_folder() / "CMakeCache.txt"
    if cache.exists():
        for line in cache.read_text().splitlines():
            if line.startswith("PG_CONFIG:"):
                return line.partition("=")[2]
    raise RigError(f"there is no build in {build_folder()}: run make first")


def postgres_folder(name: str) -> Path:
    """A folder of the PostgreSQL installation, by its pg_config name, such as "bindir"."""
    answer = subprocess.check_output([configured_pg_config(), f"--{name}"], text=True)
    return Path(answer.rstrip("\n"))


@dataclass(frozen=True)
class Stage:
    """A tree of installed files. `root` stands for the root of the file system."""

    root: Path

    def install(self) -> "Stage":
        """Copies the build here, so the server needs no access to the checkout."""
        configured_pg_config()
        self.root.mkdir(exist_ok=True)
        # After `sudo make install` this file is root's, and CMake could not overwrite it.
        (build_folder() / "install_manifest.txt").unlink(missing_ok=True)
        subprocess.run(
            ["cmake", "--install", str(build_folder())],
            env={**os.environ, "DESTDIR": str(self.root)}, stdout=subprocess.DEVNULL, check=True)
        return self.publish()

    def publish(self) -> "Stage":
        """Lets the server's account read the files, whatever the umask was."""
        subprocess.run(["chmod", "-R", "a+rX", str(self.root)], check=True)
        return self

    @property
    def extension_folder(self) -> Path:
        return self.root / postgres_folder("sharedir").relative_to("/") / "extension"

    @property
    def loader(self) -> Path:
        for path in self.root.rglob("molgraph-load"):
            if path.is_file():
                return path
        raise RigError(f"molgraph-load is not installed under {self.root}")
