"""`greedy_plus` earns at least half of the optimum."""

from dataclasses import dataclass

from ..algorithms import Increment, Seating
from ..algorithms.greedy_plus import greedy_plus
from ..algorithms.increment import inc
from ..model import Instance
from .claims import Claim, Proof, at_least
from .theorems_4_and_5 import Guarantee, theorem4


@dataclass(frozen=True, repr=False)
class Half(Proof):
    """Theorem 4's set-up, the `result` R of `greedy_plus`, and all of inc(S_i) for each i before step r."""

    setting: Guarantee
    result: float
    options: tuple[tuple[Increment, ...], ...]

    @property
    def missing(self) -> float:
        """p(OPT) - R."""
        return self.setting.opt.profit - self.result

    @property
    def taken(self) -> list[Increment]:
        """Greedy's steps, as far as step r."""
        steps = self.setting.progress.run.steps
        return [
            next(o for o in options if o.size == after.selection[o.seminar])
            for options, after in zip(self.options, steps[1:])
        ]

    def claims(self) -> list[Claim]:
        opt, track, b_star = self.setting.opt, self.setting.progress, self.setting.b_star
        scale, found = opt.profit, []
        for i, (options, taken) in enumerate(zip(self.options, self.taken)):
            gains = {o.seminar: o.gain for o in options if o.size == opt.selection[o.seminar]}
            largest = track.profits[i] + sum(gain for b, gain in gains.items() if b == b_star)
            others = sum(gain for b, gain in gains.items() if b != b_star)
            area = track.budget * taken.density
            found += [
                # S_i with b*'s piece is in inc(S_i), so it is a candidate. Then use Lemma 3.
                at_least(f"At S⟨{i}⟩, R is at least the profit of the piece for b*", self.result, largest),
                at_least(
                    f"At S⟨{i}⟩, the other pieces together gain at least p(OPT) − R",
                    others,
                    self.missing,
                    scale,
                ),
                # Those pieces cost at most C, and Greedy's step is as dense as any of them.
                at_least(f"At S⟨{i}⟩, C × Greedy's density ≥ p(OPT) − R", area, self.missing, scale),
            ]
        return [
            *found,
            # By step r, Greedy has bought more than C seats at such a density.
            at_least("p(S⟨r⟩) ≥ p(OPT) − R", track.profits[-1], self.missing, scale),
            # Greedy's own selections are candidates too, so R ≥ p(OPT) - R.
            at_least("R ≥ p(S⟨r⟩)", self.result, track.profits[-1]),
            at_least("R ≥ ½ p(OPT)", self.result, opt.profit / 2),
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
    steps = setting.progress.run.steps[: setting.progress.r]
    options = tuple(tuple(inc(Seating(instance, step.selection))) for step in steps)
    return Half(setting, greedy_plus(instance).profit, options)
