"""Theorems 4 and 5: Greedy earns ½(1 - 1/e) of the optimum, and 1 - 1/e from the right seed."""

import math
from dataclasses import dataclass, replace

from ..algorithms import greedy
from ..model import Assignment, Instance, Selection, whole_number
from ..optimum import exact
from .claims import SHARPER, TIGHT, Claim, Proof, at_least
from .lemma_3 import blocked
from .lemma_5 import Progress, progress_toward


@dataclass(frozen=True, repr=False)
class Guarantee(Proof):
    """An optimum, its seminar b* that is set aside, and Greedy's progress toward the rest, OPT′.

    The seed is the optimum's `depth` most profitable seminars. If that is all of them, `b_star` is None.
    """

    opt: Assignment
    depth: int
    b_star: int | None
    progress: Progress
    sharp: bool = False

    @property
    def promise(self) -> tuple[str, float]:
        """The share of the optimum that is proved, in words and as a number."""
        if self.depth:
            return "(1 − 1/e)", TIGHT
        return ("(e − 1)/(2e − 1)", SHARPER) if self.sharp else ("½(1 − 1/e)", TIGHT / 2)

    @property
    def seed(self) -> Selection:
        """S_0."""
        return self.progress.run.steps[0].selection

    @property
    def set_aside(self) -> float:
        """p_opt(b*), what the optimum earns in b*."""
        return 0.0 if self.b_star is None else profit_by_seminar(self.opt)[self.b_star]

    def claims(self) -> list[Claim]:
        track, best, aside = self.progress, self.opt.profit, self.set_aside
        run, seed, reached = track.run, track.profits[0], track.profits[-1]
        fits = not any(blocked(self.opt.instance, s.selection, track.t) for s in run.steps[: track.r])
        shared = [  # Without b*, every piece fits until Greedy has spent c(OPT′), so Lemma 5 applies.
            at_least("p(OPT′) + p⟨opt⟩(b*) ≥ p(OPT)", track.goal + aside, best),
            Claim("Before step r, every S⟨i⟩ ⊕ (b, OPT′(b)) is feasible", fits, f"r = {track.r}"),
            at_least("Lemma 5 holds at step r", reached, track.promises()[-1]),
        ]
        name, share = self.promise
        if self.depth == 0:
            return shared + [  # Theorem 4: A1 pays for OPT′, and A2 for b*.
                at_least("A1 ≥ (1 − 1/e) p(OPT′)", run.a1.profit, TIGHT * track.goal),
                at_least("A2 ≥ p⟨opt⟩(b*)", run.a2.profit, aside),
                at_least(f"max(A1, A2) ≥ {name} p(OPT)", run.assignment.profit, share * best),
            ]
        return shared + [  # Theorem 5: the seed is earned in full, and that surplus pays for b*.
            at_least("p(S⟨r⟩) ≥ (1 − 1/e) p(OPT′) + p(S*)/e", reached, TIGHT * track.goal + seed / math.e),
            at_least("p(S*) ≥ (e − 1) p⟨opt⟩(b*)", seed, (math.e - 1) * aside),
            at_least("A1 ≥ (1 − 1/e) p(OPT)", run.a1.profit, TIGHT * best),
        ]


def profit_by_seminar(assignment: Assignment) -> list[float]:
    """What an assignment earns in each seminar."""
    earnings = assignment.earnings()
    return [math.fsum(earnings[i] for i in assignment.members(b)) for b in range(len(assignment.selection))]


def optimum(instance: Instance) -> Assignment:
    """An assignment that is proven optimal."""
    solution = exact(instance)
    if not solution.optimal:
        raise TimeoutError("This proof needs the optimum, which the solver could not prove in a minute")
    return solution.assignment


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
    return replace(theorem5(instance, depth=0), sharp=sharp)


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
    depth, opt = whole_number(depth, "depth"), optimum(instance)
    sizes, earned = opt.selection, profit_by_seminar(opt)
    # The seed S* is the most profitable seminars of the optimum. b* is its largest other one.
    ranked = sorted((b for b, k in enumerate(sizes) if k), key=lambda b: -earned[b])
    b_star = max(ranked[depth:], key=lambda b: sizes[b], default=None)
    # OPT′ is the optimum without b*, and step r is the first at which Greedy has more seats than that.
    rest = tuple(0 if b == b_star else k for b, k in enumerate(sizes))
    run = greedy(instance, [k if b in ranked[:depth] else 0 for b, k in enumerate(sizes)])
    r = 0 if b_star is None else next(i for i, s in enumerate(run.steps) if sum(s.selection) > sum(rest))
    return Guarantee(opt, depth, b_star, progress_toward(instance, run, rest, r))
