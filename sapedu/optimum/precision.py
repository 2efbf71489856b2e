"""How close a bound must come to a profit to prove that nothing is better."""

import numpy as np

ROUNDING = 1e-15  # the relative error of one floating-point number, with a little to spare
MOST_DECIMALS = 12


def profit_unit(profits: np.ndarray) -> float:
    """The largest number of which every profit is a multiple, if that is easy to find; otherwise 0.

    Two assignments that differ in profit then differ by at least this much.
    """
    values = np.unique(profits[profits > 0])  # in increasing order
    if len(values) == 0:
        return 1.0
    highest_total = profits.max(axis=1).sum()
    powers_of_ten = 10.0 ** -np.arange(MOST_DECIMALS + 1)  # 1, 0.1, 0.01, ...
    smallest_profit = values[0]
    for unit in [*powers_of_ten, smallest_profit]:
        if unit <= highest_total * ROUNDING:
            continue  # adding up the profits could round such a unit away
        multiples = np.rint(values / unit)
        errors = abs(multiples * unit - values)
        if (errors <= ROUNDING / 2 * values).all():
            common_factor = np.gcd.reduce(multiples.astype(np.int64))
            return float(common_factor * unit)
    return 0.0
