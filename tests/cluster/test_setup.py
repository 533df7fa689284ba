"""tools/setup installs just what is missing, or says how. Its system commands are stand-ins."""

import shutil
import subprocess

import pytest

from tools.rig.stage import CHECKOUT

SETUP = CHECKOUT / "tools/setup"


@pytest.fixture
def run_setup(tmp_path):
    """Runs `tools/setup demo` on a PATH that holds only what the test put there."""
    for name in ("bash", "comm", "grep", "realpath", "sed", "sort"):
        (tmp_path / name).symlink_to(shutil.which(name))

    def run(user, missing, sudo=False):
        scripts = {"id": f"echo {user}", "apt-get": 'echo "apt-get $*"',
                   "dpkg-query": f'{shutil.which("dpkg-query")} "$@" | grep -v " {missing}$"'}
        if sudo:
            scripts["sudo"] = 'echo "sudo $*"'
        for name, script in scripts.items():
            (tmp_path / name).write_text(f"#!/bin/sh\n{script}\n")
            (tmp_path / name).chmod(0o755)
        return subprocess.run([SETUP, "demo"], env={"PATH": str(tmp_path)}, text=True,
                              capture_output=True)
    return run


def test_does_nothing_when_the_purpose_lacks_nothing(run_setup):
    result = run_setup(user=0, missing="python3-pytest")
    assert (result.returncode, result.stdout, result.stderr) == (0, "", "")


def test_root_installs_only_what_is_missing(run_setup):
    result = run_setup(user=0, missing="rdkit-data")
    command = result.stdout.splitlines()[-1].split()
    assert [word for word in command if word[0] != "-"] == ["apt-get", "install", "rdkit-data"]


def test_another_user_goes_through_sudo(run_setup):
    result = run_setup(user=1000, missing="rdkit-data", sudo=True)
    assert (result.returncode, result.stdout) == (0, f"sudo {SETUP} demo\n")


def test_without_sudo_the_user_is_told_what_to_run(run_setup):
    result = run_setup(user=1000, missing="rdkit-data")
    assert (result.returncode, result.stdout) == (1, "")
    assert "missing: rdkit-data" in result.stderr and f"{SETUP} demo" in result.stderr
