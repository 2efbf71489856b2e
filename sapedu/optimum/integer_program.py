"""Choosing the sizes as a mixed-integer linear program, in the form that scipy's `milp` takes."""

from typing import Any, NamedTuple

import numpy as np
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint

from ..model.sizes import runs
from .demands import Options, Problem

SOLVER_ERROR = 1e-6  # as a share of the largest profit that the solver is given
MOST_UNITS = 1e5  # profits of up to this many units reach the solver as whole numbers
LARGEST_SCALED_PROFIT = 1e4  # any other profits are scaled so that this is the largest


class Domain(NamedTuple):
    """What the solver chooses from."""

    seats: np.ndarray  # seminar by student: whether the student may sit there
    options: Options
    must_place: np.ndarray  # per student: whether the student must be placed


class Run(NamedTuple):
    """Some evenly spaced sizes of one seminar, such as 4, 6 and 8. This is not a run of Greedy."""

    seminar: int
    sizes: range


class Rows(NamedTuple):
    """Constraints of one kind. Each row says that lower <= (coefficients times variables) <= upper.

    `x`, `on` and `extra` hold the coefficients of the three blocks of variables. Each is a matrix with a
    row per constraint, or None if the block takes no part. A limit is one number, or one number per row.
    """

    lower: Any
    upper: Any
    x: Any = None
    on: Any = None
    extra: Any = None


class IntegerProgram:
    """The best assignment in a domain, among those whose sizes lie within none of the `excluded` options.

    An edge is a student and a seminar of the domain with a positive profit. Students at zero profit are
    fillers, who get no variables and are found afterwards. There are three blocks of variables:

    - `x`, per edge: whether that student sits in that seminar.
    - `on`, per run: whether the seminar's size lies in that run.
    - `extra`, per run: how many steps the size lies past the run's first.

    So the size of a seminar is the sum, over its runs, of `on` × the first size + `extra` × the step.
    With whole sizes the rest is a matching problem, so x need not be declared whole.
    """

    def __init__(self, problem: Problem, domain: Domain, excluded: list[Options], unit: float) -> None:
        self.problem = problem
        self.options = domain.options
        self.excluded = excluded
        # Excluded options have no holes. A run without holes lies wholly inside them or wholly outside.
        self.runs = _all_runs(domain.options, cut_at_holes=bool(excluded))

        profits = problem.profits  # student by seminar
        may_sit = domain.seats.T  # student by seminar
        self.edge_student, self.edge_seminar = np.nonzero(may_sit & (profits > 0))

        has_no_seat = ~may_sit.any(axis=1)  # per student
        a_student_is_stranded = bool((domain.must_place & has_no_seat).any())
        a_seminar_has_no_size = any(len(sizes) == 0 for sizes in domain.options)
        self.impossible = a_student_is_stranded or a_seminar_has_no_size

        # A student who must be placed, and cannot be a filler, earns at least their least profit in any
        # case. Taking that sure profit off the student's edges hides a large bonus from the solver.
        may_be_filler = (may_sit & (profits == 0)).any(axis=1)  # per student, as are the next three
        self.must_use_an_edge = domain.must_place & ~may_be_filler
        least_profit = np.where(may_sit, profits, np.inf).min(axis=1, initial=np.inf)
        sure_profit = np.where(self.must_use_an_edge, least_profit, 0.0)
        self.total_sure_profit = sure_profit.sum()
        self.edge_profit = profits[self.edge_student, self.edge_seminar] - sure_profit[self.edge_student]

        self.largest_profit = self.edge_profit.max(initial=0.0)
        self.scale = _scale(self.largest_profit, unit)

    def arguments(self) -> dict[str, Any]:
        """The keyword arguments for `milp`. The variables are all of x, then of `on`, then of `extra`."""
        edge_count = len(self.edge_student)
        run_count = len(self.runs)
        cost_of_x = -self.edge_profit / self.scale  # milp minimises
        return {
            "c": np.concatenate([cost_of_x, np.zeros(run_count), np.zeros(run_count)]),
            "constraints": _stacked(self._constraints()),
            "integrality": np.repeat([0, 1, 1], [edge_count, run_count, run_count]),  # 1 stands for whole
            "bounds": Bounds(
                lb=0, ub=np.concatenate([np.ones(edge_count), np.ones(run_count), self._most_extra()])
            ),
        }

    def bound(self, result: Any) -> float:
        """A profit that no solution of the program exceeds, with an allowance for the solver's error."""
        bound_on_edges = -result.mip_dual_bound * self.scale
        return self.total_sure_profit + bound_on_edges + SOLVER_ERROR * self.largest_profit

    def selection(self, variables: np.ndarray) -> list[int]:
        """The size that the solver chose for each seminar."""
        whole_variables = np.rint(variables[len(self.edge_student) :]).astype(int)
        on, extra = np.split(whole_variables, 2)
        selection = [0] * len(self.options)
        for run, is_on, extra_steps in zip(self.runs, on, extra):
            if is_on:
                selection[run.seminar] = run.sizes[extra_steps]
        return selection

    def _most_extra(self) -> np.ndarray:
        """Per run: the number of steps from its first size to its last."""
        return np.array([len(run.sizes) - 1 for run in self.runs])

    def _constraints(self) -> list[Rows]:
        n, m = self.problem.profits.shape
        # These arrays have an entry per run.
        run_seminar = np.array([run.seminar for run in self.runs])
        first_size = np.array([run.sizes[0] for run in self.runs])
        step = np.array([run.sizes.step for run in self.runs])
        # These matrices hold 0 and 1. For example, `edges_of_student @ x` adds up x for each student.
        edges_of_student = _membership(self.edge_student, group_count=n)
        edges_of_seminar = _membership(self.edge_seminar, group_count=m)
        runs_of_seminar = _membership(run_seminar, group_count=m)
        open_runs_of_seminar = sparse.csr_array(runs_of_seminar * (first_size > 0))
        each_edge = sparse.eye_array(len(self.edge_student))
        each_run = sparse.eye_array(len(self.runs))

        most_fillers = 0 if self.problem.wanted_only else np.inf
        least_placed = n if self.problem.place_everyone else 0
        constraints = [
            # A student uses at most one edge, and some students must use one.
            Rows(x=edges_of_student, lower=self.must_use_an_edge, upper=1),
            # A seminar's students on edges, minus its size, are at most 0. Fillers make up the difference.
            Rows(
                x=edges_of_seminar,
                on=-runs_of_seminar * first_size,
                extra=-runs_of_seminar * step,
                lower=-most_fillers,
                upper=0,
            ),
            # An edge is used only if its seminar is open. That follows, but stating it tightens the bound.
            Rows(x=each_edge, on=-open_runs_of_seminar[self.edge_seminar], lower=-np.inf, upper=0),
            # A seminar's size lies in exactly one of its runs.
            Rows(on=runs_of_seminar, lower=1, upper=1),
            # Only a run that is on has extra steps.
            Rows(on=-each_run * self._most_extra(), extra=each_run, lower=-np.inf, upper=0),
            # The sizes add up to at most the class, or to all of it if everyone must be placed.
            Rows(on=first_size[np.newaxis], extra=step[np.newaxis], lower=least_placed, upper=n),
        ]
        if self.excluded:
            # For each of the excluded options, the size of at least one seminar lies outside.
            runs_inside = np.array([self._runs_inside(options) for options in self.excluded], dtype=float)
            constraints.append(Rows(on=runs_inside, lower=0, upper=m - 1))
        return constraints

    def _runs_inside(self, options: Options) -> list[bool]:
        """Per run: whether its sizes are among these options, which have no holes."""
        return [sizes[0] in options[b] and sizes[-1] in options[b] for b, sizes in self.runs]


def options_around(selection: list[int], options: Options) -> Options:
    """For each seminar, its size in the selection, and the options on both sides as far as the next holes."""
    around = []
    for size, sizes in zip(selection, options):
        piece = next(piece for piece in _cut_at_holes(sizes) if size in piece)
        around.append(list(piece))
    return around


def _scale(largest_profit: float, unit: float) -> float:
    """The number by which to divide the profits, since the solver's tolerances are absolute."""
    scale = unit
    if largest_profit > MOST_UNITS * unit:
        scale = largest_profit / LARGEST_SCALED_PROFIT
    return scale if scale > 0 else 1.0


def _all_runs(options: Options, cut_at_holes: bool) -> list[Run]:
    """Every seminar's sizes in runs. Size 0 is a run of its own, so that each run is closed or open."""
    all_runs = []
    for b, sizes in enumerate(options):
        if 0 in sizes:
            all_runs.append(Run(b, range(0, 1)))
        open_sizes = [k for k in sizes if k > 0]
        pieces = _cut_at_holes(open_sizes) if cut_at_holes else runs(open_sizes)
        all_runs += [Run(b, piece) for piece in pieces]
    return all_runs


def _cut_at_holes(sizes: list[int]) -> list[range]:
    """Increasing sizes, in pieces without a hole: 2, 3, 4, 7, 8 becomes 2-4 and 7-8."""
    pieces: list[range] = []
    for k in sizes:
        if pieces and k - 1 in pieces[-1]:
            pieces[-1] = range(pieces[-1].start, k + 1)
        else:
            pieces.append(range(k, k + 1))
    return pieces


def _membership(group_of: np.ndarray, group_count: int) -> sparse.csr_array:
    """Group by member: 1 if the member belongs to the group, and otherwise 0."""
    member_count = len(group_of)
    members = np.arange(member_count)
    ones = np.ones(member_count)
    return sparse.csr_array((ones, (group_of, members)), shape=(group_count, member_count))


def _stacked(constraints: list[Rows]) -> LinearConstraint:
    """All the constraints as one matrix, with a lower and an upper limit for each row."""
    block_rows = []
    lower_limits = []
    upper_limits = []
    for rows in constraints:
        blocks = [rows.x, rows.on, rows.extra]
        row_count = next(block.shape[0] for block in blocks if block is not None)
        block_rows.append(blocks)
        lower_limits.append(np.full(row_count, rows.lower))
        upper_limits.append(np.full(row_count, rows.upper))
    matrix = sparse.block_array(block_rows)
    return LinearConstraint(matrix, lb=np.concatenate(lower_limits), ub=np.concatenate(upper_limits))
