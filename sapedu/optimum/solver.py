"""Calling HiGHS, the solver behind scipy's `milp`, and working round two of its faults."""

import os
import tempfile
import threading
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from typing import IO, Any

from scipy.optimize import milp

# Three of the status codes of `milp`. Any other code is a failure.
OPTIMAL = 0
TIMED_OUT = 1
INFEASIBLE = 2
ANSWERS = (OPTIMAL, TIMED_OUT, INFEASIBLE)

DEBUGGING_LINE = b"HighsMipSolverData::"  # how a line begins that HiGHS prints, whatever its options say
STANDARD_OUTPUT = 1  # the file descriptor
HOLDING_OUTPUT = threading.Lock()  # a process has one standard output, so only one thread may hold it back


def solve(program: dict[str, Any], seconds: float) -> Any:
    """The result of `milp` for a program, which is given as keyword arguments. No gap is tolerated."""
    deadline = time.monotonic() + seconds
    with _without_debugging_lines():
        result = milp(**program, options={"time_limit": seconds, "mip_rel_gap": 0})
        if result.status not in ANSWERS:
            # The solver begins by simplifying the program, and that step fails on some tiny programs.
            seconds_left = max(0.0, deadline - time.monotonic())
            result = milp(
                **program, options={"time_limit": seconds_left, "mip_rel_gap": 0, "presolve": False}
            )
    return result


@contextmanager
def _without_debugging_lines() -> Iterator[None]:
    """Hold back the standard output in a file, and afterwards pass on all but the solver's debugging lines.

    The solver is written in C++, and prints straight to the file descriptor. Replacing `sys.stdout` would
    not catch that.
    """
    with ExitStack() as afterwards:  # its callbacks run in reverse order
        if HOLDING_OUTPUT.acquire(blocking=False):
            afterwards.callback(HOLDING_OUTPUT.release)
            with suppress(OSError):  # there may be no standard output, or no place for a temporary file
                true_output = os.dup(STANDARD_OUTPUT)
                afterwards.callback(os.close, true_output)
                held_output = afterwards.enter_context(tempfile.TemporaryFile())
                afterwards.callback(_pass_on, held_output, true_output)
                os.dup2(held_output.fileno(), STANDARD_OUTPUT)
        yield


def _pass_on(held_output: IO[bytes], true_output: int) -> None:
    """Restore the standard output, and write to it whatever other threads have printed in the meantime."""
    os.dup2(true_output, STANDARD_OUTPUT)
    held_output.seek(0)
    with open(STANDARD_OUTPUT, "wb", closefd=False) as output:
        output.writelines(line for line in held_output if not line.startswith(DEBUGGING_LINE))
