"""Clients that write to and search one indexed table at the same time."""

import random
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

from index_searches import (
    check_filter, check_ranking, corpus, create_corpus, fill, literal, sample_queries)

SLICES = 8


def create_table(connection):
    create_corpus(connection)
    connection.execute("CREATE INDEX ON corpus (number)")
    connection.execute("CREATE TABLE compounds (id int PRIMARY KEY, mol molgraph)")
    connection.execute("CREATE INDEX by_mcs ON compounds USING mcs (mol)")
    fill(connection, "compounds", 2)


class Client:
    """A connection that repeats one step. Clients that write need different numbers."""

    def __init__(self, database, number):
        self.connection = database.connect()
        self.number = number
        self.chance = random.Random(number)
        self.queries = [q for q in sample_queries(self.connection, number, 100) if len(q) < 80]
        self.steps = 0

    def write(self):
        """Deletes, updates and inserts rows of its own, so writers never wait for each other. One
        transaction in five is rolled back."""
        ids = [slot * SLICES + self.number for slot in self.chance.sample(range(500), 60)]
        numbers = self.chance.sample(range(len(corpus())), 40)
        with self.connection.transaction(force_rollback=self.chance.random() < 0.2):
            self.connection.execute("DELETE FROM compounds WHERE id = ANY (%s)", [ids[:20]])
            self.connection.execute("""
                INSERT INTO compounds
                SELECT id, mol FROM unnest(%s::int[], %s::int[]) AS new (id, number)
                JOIN corpus USING (number)
                ON CONFLICT (id) DO UPDATE SET mol = excluded.mol""", [ids[20:], numbers])

    def search(self):
        """Holds the index to a scan under the same snapshot."""
        query = literal(self.chance.choice(self.queries))
        with self.connection.transaction():
            self.connection.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ")
            check_ranking(self.connection, "compounds",
                          f"mol {self.chance.choice(['<->', '<#>'])} {query}",
                          self.chance.choice([1, 10, 100, None]))
            check_filter(self.connection, "compounds",
                         f"mcs_similar(mol, {query}, {self.chance.random()})")

    def vacuum(self):
        self.connection.execute("VACUUM (INDEX_CLEANUP ON, TRUNCATE OFF) compounds")
        self.connection.execute("SELECT pg_sleep(0.02)")


@contextmanager
def running(database, jobs):
    """Runs a client for each job, such as Client.write, until the block ends. Gives the clients,
    and a wait(seconds) that ends early if one fails. A failure is raised at the end."""
    clients = [Client(database, number) for number in range(len(jobs))]
    stop = threading.Event()

    def repeat(client, job):
        try:
            while not stop.is_set():
                job(client)
                client.steps += 1
        finally:
            stop.set()

    with ThreadPoolExecutor(len(jobs)) as pool:
        results = [pool.submit(repeat, client, job) for client, job in zip(clients, jobs)]
        try:
            yield clients, stop.wait
        finally:
            stop.set()
            pool.shutdown()
            for client in clients:
                client.connection.close()
            for result in results:
                result.result()


def wait_for_steps(clients, wait, steps):
    while min(client.steps for client in clients) < steps and not wait(0.01):
        pass
