"""The exercises of lesson 13."""

import random
from collections.abc import Iterator
from functools import partial
from itertools import product

from .checking import Checker, implementation
from .counterexamples import ratio_below, small_instance
from .predictions import Prediction


def _staircases() -> Iterator[tuple]:
    rng = random.Random(0)
    for n, _ in product(range(2, 9), range(20)):
        d = [*sorted(rng.choices(range(10), k=n), reverse=True), 0]
        sizes = [rng.randint(1, n)]
        while sum(sizes) < n and rng.random() < 0.8:
            sizes.append(rng.randint(1, min(sizes[-1], n - sum(sizes))))
        yield d, sizes, sum(d), rng.randint(0, n)


def _caps(d: list[int], sizes: list[int], profit: int, x: int) -> int:
    return sum(min(profit, size * d[min(x, len(d) - 1 - size)]) for size in sizes)


def _weighted_rows() -> Iterator[tuple]:
    """Weights in quarters, which floats hold exactly."""
    rng = random.Random(0)
    for unknowns, count, _ in product(range(1, 4), range(1, 4), range(6)):
        rows = [(rng.choices(range(-2, 4), k=unknowns), rng.randint(-1, 2)) for _ in range(count)]
        yield rows, [rng.randint(0, 6) / 4 for _ in rows]


def _proved(rows: list[tuple[list[int], int]], weights: list[float]) -> float:
    columns = zip(*([least, *factors] for factors, least in rows))
    total, of_r, *others = (sum(w * entry for w, entry in zip(weights, column)) for column in columns)
    return total - sum(max(0, factor) for factor in [of_r - 1, *others])


CHECKERS: dict[str, Checker] = {
    "three caps": Prediction(
        lambda: _caps([8, 8, 6, 5, 4, 3, 2, 2, 0, 0, 0], [6, 3, 1], 38, 7),
        "Find each piece's deadline. Its cap uses the density there or at x, whichever is earlier.",
        "The largest piece is past its deadline, so it keeps the cap that it had there.",
        slips={8: "The piece that no longer fits has a cap too."},
    ),
    "caps": implementation(_staircases, _caps),
    "weights": implementation(_weighted_rows, _proved),
    "smaller trap": small_instance(32, partial(ratio_below, 0.46)),
}
