"""Runs molgraph-load in a test's folder, and looks at what it left."""

import csv
import subprocess


class Loader:
    def __init__(self, program, database, folder):
        self.program = program
        self.database = database
        self.environment = database.environment
        self.folder = folder

    def __call__(self, *arguments, input=b"", status=0):
        process = self.start(*arguments)
        output, errors = process.communicate(
            input.encode() if isinstance(input, str) else input, timeout=120)
        assert process.returncode == status, errors.decode()
        return subprocess.CompletedProcess(arguments, status, output.decode(), errors.decode())

    def start(self, *arguments, stderr=subprocess.PIPE):
        return subprocess.Popen(
            [self.program, *arguments], cwd=self.folder, env=self.environment,
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=stderr)

    def fails(self, *arguments, input=b""):
        """The message of a load that must fail and leave no object behind."""
        before = self.objects()
        message = self(*arguments, input=input, status=1).stderr
        assert self.objects() == before
        return message

    def file(self, name, text):
        (self.folder / name).write_text(text)
        return name

    def objects(self):
        with self.database.connect() as connection:
            return rows(connection, """
                SELECT relname, relnatts FROM pg_class WHERE oid >= 16384 AND relname !~ '^pg_toast'
                UNION ALL SELECT proname, 0 FROM pg_proc WHERE oid >= 16384 ORDER BY 1""")


def rows(connection, query):
    return connection.execute(query).fetchall()


def columns(connection, table):
    return ", ".join(text for text, in connection.execute(
        """SELECT attname || ' ' || format_type(atttypid, atttypmod) FROM pg_attribute
           WHERE attrelid = %s::regclass AND attnum > 0 ORDER BY attnum""", [table]))


def read_rejects(path):
    if not path.exists():
        return []
    with path.open(newline="") as file:
        return list(csv.DictReader(file))
