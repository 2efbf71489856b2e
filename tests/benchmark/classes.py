"""The classes that the benchmark solves."""

import os
import sys
from functools import cache
from pathlib import Path

import numpy as np

from sapedu import Instance, examples, read_class

random_class = cache(examples.random_class)


def real_class(name):
    """The real class with this name, or None if it is not at hand."""
    folder = Path(os.environ.get("SAPEDU_DATA", ""), name)
    if not folder.is_dir():
        print(f"Skipping {name}: SAPEDU_DATA does not name a folder that holds it.", file=sys.stderr)
        return None
    (preferences,) = [path for path in folder.glob("*.csv") if path.name != "seminars.csv"]
    return read_class(preferences, folder / "seminars.csv")


def dense(students):
    """Every profit is positive and the seats just suffice, so that many new seats move someone."""
    profits = np.random.default_rng(0).random((students, 3))
    sizes = range(students // 3 + 2)
    return Instance(profits, [sizes] * 3)


def theses(students, projects):
    """Single seats, and five ranked wishes each."""
    rankings = np.random.default_rng(0).random((students, projects)).argsort(axis=1)
    profits = np.zeros((students, projects))
    np.put_along_axis(profits, indices=rankings[:, :5], values=[5, 4, 3, 2, 1], axis=1)
    return Instance(profits, [[1]] * projects)
