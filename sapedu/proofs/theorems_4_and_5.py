"""Theorems 4 and 5, the two guarantees of Greedy.

Theorem 4: from the empty selection, Greedy earns at least ½(1 - 1/e) of the optimum.
Theorem 5: from the seed S* of the optimum's three most profitable seminars, it earns at least 1 - 1/e.

The two proofs have the same four parts, as in lessons 6 and 7:

1. Set aside b*, the optimum's largest seminar outside the seed. The rest of the optimum is OPT′.
2. Every piece of OPT′ fits before step r, the first step at which Greedy has more seats than OPT′.
3. So by Lemma 5, Greedy has closed all but 1/e of its gap to OPT′ at step r.
4. Make up for b*. In Theorem 4, A2 does that. In Theorem 5, the seed does.

`theorem4` and `theorem5` find b*, OPT′ and r. Their record, `Guarantee`, checks the inequalities.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

from ..algorithms import greedy
from ..model import Assignment, Instance, Selection, whole_number
from .claims import SHARPER, TIGHT, Claim, Proof, at_least, proven_optimum
from .lemma_3 import infeasible_pieces
from .lemma_5 import Progress, progress_toward


def theorem4(instance: Instance, *, sharp: bool = False) -> Guarantee:
    """Carry out the analysis of Greedy from the empty selection, which promises ½(1 - 1/e) of the optimum.

    Parameters
    ----------
    sharp
        Whether to end with the better constant (e - 1)/(2e - 1), about 0.387.

    Returns
    -------
    Guarantee
        A frozen record with `claims()` and `holds`. It has an optimum `opt`, the index `b_star` of its
        largest seminar, Greedy's `progress` toward the rest as in `lemma5`, and the `promise`.

    Raises
    ------
    TimeoutError
        If `exact` cannot prove an optimum in a minute.

    Examples
    --------
    >>> from sapedu import examples, proofs
    >>> proofs.theorem4(examples.running(), sharp=True).claims()[-1].evidence
    '53 ≥ 22.4634'

    References
    ----------
    Bar-Noy and Rabanca (2016), Theorem 4. Lesson 6; lesson 11 for the better constant.
    """
    opt = proven_optimum(instance)
    b_star = largest_seminar(opt, among=seminars_by_profit(opt))
    progress = progress_without(b_star, opt, seed=instance.selection())
    return Guarantee(opt, depth=0, b_star=b_star, progress=progress, sharp=sharp)


def theorem5(instance: Instance, depth: int = 3) -> Guarantee:
    """Carry out the analysis of Greedy from the right seed, which promises 1 - 1/e of the optimum.

    Parameters
    ----------
    depth
        The seed is this many of the optimum's most profitable seminars. With 1 a claim can fail, and 0
        gives `theorem4`.

    Returns
    -------
    Guarantee
        A frozen record with `claims()` and `holds`. It has an optimum `opt`, the `seed`, the index `b_star`
        of the optimum's largest other seminar if there is one, and Greedy's `progress` as in `lemma5`.

    Raises
    ------
    TimeoutError
        If `exact` cannot prove an optimum in a minute.

    Examples
    --------
    >>> from sapedu import examples, proofs
    >>> [proofs.theorem5(examples.grid_with_tutorials(), depth).holds for depth in (1, 2, 3)]
    [False, True, True]

    References
    ----------
    Bar-Noy and Rabanca (2016), Theorem 5. Lesson 7.
    """
    depth = whole_number(depth, "depth")
    opt = proven_optimum(instance)
    seminars = seminars_by_profit(opt)

    # The seed S* gives the most profitable seminars their sizes in the optimum.
    seed = [0] * len(instance.seminars)
    for b in seminars[:depth]:
        seed[b] = opt.selection[b]

    b_star = largest_seminar(opt, among=seminars[depth:])
    progress = progress_without(b_star, opt, seed=tuple(seed))
    return Guarantee(opt, depth, b_star, progress)


@dataclass(frozen=True, repr=False)
class Guarantee(Proof):
    """An optimum, its seminar b* that is set aside, and Greedy's progress toward the rest, OPT′.

    The seed is the optimum's `depth` most profitable seminars, so Theorem 4 has the depth 0. If the seed has
    all the seminars of the optimum, `b_star` is None.
    """

    opt: Assignment
    depth: int
    b_star: int | None
    progress: Progress
    sharp: bool = False

    @property
    def promise(self) -> tuple[str, float]:
        """The share of the optimum that is proved, as a formula and as a number."""
        if self.depth > 0:
            return "(1 − 1/e)", TIGHT
        if self.sharp:
            return "(e − 1)/(2e − 1)", SHARPER
        return "½(1 − 1/e)", TIGHT / 2

    @property
    def seed(self) -> Selection:
        """S_0, the selection from which Greedy starts."""
        return self.progress.run.steps[0].selection

    @property
    def set_aside(self) -> float:
        """p_opt(b*), what the optimum earns in b*."""
        if self.b_star is None:
            return 0.0
        return profit_by_seminar(self.opt)[self.b_star]

    def claims(self) -> list[Claim]:
        if self.depth == 0:
            return self._shared_claims() + self._claims_of_theorem_4()
        return self._shared_claims() + self._claims_of_theorem_5()

    def _shared_claims(self) -> list[Claim]:
        """The beginning of both proofs."""
        progress = self.progress
        steps_before_r = progress.run.steps[: progress.r]
        every_piece_fits = not any(
            infeasible_pieces(self.opt.instance, step.selection, progress.t) for step in steps_before_r
        )
        return [
            # Part 1: the optimum without the students of b* is an assignment with the sizes of OPT′.
            at_least("p(OPT′) + p⟨opt⟩(b*) ≥ p(OPT)", progress.goal + self.set_aside, self.opt.profit),
            # Part 2: before step r, at least OPT(b*) students are unplaced, and no piece needs more.
            Claim(
                "Before step r, every S⟨i⟩ ⊕ (b, OPT′(b)) is feasible", every_piece_fits, f"r = {progress.r}"
            ),
            # So Lemma 5 applies, with the target T = OPT′.
            at_least("Lemma 5 holds at step r", progress.profits[-1], progress.promises()[-1]),
        ]

    def _claims_of_theorem_4(self) -> list[Claim]:
        """The end of Theorem 4's proof, which compares A1 with OPT′, and A2 with b*."""
        run = self.progress.run
        p_opt_prime = self.progress.goal
        formula, share = self.promise
        return [
            # Part 3: the first gap is p(OPT′), and at most 1/e of it is left at step r.
            at_least("A1 ≥ (1 − 1/e) p(OPT′)", run.a1.profit, TIGHT * p_opt_prime),
            # Part 4: A2 is the best assignment with one seminar, and b* alone is such an assignment.
            at_least("A2 ≥ p⟨opt⟩(b*)", run.a2.profit, self.set_aside),
            at_least(f"max(A1, A2) ≥ {formula} p(OPT)", run.assignment.profit, share * self.opt.profit),
        ]

    def _claims_of_theorem_5(self) -> list[Claim]:
        """The end of Theorem 5's proof. The seed is earned in full, and that surplus makes up for b*."""
        p_seed = self.progress.profits[0]
        p_r = self.progress.profits[-1]
        p_opt_prime = self.progress.goal
        return [
            # Part 3: the first gap is p(OPT′) - p(S*), and at most 1/e of it is left at step r.
            at_least("p(S⟨r⟩) ≥ (1 − 1/e) p(OPT′) + p(S*)/e", p_r, TIGHT * p_opt_prime + p_seed / math.e),
            # Part 4: each seminar of the seed earns at least as much as b*. So two suffice, as 2 > e - 1.
            at_least("p(S*) ≥ (e − 1) p⟨opt⟩(b*)", p_seed, (math.e - 1) * self.set_aside),
            at_least("A1 ≥ (1 − 1/e) p(OPT)", self.progress.run.a1.profit, TIGHT * self.opt.profit),
        ]


def progress_without(b_star: int | None, opt: Assignment, seed: Selection) -> Progress:
    """Run Greedy from the seed, and measure it as far as step r against OPT′, the optimum without b*."""
    run = greedy(opt.instance, seed)
    if b_star is None:  # the seed is the whole optimum
        return progress_toward(opt.instance, run, opt.selection, r=0)
    opt_prime = list(opt.selection)
    opt_prime[b_star] = 0
    # Step r exists: until then, some piece of the optimum adds seats and fits, so Greedy cannot stop.
    r = 0
    while sum(run.steps[r].selection) <= sum(opt_prime):
        r += 1
    return progress_toward(opt.instance, run, tuple(opt_prime), r)


def profit_by_seminar(assignment: Assignment) -> list[float]:
    """What an assignment earns in each seminar."""
    earnings = assignment.earnings()
    profits = []
    for b in range(len(assignment.selection)):
        profits.append(math.fsum(earnings[i] for i in assignment.members(b)))
    return profits


def seminars_by_profit(assignment: Assignment) -> list[int]:
    """The seminars that run in an assignment, the most profitable first."""
    profits = profit_by_seminar(assignment)
    running = [b for b, size in enumerate(assignment.selection) if size > 0]
    return sorted(running, key=lambda b: profits[b], reverse=True)


def largest_seminar(assignment: Assignment, among: list[int]) -> int | None:
    """The first of these seminars that has the most students, or None if the list is empty."""
    return max(among, key=lambda b: assignment.selection[b], default=None)
