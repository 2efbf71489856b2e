"""How close a bound must come to a profit to prove that nothing is better."""

import numpy as np

ROUNDING = 1e-15  # of one floating-point number, with a little to spare


def profit_unit(profits: np.ndarray) -> float:
    """The largest number of which every profit is a multiple, if that is easy to find; otherwise 0.

    Two assignments that differ in profit then differ by at least this much.
    """
    values = np.unique(profits[profits > 0])
    if not len(values):
        return 1.0
    total = profits.max(axis=1).sum()
    for unit in [*10.0 ** -np.arange(13), values[0]]:  # 1, 0.1, 0.01, ..., and the smallest profit
        if total * ROUNDING < unit:  # or adding up would round it away
            counts = np.rint(values / unit)
            if (abs(counts * unit - values) <= ROUNDING / 2 * values).all():
                return float(np.gcd.reduce(counts.astype(np.int64)) * unit)
    return 0.0
