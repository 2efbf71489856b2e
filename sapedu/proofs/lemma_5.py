"""Lemma 5: a step of Greedy that costs a share of the budget closes at least that share of the gap to T."""

from dataclasses import dataclass
from itertools import pairwise

from ..algorithms import Run, greedy
from ..matching import best_assignment
from ..model import Instance, Selection, SelectionLike
from .claims import Claim, Proof, at_least
from .lemma_3 import infeasible_pieces


@dataclass(frozen=True, repr=False)
class Progress(Proof):
    """A run of Greedy measured against the selection T, as far as step r.

    `goal` is p(T). `budget` is c(T), less the seats of S_0 if T contains S_0.
    """

    run: Run
    t: Selection
    goal: float
    budget: int
    r: int

    @property
    def spent(self) -> list[int]:
        """c(S_i) - c(S_0), for i from 0 to r."""
        cost_of_seed = sum(self.run.steps[0].selection)
        return [sum(step.selection) - cost_of_seed for step in self.run.steps[: self.r + 1]]

    @property
    def profits(self) -> list[float]:
        """p(S_i), for i from 0 to r."""
        return [step.profit for step in self.run.steps[: self.r + 1]]

    def promises(self, clipped: bool = True) -> list[float]:
        """Lemma 5's lower bound on each p(S_i). Unless the factors are clipped at 0, a bound can be false."""
        gap = self.goal - self.run.steps[0].profit
        promises = [self.goal - gap]
        for before, after in pairwise(self.spent):
            # By Lemma 4, a step closes at least the share cost / budget of the gap.
            cost = after - before
            factor = 1 - cost / self.budget if self.budget else 0.0
            if clipped:
                factor = max(0.0, factor)
            gap *= factor
            promises.append(self.goal - gap)
        return promises

    def claims(self) -> list[Claim]:
        claims = []
        for i, (profit, promise) in enumerate(zip(self.profits, self.promises())):
            text = f"p(S⟨{i}⟩) is at least what Lemma 5 promises"
            claims.append(at_least(text, profit, promise, scale=self.goal))
        return claims


def lemma5(instance: Instance, t: SelectionLike, start: SelectionLike | None = None) -> Progress:
    """Follow Greedy for as long as every S_i ⊕ (b, T(b)) is feasible, and one step more.

    Parameters
    ----------
    t
        The selection T to measure against.
    start
        Greedy's first selection; empty by default.

    Returns
    -------
    Progress
        A frozen record with `claims()` and `holds`. Up to step `r`, it has Greedy's `profits` and the lemma's
        lower bounds on them, `promises()`.

    Notes
    -----
    Unlike in the paper, a negative factor in the bound counts as 0, and if T contains the start, the start's
    seats are taken off c(T).

    Examples
    --------
    >>> from sapedu import examples, proofs
    >>> record = proofs.lemma5(examples.running(), (2, 0, 4, 2))
    >>> record.profits[:3], record.promises()[:3]
    ([0.0, 9.0, 25.0], [0.0, 7.0, 19.25])

    References
    ----------
    Bar-Noy and Rabanca (2016), Lemma 5. Lesson 6.
    """
    t = instance.selection(t)
    run = greedy(instance, start)
    # Lemma 4 applies up to the first step at which some piece of T does not fit, or up to the run's end.
    last_step = len(run.steps) - 1
    r = 0
    while r < last_step and not infeasible_pieces(instance, run.steps[r].selection, t):
        r += 1
    return progress_toward(instance, run, t, r)


def progress_toward(instance: Instance, run: Run, t: Selection, r: int) -> Progress:
    """The record of Lemma 5 for the first r steps of a run."""
    seed = run.steps[0].selection
    budget = sum(t)
    # If T contains the seed, Greedy never buys the seed's seats again. The paper leaves them in the budget.
    if all(size >= seed_size for size, seed_size in zip(t, seed)):
        budget -= sum(seed)
    goal = best_assignment(instance, t).profit
    return Progress(run, t, goal, budget, r)
