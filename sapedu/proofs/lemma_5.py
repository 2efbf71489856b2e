"""Lemma 5: each step of Greedy closes its share of the gap to p(T)."""

from dataclasses import dataclass

from ..algorithms import Run, greedy
from ..matching import best_assignment
from ..model import Instance, Selection, SelectionLike
from .claims import Claim, Proof, at_least
from .lemma_3 import blocked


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
        return [sum(s.selection) - sum(self.run.steps[0].selection) for s in self.run.steps[: self.r + 1]]

    @property
    def profits(self) -> list[float]:
        """p(S_i), for i from 0 to r."""
        return [step.profit for step in self.run.steps[: self.r + 1]]

    def promises(self, clipped: bool = True) -> list[float]:
        """Lemma 5's lower bound on each p(S_i). Without clipping the factors at 0, it can be false."""
        spent, gaps = self.spent, [self.goal - self.run.steps[0].profit]
        for before, after in zip(spent, spent[1:]):
            # By Lemma 4, a step closes at least its cost's share of the gap.
            factor = 1 - (after - before) / self.budget if self.budget else 0.0
            gaps.append(gaps[-1] * (max(0.0, factor) if clipped else factor))
        return [self.goal - gap for gap in gaps]

    def claims(self) -> list[Claim]:
        return [
            at_least(f"p(S⟨{i}⟩) is at least what Lemma 5 promises", profit, promise, self.goal)
            for i, (profit, promise) in enumerate(zip(self.profits, self.promises()))
        ]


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
    target, run = instance.selection(t), greedy(instance, start)
    # Lemma 4 applies up to the first step at which some piece of T no longer fits.
    stuck = (i for i, step in enumerate(run.steps) if blocked(instance, step.selection, target))
    return progress_toward(instance, run, target, next(stuck, len(run.steps) - 1))


def progress_toward(instance: Instance, run: Run, t: Selection, r: int) -> Progress:
    seed = run.steps[0].selection
    # If T contains the seed, its seats are never bought again. The paper leaves them in the budget.
    paid = sum(seed) if all(k >= k0 for k, k0 in zip(t, seed)) else 0
    return Progress(run, t, best_assignment(instance, t).profit, sum(t) - paid, r)
