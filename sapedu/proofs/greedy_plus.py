"""`greedy_plus` earns at least half of the optimum.

The proof has the set-up of Theorem 4: b* is the optimum's largest seminar, OPT′ is the rest of the optimum,
and r is the first step at which Greedy has more than C = c(OPT′) seats. R is the profit of `greedy_plus`.
"""

from dataclasses import dataclass

from ..algorithms import Increment, Seating
from ..algorithms.greedy_plus import greedy_plus
from ..algorithms.increment import inc
from ..model import Instance
from .claims import Claim, Proof, at_least
from .lemma_4 import increments_to
from .theorems_4_and_5 import Guarantee, theorem4


@dataclass(frozen=True, repr=False)
class Half(Proof):
    """Theorem 4's `setting`, the `result` R of `greedy_plus`, and inc(S_i) as `options[i]` for each i < r."""

    setting: Guarantee
    result: float
    options: tuple[tuple[Increment, ...], ...]

    @property
    def missing(self) -> float:
        """p(OPT) - R."""
        return self.setting.opt.profit - self.result

    @property
    def taken(self) -> list[Increment]:
        """The increments that Greedy takes, as far as step r."""
        steps = self.setting.progress.run.steps
        taken = []
        for options, next_step in zip(self.options, steps[1:]):
            # Only one increment leads to the next selection.
            taken.append(increments_to(next_step.selection, options)[0])
        return taken

    def claims(self) -> list[Claim]:
        p_opt = self.setting.opt.profit
        p_r = self.setting.progress.profits[-1]
        claims = []
        for i, step in enumerate(self.taken):
            claims += self._claims_at(i, step.density)
        return claims + [
            # By step r, Greedy has bought more than C seats, each at a density of at least (p(OPT) - R) / C.
            at_least("p(S⟨r⟩) ≥ p(OPT) − R", p_r, self.missing, scale=p_opt),
            # Greedy's own selections are candidates of greedy_plus too, so R ≥ p(OPT) - R.
            at_least("R ≥ p(S⟨r⟩)", self.result, p_r),
            at_least("R ≥ ½ p(OPT)", self.result, p_opt / 2),
        ]

    def _claims_at(self, i: int, density: float) -> list[Claim]:
        """Why the `density` of Greedy's step from S_i is at least (p(OPT) - R) / C."""
        opt = self.setting.opt
        progress = self.setting.progress
        gains = {piece.seminar: piece.gain for piece in increments_to(opt.selection, self.options[i])}
        b_star = self.setting.b_star
        gain_of_b_star = sum(gain for b, gain in gains.items() if b == b_star)  # 0 if its piece adds no seats
        gain_of_others = sum(gain for b, gain in gains.items() if b != b_star)
        return [
            # The piece for b* is in inc(S_i), so it is a candidate of greedy_plus.
            at_least(
                f"At S⟨{i}⟩, R is at least the profit of the piece for b*",
                self.result,
                progress.profits[i] + gain_of_b_star,
            ),
            # By Lemma 3, the gains of all the pieces sum to at least p(OPT) - p(S_i).
            at_least(
                f"At S⟨{i}⟩, the other pieces together gain at least p(OPT) − R",
                gain_of_others,
                self.missing,
                scale=opt.profit,
            ),
            # The other pieces cost at most C in total, and Greedy's step is at least as dense as each.
            at_least(
                f"At S⟨{i}⟩, C × Greedy's density ≥ p(OPT) − R",
                progress.budget * density,
                self.missing,
                scale=opt.profit,
            ),
        ]


def one_half(instance: Instance) -> Half:
    """Carry out the analysis of `greedy_plus`, which promises half of the optimum.

    Returns
    -------
    Half
        A frozen record with `claims()` and `holds`. It has the record of `theorem4` as `setting`, the
        profit of `greedy_plus` as `result`, and the distance to the optimum as `missing`.

    Raises
    ------
    TimeoutError
        If `exact` cannot prove an optimum in a minute.

    Examples
    --------
    >>> from sapedu import examples, proofs
    >>> record = proofs.one_half(examples.below_half())
    >>> record.holds, record.result, record.missing
    (True, 501.0, 212.0)

    References
    ----------
    After Yaroslavtsev, Zhou and Avdiukhin's Greedy+Max for knapsacks (2020). Lesson 11.
    """
    setting = theorem4(instance)
    progress = setting.progress
    options = []
    for step in progress.run.steps[: progress.r]:
        seating = Seating(instance, step.selection)
        options.append(tuple(inc(seating)))
    return Half(setting, greedy_plus(instance).profit, tuple(options))
