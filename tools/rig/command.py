"""How every command on the rig ends: servers stopped, and a failure told without a traceback."""

import sys
from collections.abc import Callable
from typing import NoReturn

import psycopg

from tools.rig.server import unwind_on_termination
from tools.rig.stage import RigError


def run_command(main: Callable[[], int]) -> NoReturn:
    unwind_on_termination()
    try:
        sys.exit(main())
    except (RigError, psycopg.Error, OSError) as error:
        sys.stdout.flush()
        sys.exit(f"error: {error}")
    except KeyboardInterrupt:
        sys.exit(130)
