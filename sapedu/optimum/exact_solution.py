"""`exact`: the optimum, and the proof that it is one.

If no seminar's sizes have a hole, the problem is easy (`no_holes`). Otherwise there are three stages, which
end as soon as the best assignment is proven.

1. Greedy, repaired to meet the `demands`, gives a first assignment (`heuristics`).
2. A Lagrangian bound (`upper_bound`, `seat_price`) rules out most sizes and seats (`branch_and_bound`).
3. The `solver` decides the rest, in an `integer_program`.

With a `lottery`, all this is done on a shuffled copy of the class.
"""

import math
import time
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from numbers import Real
from typing import Any

import pandas as pd

from .._support.progress import clock
from .._support.wording import html_table, number
from ..algorithms import greedy
from ..model import Assignment, Instance, Result, whole_number
from .branch_and_bound import Branch, BranchAndBound
from .demands import Options, Problem
from .heuristics import greedy_within, repair
from .integer_program import IntegerProgram, options_around
from .lottery import in_order_of, shuffled
from .no_holes import best_without_holes, has_holes
from .solver import ANSWERS, INFEASIBLE, TIMED_OUT, solve

SECONDS_TO_EXPLAIN = 1.0  # for the search that says how many students can be placed, if not all can

# Two reasons why a solution may not be proven.
OUT_OF_TIME = "time ran out"
TOO_FINE = "many assignments differ by less than the solver can tell apart, at profits this large"


@dataclass(frozen=True, repr=False)
class Solution(Result):
    """What `exact` found, and how sure it is.

    A solution also has the `profit`, `selection`, `seminar_of`, `feasible`, `instance`, `members`,
    `earnings` and `table` of its `assignment`.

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
    lottery
        The number of the lottery that settled the ties, or None if no lots were drawn.

    Examples
    --------
    >>> from sapedu import exact, examples
    >>> solution = exact(examples.running())
    >>> solution.profit, solution.upper_bound, solution.optimal
    (58.0, 58.0, True)
    """

    assignment: Assignment
    upper_bound: float
    optimal: bool
    reason: str = ""
    lottery: int | None = None

    def table(self) -> pd.DataFrame:
        """One row per student, with seminar and profit."""
        return self.assignment.table()

    def __repr__(self) -> str:
        if self.lottery is None:
            return self._verdict()
        return f"{self._verdict()} Any ties were settled by lottery {self.lottery}."

    def _verdict(self) -> str:
        """The profit, and whether it is proven."""
        if self.optimal:
            return f"Profit {number(self.assignment.profit)}, proven optimal."
        profit = number(self.assignment.profit, digits=15)
        bound = number(self.upper_bound, digits=15)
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
    lottery: int | None = None,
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
    lottery
        A whole number, from which lots are drawn to choose among equally profitable assignments. The same
        number repeats the draw. By default no lots are drawn, and ties tend to favour the first rows.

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
    >>> exact(examples.running(), lottery=7)
    Profit 58, proven optimal. Any ties were settled by lottery 7.

    References
    ----------
    Branch and bound on the Lagrangian relaxation of lesson 12, then HiGHS through scipy's `milp`.
    """
    if time_limit is None:
        time_limit = math.inf
    if not (isinstance(time_limit, Real) and float(time_limit) >= 0):
        raise ValueError(f"time_limit must be a number of seconds, at least 0, not {time_limit!r}")
    if pinned is None:
        pinned = {}
    if must_run is None:
        must_run = []
    problem = Problem.of(
        instance, pinned, must_run, place_everyone=bool(place_everyone), wanted_only=bool(wanted_only)
    )
    if lottery is None:
        return _solve(problem, time_limit)
    lottery = whole_number(lottery, what="lottery")
    solution = _solve(shuffled(problem, lottery), time_limit)
    return replace(solution, assignment=in_order_of(instance, solution.assignment), lottery=lottery)


def _solve(problem: Problem, time_limit: float) -> Solution:
    """The solution of a problem whose demands have been checked."""
    if has_holes(problem.options):
        return _best_with_holes(problem, time_limit)
    best = best_without_holes(problem)
    if best is None:
        raise ValueError(_why_impossible(problem, time_limit))
    return Solution(best, upper_bound=best.profit, optimal=True)


def _best_with_holes(problem: Problem, time_limit: float) -> Solution:
    """Search, and turn the outcome into a solution or an error."""
    search = BranchAndBound(problem, deadline=time.monotonic() + time_limit)
    reason = _run_three_stages(search)
    if search.best is not None:
        if search.proven():
            return Solution(search.best, upper_bound=search.best.profit, optimal=True)
        return Solution(search.best, upper_bound=search.bound(), optimal=False, reason=reason)

    if not reason:  # the search came to its end, so no assignment meets the demands
        raise ValueError(_why_impossible(problem, search.seconds_left()))
    if reason == OUT_OF_TIME:
        raise TimeoutError(
            f"In {time_limit:g} s no assignment was found that meets the demands with wanted seminars only. "
            "There may still be one: try a longer time_limit."
        )
    raise RuntimeError(f"No assignment was found that meets the demands: {reason}.")


def _run_three_stages(search: BranchAndBound) -> str:
    """Return "" once the best assignment is proven, or it is proven that there is none.

    If the search has to stop before that, return the reason.
    """
    problem = search.problem
    by_greedy = greedy(problem.instance).assignment
    if problem.allows(by_greedy):
        search.offer(by_greedy)
    else:
        search.offer(repair(problem, near=by_greedy))
    if search.proven():
        return ""

    with clock("Optimum", search.seconds_left()):
        search.explore()
        reasons = [_solve_branch(search, branch) for branch in search.branches]
    return next((reason for reason in reasons if reason), "")


def _solve_branch(search: BranchAndBound, branch: Branch) -> str:
    """Use the solver until the branch is pruned, and then return "". Otherwise return the reason to stop.

    The solver only chooses sizes. Greedy fills them, since its rounding is far finer than the solver's.
    If the solver's bound is too coarse for a proof, the next round excludes the sizes that Greedy has tried.
    """
    excluded = _excluded_from_the_start(search, branch)
    most_rounds = 15 + 20_000 / (100 + search.weights.size)  # 15 for a large class, and 200 for a tiny one
    while not search.pruned(branch):
        if search.seconds_left() == 0:
            return OUT_OF_TIME
        if len(excluded) > most_rounds:
            return TOO_FINE

        program = IntegerProgram(search.problem, search.domain(branch), excluded, search.unit)
        result = None if program.impossible else solve(program.arguments(), search.seconds_left())
        if result is None or result.status == INFEASIBLE:
            branch.bound = -math.inf  # no assignment is left in the branch
            return ""
        if result.status not in ANSWERS:
            message = getattr(result, "message", result.status)
            return f"the solver failed: {message}"

        if result.x is not None:  # a solver that has run out of time may have no solution
            branch.bound = min(branch.bound, program.bound(result) + search.offset)
            if not search.pruned(branch):
                # These options have no holes, so Greedy finds the best assignment within them.
                options = options_around(program.selection(result.x), program.options)
                search.offer(greedy_within(search.problem, options))
                excluded.append(options)
        if result.status == TIMED_OUT:
            return OUT_OF_TIME
    return ""


def _excluded_from_the_start(search: BranchAndBound, branch: Branch) -> list[Options]:
    """The options around the best assignment so far, if excluding them can save the solver a round.

    Where the profits have no unit, a proof has to show that the second-best sizes are clearly worse.
    """
    if search.unit > 0 or search.best is None or search.pruned(branch):
        return []
    selection = search.problem.free_sizes(search.best)
    usable = search.domain(branch).options
    if not all(size in sizes for size, sizes in zip(selection, usable)):
        return []
    options = options_around(selection, usable)
    search.offer(greedy_within(search.problem, options))
    return [options]


def _why_impossible(problem: Problem, seconds: float) -> str:
    """The message for demands that a search has proven impossible. They always include `wanted_only`."""
    if problem.pins or problem.must_run:
        and_everyone = " and everyone placed" if problem.place_everyone else ""
        return f"With wanted seminars only{and_everyone}, no assignment has {problem.demands_in_words()}."

    # If every wanted seat earns 1, then the profit is the number of students placed. This second search
    # only puts a number in the message, so it is kept short.
    instance = problem.instance
    counting = Instance(instance.profits > 0, instance.sizes)
    solution = exact(counting, time_limit=min(seconds, SECONDS_TO_EXPLAIN), wanted_only=True)
    n = len(instance.students)
    most_placed = min(int(solution.upper_bound), n - 1)
    return (
        "Not everyone can be placed in a seminar they want. "
        f"At most {most_placed} of {n} students can be placed."
    )
