"""Loads compounds into a private server and searches them."""

import argparse
import os
from pathlib import Path

import psycopg

from tools.demo import load, page, tour
from tools.rig.command import run_command
from tools.rig.server import Database, Server, scalar, temporary_stage
from tools.rig.shards import create_sharded_table
from tools.rig.stage import RigError, build_folder

ASPIRIN = "CC(=O)Oc1ccccc1C(=O)O"


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python3 -m tools.demo", description=__doc__)
    parser.add_argument("action", choices=["search", "shards", "psql"])
    parser.add_argument("--query", default="", help="a SMILES (default: aspirin)")
    parser.add_argument("--file", default="", help="compounds to load (default: rdkit-data's)")
    parser.add_argument("--page", default="", help="the page of top hits (default: in the build)")
    return parser.parse_args()


def read_query(database: Database, typed: str) -> str:
    """The query as the type prints it. A bad one fails here, before the load."""
    text = os.fsencode(typed).decode(errors="replace") or ASPIRIN
    with database.connect() as connection:
        try:
            return str(scalar(connection, "SELECT molgraph(%s::text)::text", [text]))
        except psycopg.DatabaseError as error:
            raise RigError(f"cannot read the query {text}\n{error}") from error


def search_shards(database: Database, query: str) -> None:
    stage = database.server.stage
    with database.connect() as connection:
        rows = connection.execute(
            "SELECT coalesce(name::text, ''), mol FROM compounds WHERE mol IS NOT NULL").fetchall()
    with Server(stage) as first, Server(stage) as second:
        coordinator = create_sharded_table(database.server, [first, second], rows)
        tour.show_shards(coordinator, Database(first, coordinator.name), query)


def main() -> int:
    arguments = parse_arguments()
    with temporary_stage() as stage, Server(stage) as server:
        database = server.create_database("demo")
        query = read_query(database, arguments.query)
        if arguments.file:
            load.load_file(database, Path(arguments.file).expanduser())
        else:
            load.load_samples(database)

        if arguments.action == "psql":
            print(f"\nTry:  {tour.nearest(query)};\nThe database is deleted when you leave.\n")
            return database.run("psql")
        if arguments.action == "shards":
            search_shards(database, query)
            return 0

        tour.show_searches(database, query)
        if not arguments.file:
            tour.show_activities(database)
        path = Path(arguments.page or build_folder() / "demo.html")
        page.write_page(database, query, path)
        print(f"The top hits, drawn with the shared parts highlighted: {path}")
        print("Next: make demo QUERY='<SMILES>' FILE=<your compounds>, or make psql")
    return 0


if __name__ == "__main__":
    run_command(main)
