"""`exact`: the optimum, and the proof that it is one.

If no seminar's sizes have a hole, the problem is easy (`no_holes`). Otherwise there are three stages, which
end as soon as the best assignment is proven.

1. Greedy, repaired to meet the `demands`, gives a first assignment (`heuristics`).
2. The Lagrangian `upper_bound` rules out most sizes and seats (`branch_and_bound`).
3. A solver decides the rest (`integer_program`).
"""

import math
import time
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from numbers import Real
from typing import Any

import pandas as pd
from scipy.optimize import milp

from .._support.progress import clock
from .._support.wording import html_table, number
from ..algorithms import greedy
from ..model import Assignment, Instance, Result
from .branch_and_bound import Branch, BranchAndBound
from .demands import Options, Problem
from .heuristics import greedy_within, repair
from .integer_program import IntegerProgram
from .no_holes import best_without_holes, has_holes

OPTIMAL, TIMED_OUT, INFEASIBLE = 0, 1, 2  # three of milp's status codes
SECONDS_TO_EXPLAIN = 1.0
OUT_OF_TIME = "time ran out"
TOO_FINE = "many assignments differ by less than the solver can tell apart, at profits this large"


@dataclass(frozen=True, repr=False)
class Solution(Result):
    """What `exact` found, and how sure it is.

    It answers for its `assignment`: it has that one's `profit`, `selection`, `seminar_of`, `feasible`,
    `instance`, `members`, `earnings` and `table`.

    Attributes
    ----------
    assignment
        The best assignment found.
    upper_bound
        A profit that no assignment which meets the demands exceeds.
    optimal
        Whether `assignment` is proven optimal.
    reason
        Why it is not proven, or "" if it is.
    """

    assignment: Assignment
    upper_bound: float
    optimal: bool
    reason: str = ""

    def table(self) -> pd.DataFrame:
        """One row per student, with seminar and profit."""
        return self.assignment.table()

    def __repr__(self) -> str:
        if self.optimal:
            return f"Profit {number(self.assignment.profit)}, proven optimal."
        profit, bound = number(self.assignment.profit, 15), number(self.upper_bound, 15)
        why = " in time" if self.reason in ("", OUT_OF_TIME) else f" ({self.reason})"
        return f"Profit {profit}, not proven optimal{why}; the optimum is at most {bound}."

    def _repr_html_(self) -> str:
        return html_table(self.table(), repr(self))


def exact(
    instance: Instance,
    time_limit: float | None = 60,
    place_everyone: bool = False,
    wanted_only: bool = False,
    *,
    pinned: Mapping[Any, Any] | None = None,
    must_run: Iterable[Any] | None = None,
) -> Solution:
    """The most profitable assignment, or the best found in the time allowed.

    Parameters
    ----------
    time_limit
        Seconds, or None for no limit. One run of Greedy, or one matching, is always finished, and the solver
        can overrun.
    place_everyone
        Whether nobody may be left out.
    wanted_only
        Whether nobody may be seated at zero profit.
    pinned
        Maps students to the seminars they must sit in, each by name or by index.
    must_run
        The seminars that may not be cancelled, by name or by index.

    Returns
    -------
    Solution
        The assignment, an upper bound, and whether the two are proven to meet.

    Raises
    ------
    ValueError
        If the demands cannot be met.
    TimeoutError, RuntimeError
        If time ran out, or the solver failed, before any assignment met the demands. This can only
        happen with `wanted_only` and a further demand.

    Examples
    --------
    >>> from sapedu import exact, examples
    >>> exact(examples.running())
    Profit 58, proven optimal.
    >>> exact(examples.running(), must_run=["Robotics"])
    Profit 53, proven optimal.

    References
    ----------
    Branch and bound on the Lagrangian relaxation of lesson 12, then HiGHS through scipy's `milp`.
    """
    if time_limit is None:
        time_limit = math.inf
    if not (isinstance(time_limit, Real) and float(time_limit) >= 0):
        raise ValueError(f"time_limit must be a number of seconds, at least 0, not {time_limit!r}")
    pinned, must_run = {} if pinned is None else pinned, () if must_run is None else must_run
    problem = Problem.of(instance, pinned, must_run, bool(place_everyone), bool(wanted_only))
    if not has_holes(problem.options):
        if best := best_without_holes(problem):
            return Solution(best, best.profit, True)
        raise ValueError(_why_impossible(problem, time_limit))
    search = BranchAndBound(problem, time.monotonic() + time_limit)
    reason = _run(search)
    if search.best is None:
        if not reason:
            raise ValueError(_why_impossible(problem, search.seconds_left()))
        if reason != OUT_OF_TIME:
            raise RuntimeError(f"No assignment was found that meets the demands: {reason}.")
        raise TimeoutError(
            f"In {time_limit:g} s no assignment was found that meets the demands with wanted seminars only. "
            "There may still be one: try a longer time_limit."
        )
    if search.proven():
        return Solution(search.best, search.best.profit, True)
    return Solution(search.best, search.bound(), False, reason)


def _run(search: BranchAndBound) -> str:
    """Search until the best is proven, or none exists. Otherwise return the reason for stopping."""
    problem, first = search.problem, greedy(search.problem.instance).assignment
    search.offer(first if problem.allows(first) else repair(problem, first))
    if search.proven():
        return ""
    with clock("Optimum", search.seconds_left()):
        search.explore()
        reasons = [_solve(search, branch) for branch in search.branches]
    return next(filter(None, reasons), "")


def _solve(search: BranchAndBound, branch: Branch) -> str:
    """Let the solver choose sizes, and fill them here, where rounding is far finer than in the solver.

    If its bound is too coarse for a proof, forbid the sizes that are now known, and ask again.
    """
    known: list[Options] = []
    most_rounds = 15 + 20_000 / (100 + search.weights.size)  # 15 for a large class, and 200 for a tiny one
    while not search.pruned(branch):
        if not search.seconds_left():
            return OUT_OF_TIME
        if len(known) > most_rounds:
            return TOO_FINE
        program = IntegerProgram(search.problem, search.domain(branch), known, search.unit)
        result = None if program.impossible else milp(**program.arguments(search.seconds_left()))
        if result is None or result.status == INFEASIBLE:
            branch.bound = -math.inf
            break
        if result.status not in (OPTIMAL, TIMED_OUT):
            return f"the solver failed: {getattr(result, 'message', result.status)}"
        if result.x is not None:
            branch.bound = min(branch.bound, program.bound(result) + search.offset)
            if not search.pruned(branch):
                known.append(program.around(result.x))
                search.offer(greedy_within(search.problem, known[-1]))
        if result.status == TIMED_OUT:
            return OUT_OF_TIME
    return ""


def _why_impossible(problem: Problem, seconds: float) -> str:
    """The refusal, once it is certain. A second search only puts a number in it, so it is kept short."""
    instance, n = problem.instance, len(problem.instance.students)
    if problem.pins or problem.must_run:
        everyone = " and everyone placed" if problem.everyone else ""
        return f"With wanted seminars only{everyone}, no assignment has {problem.named()}."
    counting = Instance(instance.profits > 0, instance.sizes)
    most = exact(counting, min(seconds, SECONDS_TO_EXPLAIN), wanted_only=True).upper_bound
    placed = f"At most {min(int(most), n - 1)} of {n} students can be placed."
    return f"Not everyone can be placed in a seminar they want. {placed}"
