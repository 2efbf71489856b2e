"""With equal costs, k greedy steps leave at most (1 - 1/k)**k of the gap. The grid leaves exactly that."""

from dataclasses import dataclass
from itertools import pairwise

from ..algorithms import Run, greedy
from ..examples import tight_family
from ..matching import best_assignment
from .claims import TIGHT, Claim, Proof, at_least, equal


@dataclass(frozen=True, repr=False)
class Grid(Proof):
    """Greedy's run on a grid of k rows, which together earn `best`.

    `worth` lists what the students of one row earn, column by column.
    """

    k: int
    worth: tuple[float, ...]
    best: float
    run: Run

    @property
    def gaps(self) -> list[float]:
        """The gap before the first step, and after each."""
        return [self.best - step.profit for step in self.run.steps]

    def claims(self) -> list[Claim]:
        k = self.k
        a1 = self.run.a1
        only_columns = (k + 1,) * k + (0,) * k
        # The rows are the optimum.
        claims = [
            equal("The rows together earn the total worth of all students", self.best, k * sum(self.worth)),
            Claim("Greedy takes the columns", a1.selection == only_columns),
        ]
        # Every step gains what any row would gain, which is a k-th of the gap.
        for i, (before, after) in enumerate(pairwise(self.gaps), start=1):
            claims.append(equal(f"Step {i} closes exactly 1/{k} of the gap", before - after, before / k))
        # The last gap is (1 - 1/k)**k of the optimum, and that share is below 1/e.
        claims.append(at_least("Greedy earns at least 1 − 1/e of the optimum", a1.profit, TIGHT * self.best))
        return claims


def grid(k: int) -> Grid:
    """Run Greedy on `examples.tight_family(k)`, where equal costs let each step close just 1/k of the gap.

    Parameters
    ----------
    k
        The number of rows, from 2 to 100.

    Returns
    -------
    Grid
        A frozen record with `claims()` and `holds`. It has Greedy's `run`, the optimal profit `best`, and the
        `gaps` between them, step by step.

    Examples
    --------
    >>> from sapedu import proofs
    >>> proofs.grid(3).gaps
    [81.0, 54.0, 36.0, 24.0]

    References
    ----------
    The bound for equal costs is from Nemhauser, Wolsey and Fisher (1978). Lesson 5.
    """
    instance = tight_family(k)
    k = len(instance.seminars) // 2  # an int, even if the argument was 3.0
    # The seminars are k columns and then k rows. The first k + 1 students are the first row.
    worth = instance.profits[: k + 1].max(axis=1).tolist()
    only_rows = (0,) * k + (k + 1,) * k
    best = best_assignment(instance, only_rows).profit
    return Grid(k, tuple(worth), best, greedy(instance))
