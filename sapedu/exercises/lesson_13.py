"""The exercises of lesson 13."""

import random
from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from itertools import product

from .checking import Checker, implementation
from .counterexamples import greedy_ratio_below, small_construction
from .predictions import Prediction


def _staircases() -> Iterator[tuple]:
    """The falling densities d(0), ..., d(n), the sizes of an optimum, Greedy's profit, and a position x."""
    rng = random.Random(0)
    for n in range(2, 9):
        for _ in range(20):
            d = sorted(rng.choices(range(10), k=n), reverse=True)
            d.append(0)
            sizes = _falling_sizes(n, rng)
            x = rng.randint(0, n)
            yield d, sizes, sum(d), x


def _falling_sizes(n: int, rng: random.Random) -> list[int]:
    """Random sizes that add up to at most n, with the largest first."""
    sizes = [rng.randint(1, n)]
    while sum(sizes) < n and rng.random() < 0.8:
        remaining_seats = n - sum(sizes)
        sizes.append(rng.randint(1, min(sizes[-1], remaining_seats)))
    return sizes


def _caps(d: list[int], sizes: list[int], profit: int, x: int) -> int:
    """The sum of the caps at x. Past its deadline, a piece keeps the cap that it had there."""
    n = len(d) - 1
    total = 0
    for size in sizes:
        deadline = n - size
        density = d[min(x, deadline)]
        total += min(profit, size * density)
    return total


def _weighted_rows() -> Iterator[tuple]:
    """Rows (factors, least), and a weight for each. The weights are quarters, which floats hold exactly."""
    rng = random.Random(0)
    for unknown_count, row_count in product(range(1, 4), range(1, 4)):
        for _ in range(6):
            rows = [_random_row(unknown_count, rng) for _ in range(row_count)]
            weights = [rng.randint(0, 6) / 4 for _ in rows]
            yield rows, weights


def _random_row(unknown_count: int, rng: random.Random) -> tuple[list[int], int]:
    factors = rng.choices(range(-2, 4), k=unknown_count)
    least = rng.randint(-1, 2)
    return factors, least


def _proved(rows: list[tuple[list[int], int]], weights: list[float]) -> float:
    """The lower bound on the first unknown, R, that the weights prove. Every unknown is between 0 and 1.

    The weighted sum of the rows says that R + remainder ≥ total.
    """
    total = 0.0
    remainder: defaultdict[int, float] = defaultdict(float)  # the factor of each unknown, by its position
    for (factors, least), weight in zip(rows, weights):
        total += weight * least
        for position, factor in enumerate(factors):
            remainder[position] += weight * factor
    remainder[0] -= 1  # one R stands outside the remainder
    largest_remainder = sum(max(0, factor) for factor in remainder.values())
    return total - largest_remainder


CHECKERS: dict[str, Checker] = {
    "three caps": Prediction(
        compute=lambda: _caps(d=[8, 8, 6, 5, 4, 3, 2, 2, 0, 0, 0], sizes=[6, 3, 1], profit=38, x=7),
        nudge="Find each piece's deadline. Its cap uses the density there or at x, whichever is earlier.",
        why="The largest piece is past its deadline, so it keeps the cap that it had there.",
        slips={8: "The piece that no longer fits has a cap too."},
    ),
    "caps": implementation(_staircases, _caps),
    "weights": implementation(_weighted_rows, _proved),
    "smaller trap": small_construction(partial(greedy_ratio_below, share=0.46), most_students=32),
}
