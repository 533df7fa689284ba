"""What `make install` and `make package` install works once the checkout is gone."""

import re
import shutil
import subprocess

import pytest

from make_command import make
from tools.rig import datasets
from tools.rig.server import Server, make_private_folder, scalar
from tools.rig.stage import CHECKOUT, Stage, build_folder


def output(*command):
    return subprocess.check_output(command, text=True)


@pytest.fixture(scope="module")
def products():
    """A folder with installed/, molgraph.deb and unpacked/, made by a checkout since deleted."""
    folder = make_private_folder()
    try:
        copy = folder / "checkout"
        shutil.copytree(CHECKOUT, copy, ignore=lambda parent, names: [
            name for name in names
            if name == ".git" or (CHECKOUT / parent / name / "CMakeCache.txt").exists()])
        # With the same flags and layout, the compiler cache has every object already.
        werror = re.search(r"MOLGRAPH_WERROR:.*", (build_folder() / "CMakeCache.txt").read_text())
        for tree in ("installed", "unpacked"):
            (folder / tree).mkdir()
            (folder / tree).chmod(0o755)
        make("install", "package", f"DESTDIR={folder / 'installed'}", f"CMAKE_FLAGS=-D{werror[0]}",
             folder=copy, build="build")
        [package] = copy.glob("build/*.deb")
        package.rename(folder / "molgraph.deb")
        shutil.rmtree(copy)
        output("dpkg-deb", "--extract", folder / "molgraph.deb", folder / "unpacked")
        yield folder
    finally:
        shutil.rmtree(folder)


@pytest.mark.parametrize("tree", ["installed", "unpacked"])
def test_extension_loader_and_search_work(products, tree, tmp_path):
    stage = Stage(products / tree)
    with Server(stage) as server:
        database = server.create_database("chemistry")
        subprocess.run([stage.loader, datasets.SERIES_FILE, "--table", "compounds", "--index"],
                       env=database.environment, cwd=tmp_path, check=True)
        series = datasets.read_smiles(datasets.SERIES_FILE)
        with database.connect() as connection:
            assert scalar(connection, "SELECT count(*) FROM compounds") == len(series)
            assert scalar(connection, "SELECT mol <-> %s FROM compounds ORDER BY 1 LIMIT 1",
                          [series[0].smiles]) == 0
    # The server would fall back on a copy installed on the system.
    assert (stage.extension_folder / "molgraph.control").exists()
    assert list(stage.root.rglob("molgraph.so"))


def test_the_package_depends_on_the_server_and_the_libraries(products):
    package = products / "molgraph.deb"
    assert output("dpkg-deb", "--field", package, "Package").strip() == "postgresql-15-molgraph"
    depends = {entry.split()[0]
               for entry in output("dpkg-deb", "--field", package, "Depends").split(",")}
    assert {"postgresql-15", "librdkit1", "libpq5", "libstdc++6"} <= depends
    assert not any(name.endswith("-dev") for name in depends)
    assert "Inst postgresql-15-molgraph" in output(
        "apt-get", "install", "--simulate", "--reinstall", "--allow-downgrades", package)


def test_the_packages_files_are_roots_and_readable(products):
    entries = [line.split() for line in
               output("dpkg-deb", "--contents", products / "molgraph.deb").splitlines()]
    assert {entry[1] for entry in entries} == {"root/root"}
    assert {entry[0] for entry in entries} <= {"drwxr-xr-x", "-rwxr-xr-x", "-rw-r--r--"}
    assert {"./usr/bin/molgraph-load", "./usr/lib/postgresql/15/lib/molgraph.so",
            "./usr/share/doc/postgresql-15-molgraph/copyright"} <= {entry[5] for entry in entries}
