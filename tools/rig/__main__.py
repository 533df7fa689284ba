"""Runs the current build on a private server, in a database called molgraph.

  eval "$(tools/server start)"    start one, and point this shell's clients at it
  tools/server restart            install the build again and restart, keeping the data
  tools/server stop               stop it and delete its files
  tools/server run COMMAND...     start one for a single command, such as psql

The build is in $MOLGRAPH_BUILD, or else in build/.
"""

import argparse
import os
import shlex
from pathlib import Path

from tools.rig.command import run_command
from tools.rig.server import Database, Server, make_private_folder
from tools.rig.stage import RigError, Stage

DATABASE = "molgraph"


def setting(text: str) -> tuple[str, str]:
    name, value = text.split("=", 1)
    return name, value


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="tools/server", description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    actions = parser.add_subparsers(dest="action", required=True)
    start, restart, stop, run = map(actions.add_parser, ("start", "restart", "stop", "run"))
    for action in (start, restart, run):
        action.add_argument("-c", dest="settings", metavar="NAME=VALUE", type=setting, default=[],
                            action="append", help="a server setting")
    for action in (start, run):
        action.add_argument("--extensions", metavar="A,B", default="molgraph",
                            help="the extensions to create (default: molgraph)")
    for action in (restart, stop):
        action.add_argument("home", nargs="?", default=os.environ.get("MOLGRAPH_SERVER"),
                            help="the server's folder (default: $MOLGRAPH_SERVER)")
    run.add_argument("command")
    run.add_argument("arguments", nargs=argparse.REMAINDER)
    return parser.parse_args()


def start_new(arguments: argparse.Namespace) -> Database:
    home = make_private_folder()
    server = Server(Stage(home / "stage"), dict(arguments.settings), home)
    try:
        server.stage.install()
        extensions = arguments.extensions.replace(",", " ").split()
        return server.start().create_database(DATABASE, extensions)
    except BaseException:
        server.destroy()
        raise


def find_existing(folder: str | None) -> Server:
    if not folder:
        raise RigError("name the server's folder, or set MOLGRAPH_SERVER")
    home = Path(folder).resolve()
    if not (home / "data" / "private.conf").exists():
        raise RigError(f"{home} is not the folder of a private server")
    return Server(Stage(home / "stage"), home=home)


def main() -> int:
    arguments = parse_arguments()
    if arguments.action == "start":
        server = start_new(arguments).server
        variables = {"MOLGRAPH_SERVER": str(server.home), **server.variables(DATABASE)}
        for name, value in variables.items():
            print(f"export {name}={shlex.quote(value)}")
        print("unset PGHOSTADDR PGSERVICE")
    elif arguments.action == "run":
        database = start_new(arguments)
        try:
            return database.run(arguments.command, *arguments.arguments)
        finally:
            database.server.destroy()
    elif arguments.action == "restart":
        server = find_existing(arguments.home)
        if server.is_running():
            server.stop()
        server.settings.update(arguments.settings)
        server.stage.install()
        server.start()
    else:
        find_existing(arguments.home).destroy()
    return 0


if __name__ == "__main__":
    run_command(main)
