"""Runs make as a user does, also from within `make test`."""

import os
import subprocess

from tools.rig.stage import CHECKOUT, build_folder, configured_pg_config


def make(*arguments, folder=CHECKOUT, build=None, typed="", succeeds=True):
    """Returns the output and the errors, as one text. `typed` is the standard input.

    The umask is a strict one, which must not keep anything from the server.
    """
    environment = {name: value for name, value in os.environ.items()
                   if name not in ("MAKEFLAGS", "MAKELEVEL", "MFLAGS")}
    environment.setdefault("CCACHE_DIR", str(build_folder() / "ccache"))
    result = subprocess.run(
        ["make", f"BUILD={build or build_folder()}", f"PG_CONFIG={configured_pg_config()}",
         *arguments], cwd=folder, env=environment, input=typed, text=True, umask=0o077,
        stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    assert (result.returncode == 0) == succeeds, result.stdout
    return result.stdout
