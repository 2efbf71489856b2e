"""The classes that the benchmark solves."""

import os
import sys
from functools import cache
from pathlib import Path

import numpy as np
from scipy.spatial import distance_matrix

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


def with_dummies(profits, k):
    """The disguise of Theorem 1: each seminar takes all the real students, and dummies let k seminars run."""
    n, m = profits.shape
    dummies = np.zeros(((k - 1) * n, m))
    return Instance(np.vstack([profits, dummies]), [[n]] * m)


def coverage(seed, elements=100, sets=60, k=6):
    """Maximum coverage. Each set holds each element with probability 0.08."""
    holds = np.random.default_rng(seed).random((elements, sets)) < 0.08
    return with_dummies(holds, k)


def k_median(seed, points=80, k=5):
    """Random points in a square. A point earns the largest distance, less its distance from its centre."""
    positions = np.random.default_rng(seed).random((points, 2))
    distances = distance_matrix(positions, positions)
    return with_dummies(distances.max() - distances, k)


def fixed_sizes(seed, students=300, seminars=40):
    """Five ranked wishes each, and every seminar runs at one size only, between 6 and 19."""
    sizes = np.random.default_rng(seed).integers(6, 20, size=(seminars, 1))
    return Instance(random_class(students, seminars, seed).profits, sizes)


def one_size(seed):
    """400 students with five ranked wishes each, and 40 seminars of exactly 12, which leaves four over."""
    return Instance(random_class(400, 40, seed).profits, [[12]] * 40)


def some_want_nothing(seed):
    """A random class of 600 students and 40 seminars, in which 30 students have no wishes."""
    course = random_class(600, 40, seed)
    profits = course.profits.copy()
    profits[:30] = 0
    return Instance(profits, course.sizes)


def teams(seed, students=200, projects=70):
    """Five ranked wishes each, and every project takes a team of 4 or 5."""
    return Instance(random_class(students, projects, seed).profits, [[4, 5]] * projects)


def dense_ratings(seed, students=200, seminars=25):
    """Everyone rates every seminar from 1 to 10. The sizes are those of `random_class`."""
    ratings = np.random.default_rng(seed).integers(1, 11, size=(students, seminars))
    return Instance(ratings, random_class(students, seminars, seed).sizes)
