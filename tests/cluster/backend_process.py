"""Watching and limiting the process behind a connection to one of the tests' own servers."""

import resource
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import psycopg

from tools.rig.server import server_account

MEGABYTE = 1 << 20


def status_bytes(connection, field):
    for line in Path(f"/proc/{connection.info.backend_pid}/status").read_text().splitlines():
        if line.startswith(f"{field}:"):
            return int(line.split()[1]) * 1024
    raise KeyError(field)


def private_memory(connection):
    """Bytes in use, apart from shared buffers and libraries. Counts malloc as well as palloc."""
    return status_bytes(connection, "RssAnon")


def processor_seconds(connection):
    """The time that the backend has run for. A busy machine does not stretch it."""
    return int(Path(f"/proc/{connection.info.backend_pid}/schedstat").read_text().split()[0]) / 1e9


def cap_memory(connection, headroom):
    """Lets the address space grow by `headroom` bytes only; None lifts the cap."""
    limit = resource.RLIM_INFINITY if headroom is None else (
        status_bytes(connection, "VmSize") + headroom)
    account = server_account()
    # A process of the same account needs no privilege for this.
    subprocess.run(
        ["prlimit", f"--pid={connection.info.backend_pid}", f"--as={limit}:"], check=True,
        user=account.pw_uid if account else None, group=account.pw_gid if account else None)


def cancel_after(connection, delay, query, parameters=None):
    """Cancels a query after `delay` seconds. Returns the processor time from then until it ended,
    or None if it had finished by itself."""
    with ThreadPoolExecutor(1) as pool:
        running = pool.submit(connection.execute, query, parameters)
        deadline = time.monotonic() + delay
        while not running.done() and time.monotonic() < deadline:
            time.sleep(0.002)
        if running.done():
            running.result()
            return None
        before = processor_seconds(connection)
        connection.cancel()
        try:
            running.result()
        except psycopg.errors.QueryCanceled:
            pass
        return processor_seconds(connection) - before
