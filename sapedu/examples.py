"""Named examples and seeded random instances. Every student here is made up."""

import math
import warnings
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy.linalg import block_diag

from ._support.course import course_folder, sample_files
from ._support.wording import counted
from .exam.search import find_exam_class
from .model import Instance, whole_number

__all__ = [
    "below_half",
    "electives",
    "exam_instance",
    "grid_with_tutorials",
    "near_half",
    "needs_two_seeds",
    "random_class",
    "random_instance",
    "running",
    "samples",
    "spoiler",
    "three_lectures",
    "tight_family",
]

NAMES = ["Ana", "Ben", "Cleo", "Dev", "Eli", "Fay", "Gus", "Hana", "Ivo", "Jun", "Kim", "Lev"]

# The seminars of `exam_instance`. Their initials differ, so that a student can abbreviate them.
EXAM_SEMINARS = ["Poetry", "Robotics", "Music", "Logic", "Sailing"]
MOST_EXAM_STUDENTS = 8

MARGIN = 1 + 1e-6  # a profit that is this many times another wins by far more than a rounding error

# The shape of `random_class`
WISH_POINTS = [5, 4, 3, 2, 1]
POPULARITY_EXPONENT = -0.7
SEATS_PER_STUDENT = 1.6


def running() -> Instance:
    """The course's running example: eight students, and four seminars with different kinds of rule.

    Examples
    --------
    >>> from sapedu import examples
    >>> instance = examples.running()
    >>> dict(zip(instance.seminars, instance.sizes))
    {'Poetry': {0, 1-3}, 'Robotics': {0, 2, 4}, 'Drama': {0, 4}, 'Botany': {0, 2-3}}
    """
    profits = [
        [9, 2, 2, 0],
        [7, 2, 5, 0],
        [0, 9, 8, 3],
        [1, 4, 9, 1],
        [4, 5, 7, 2],
        [5, 7, 5, 9],
        [3, 5, 0, 6],
        [0, 0, 0, 5],
    ]
    sizes = [[1, 2, 3], [2, 4], [4], [2, 3]]
    return Instance(profits, sizes, students=NAMES[:8], seminars=["Poetry", "Robotics", "Drama", "Botany"])


def electives() -> Instance:
    """Twelve students and seven seminars, each of one fixed size.

    Examples
    --------
    >>> from sapedu import examples
    >>> [max(allowed) for allowed in examples.electives().sizes]
    [1, 2, 4, 2, 2, 3, 3]
    """
    profits = [
        [7, 0, 0, 0, 0, 7, 8],
        [4, 0, 0, 1, 2, 5, 3],
        [0, 0, 5, 6, 0, 0, 2],
        [2, 8, 3, 2, 2, 5, 4],
        [0, 6, 6, 9, 7, 0, 1],
        [5, 5, 6, 8, 0, 9, 0],
        [0, 9, 9, 0, 0, 1, 0],
        [8, 5, 4, 0, 3, 0, 7],
        [3, 0, 0, 6, 3, 1, 0],
        [0, 4, 5, 3, 9, 9, 0],
        [4, 5, 0, 0, 3, 6, 0],
        [6, 5, 0, 2, 7, 7, 5],
    ]
    seminars = ["Poetry", "Robotics", "Drama", "Botany", "Chess", "Film", "Jazz"]
    sizes = [[1], [2], [4], [2], [2], [3], [3]]
    return Instance(profits, sizes, students=NAMES, seminars=seminars)


def spoiler(n: int) -> Instance:
    """A tutorial for one spoils a lecture for all n, so A1 earns 2 where the optimum is n.

    Parameters
    ----------
    n
        The number of students, at least 2.

    Examples
    --------
    >>> from sapedu import examples, greedy
    >>> greedy(examples.spoiler(100))
    <Run: 1 step; A1 = 2, A2 = 100>
    """
    n = _checked_count(n, "n", least=2)
    profits = [[2, 1]]  # only the first student wants the tutorial
    profits += [[0, 1]] * (n - 1)
    return Instance(profits, sizes=[[1], [n]], seminars=["Tutorial", "Lecture"])


def near_half(k: int) -> Instance:
    """Two seminars of size k and a tutorial that spoils one of them: Greedy earns k + 2 out of 2k.

    Parameters
    ----------
    k
        Half the number of students, at least 2.

    Examples
    --------
    >>> from sapedu import exact, examples, greedy
    >>> trap = examples.near_half(10)
    >>> greedy(trap).assignment.profit, exact(trap).assignment.profit
    (12.0, 20.0)
    """
    k = _checked_count(k, "k", least=2)
    profits = [[0, 1, 0]] * k  # k students want Left
    profits += [[0, 0, 1]] * (k - 1)  # k - 1 students want Right
    profits += [[2, 0, 1]]  # the last student wants Right too, but prefers the tutorial
    return Instance(profits, sizes=[[1], [k], [k]], seminars=["Tutorial", "Left", "Right"])


def needs_two_seeds() -> Instance:
    """Nine students for whom a seed of one seminar beats plain Greedy, and a seed of two beats that.

    The optimum runs Choir, Theatre and the Tutorial, which need all nine. Unless the seed has both Choir and
    Theatre, Greedy opens Debate, and then one of the two no longer fits.

    Examples
    --------
    >>> from sapedu import exact, examples, seeded_greedy
    >>> contrast = examples.needs_two_seeds()
    >>> [seeded_greedy(contrast, depth).profit for depth in (0, 1, 2)], exact(contrast).profit
    ([47.0, 53.0, 60.0], 60.0)
    """
    profits = [
        [9, 0, 0, 0, 0],
        [8, 0, 0, 0, 0],
        [4, 0, 0, 0, 0],
        [7, 6, 0, 0, 0],
        [0, 9, 3, 0, 0],
        [0, 9, 4, 0, 0],
        [0, 5, 0, 0, 0],
        [0, 7, 0, 9, 0],
        [0, 0, 0, 9, 2],
    ]
    sizes = {"Choir": [4], "Theatre": [4], "Chess": [2], "Debate": [2], "Tutorial": [1]}
    return Instance(profits, sizes, students=NAMES[:9])


def below_half(k: int = 7) -> Instance:
    """2k + 1 students on whom Greedy earns less than half of the optimum.

    The students stand in two rows of k, and one stands alone. Each row is a seminar that is worth `k**3`. A
    column is a seminar for one student of each row, who holds about 1/k of the row's remaining worth. Once
    Greedy has taken the columns and a tutorial, neither row fits.

    Parameters
    ----------
    k
        The length of a row: odd, and at least 7.

    Examples
    --------
    >>> from sapedu import exact, examples, greedy
    >>> trap = examples.below_half()
    >>> greedy(trap).assignment.profit, exact(trap).assignment.profit
    (343.0, 713.0)
    """
    k = _checked_count(k, "k", least=7)
    if k % 2 == 0:
        raise ValueError(f"k is {k}, but must be odd")
    columns = (k + 1) // 2
    row_worth = k**3
    shares = []  # for each column, the profit of each of its two students
    remaining_worth = row_worth
    for _ in range(columns):
        share = math.ceil(remaining_worth / k)
        shares.append(share)
        remaining_worth -= share

    seminars = ["Tutorial", *_numbered("Column", columns), "Row 1", "Row 2"]
    sizes = [[1]] + [[2]] * columns + [[k], [k]]
    students = _grid_names(rows=2, columns=k) + ["Solo"]
    profits = np.zeros((len(students), len(seminars)))
    for row in range(2):
        first_student = row * k
        row_seminar = 1 + columns + row
        for column, share in enumerate(shares):
            column_seminar = 1 + column
            profits[first_student + column, column_seminar] = share
            profits[first_student + column, row_seminar] = share
        profits[first_student + columns, row_seminar] = remaining_worth
    profits[-1, 0] = row_worth - 2 * sum(shares)  # Solo in the tutorial, so that A1 earns just what A2 does
    return Instance(profits, sizes, students, seminars)


def three_lectures(large: int = 22, small: int = 4) -> Instance:
    """Three lectures that seat the whole class, and tutorials that bring Greedy close to its guarantee.

    A large lecture is worth 1000. In a lecture of size z, each of the first students holds 1/z of the
    lecture's remaining worth, and earns a millionth more in a tutorial of their own. One more student holds
    the rest of the worth. Greedy takes `large` + 1 tutorials and then the small lecture, after which neither
    large lecture fits.

    Parameters
    ----------
    large
        The size of two lectures, at most 1000.
    small
        The size of the third: at least 2, and less than `large`. The worst is about 0.18 × `large`.

    Examples
    --------
    >>> from sapedu import exact, examples, greedy
    >>> trap = examples.three_lectures()
    >>> trap, round(greedy(trap).assignment.profit / exact(trap).assignment.profit, 3)
    (<Instance: 48 students, 26 seminars>, 0.447)
    """
    small = _checked_count(small, "small", least=2)
    large = whole_number(large, "large")
    if large <= small:
        raise ValueError(f"large is {large}, but must be more than small, which is {small}")
    if large > 1000:
        raise ValueError(f"large is {large}, but can be at most 1000, since there is a tutorial per seat")

    lectures = _plan_lectures(large, small)
    tutorial_count = large + 1
    profits = np.zeros((2 * large + small, len(lectures) + tutorial_count))
    students: list[str] = []
    seminars = [f"Lecture {lecture.letter}" for lecture in lectures]
    sizes = [[lecture.size] for lecture in lectures]
    for b, lecture in enumerate(lectures):
        first_student = len(students)
        students += [f"{lecture.letter}{j + 1}" for j in range(lecture.size)]
        remaining_worth = lecture.worth
        for i in range(first_student, first_student + lecture.tutorials):
            tutorial = len(seminars)
            seminars.append(f"Tutorial {students[i]}")
            sizes.append([1])
            share = remaining_worth / lecture.size
            profits[i, b] = share
            profits[i, tutorial] = MARGIN * remaining_worth / lecture.size
            remaining_worth -= share
        profits[first_student + lecture.tutorials, b] = remaining_worth
    return Instance(profits, sizes, students, seminars)


class _Lecture(NamedTuple):
    """One of the three lectures of `three_lectures`."""

    letter: str
    size: int
    worth: float
    tutorials: int  # how many of its students have a tutorial of their own


def _plan_lectures(large: int, small: int) -> list[_Lecture]:
    """Two large lectures and a small one, which have `large` + 1 tutorials between them."""
    # The small lecture has as many tutorials as it can, while leaving an even number for the large ones.
    small_tutorials = small - 1 - (large - small) % 2
    large_tutorials = (large + 1 - small_tutorials) // 2
    # Once Greedy has taken the tutorials, the small lecture is just denser than a large one.
    large_worth = 1000.0
    large_fraction_left = (1 - 1 / large) ** large_tutorials
    small_fraction_left = (1 - 1 / small) ** small_tutorials
    large_density = large_worth / large * large_fraction_left
    small_worth = MARGIN * large_density * small / small_fraction_left
    return [
        _Lecture("A", large, large_worth, large_tutorials),
        _Lecture("B", large, large_worth, large_tutorials),
        _Lecture("C", small, small_worth, small_tutorials),
    ]


def tight_family(k: int) -> Instance:
    """Students in a grid of k rows, on which Greedy earns exactly `1 - (1 - 1/k)**k` of the optimum.

    A student has one profit, earned in the seminar of their row or of their column. The last of the
    k + 1 columns has no seminar. Every seminar takes k + 1 students, so k of them can run.

    Parameters
    ----------
    k
        The number of rows, from 2 to 100.

    Examples
    --------
    >>> from sapedu import exact, examples, greedy
    >>> grid = examples.tight_family(2)
    >>> greedy(grid).assignment.profit / exact(grid).assignment.profit
    0.75
    """
    k = _checked_count(k, "k", least=2)
    if k > 100:
        raise ValueError(f"k is {k}, but the profits grow as k**k, so k can be at most 100")
    # Each student holds 1/k of the remaining worth of their row. The last student holds all that is left.
    profit_in_column = [(k - 1) ** j * k ** (k - 1 - j) for j in range(k)]
    profit_in_column.append((k - 1) ** k)

    students = _grid_names(rows=k, columns=k + 1)
    seminars = _numbered("Column", k) + _numbered("Row", k)
    profits = np.zeros((len(students), len(seminars)))
    for i in range(len(students)):
        row, column = divmod(i, k + 1)
        profit = float(profit_in_column[column])
        row_seminar = k + row
        profits[i, row_seminar] = profit
        if column < k:
            profits[i, column] = profit
    sizes = [[k + 1]] * len(seminars)
    return Instance(profits, sizes, students, seminars)


def grid_with_tutorials() -> Instance:
    """The grid for k = 3, and three tutorials that are each worth a little more than a row.

    Greedy is slow on it even from the right seed. Two more profits keep Theorem 5's inequalities strict.

    Examples
    --------
    >>> from sapedu import exact, examples, greedy
    >>> slow = examples.grid_with_tutorials()
    >>> greedy(slow).assignment.profit, exact(slow).assignment.profit
    (146.0, 168.0)
    """
    grid = tight_family(3)
    students = [*grid.students, *NAMES[:3]]
    seminars = [*grid.seminars, *_numbered("Tutorial", 3)]
    sizes = [*grid.sizes, [1], [1], [1]]
    tutorial_profits = np.diag([30, 29, 28])  # each new student wants one tutorial
    profits = block_diag(grid.profits, tutorial_profits)
    profits[students.index("r2c1"), seminars.index("Column 1")] = 10
    profits[students.index("r1c4"), seminars.index("Tutorial 1")] = 31
    return Instance(profits, sizes, students, seminars)


def random_instance(students: int = 8, seminars: int = 4, seed: int = 0, *, fixed: bool = False) -> Instance:
    """A small seeded instance, with whole profits from 0 to 9 and up to three sizes per seminar.

    Parameters
    ----------
    students, seminars
        How many there are.
    seed
        The same seed gives the same instance.
    fixed
        Whether each seminar has just one size besides 0.

    Examples
    --------
    >>> from sapedu import random_instance
    >>> [len(allowed) for allowed in random_instance(6, 3, seed=1, fixed=True).sizes]  # 0 and one more
    [2, 2, 2]
    """
    n = whole_number(students, "students")
    m = whole_number(seminars, "seminars")
    rng = np.random.default_rng(seed)
    three_equal_shares = 3 * n // max(m, 1)
    largest_size = max(2, min(n, three_equal_shares))
    sizes = []
    for _ in range(m):
        size_count = 1 if fixed else rng.integers(1, 4)
        sizes.append(rng.integers(1, largest_size + 1, size=size_count))
    draws = rng.integers(-3, 10, size=(n, m))
    profits = np.maximum(draws, 0)  # so that 0 is the most common profit
    return Instance(profits, sizes)


def random_class(students: int, seminars: int, seed: int = 0) -> Instance:
    """A class like a real one, with up to five ranked wishes per student, worth 5 down to 1 points.

    Popularity falls as `rank**-0.7`, and there are about 1.6 seats per student. A third of the seminars
    run from 60% of their capacity up, a third do so at even sizes only, and a third run only when full.

    Parameters
    ----------
    students, seminars
        How many there are.
    seed
        The same seed gives the same class.

    Examples
    --------
    >>> from sapedu import examples
    >>> sorted(examples.random_class(100, 7).profits[0].tolist())
    [0.0, 0.0, 1.0, 2.0, 3.0, 4.0, 5.0]
    """
    n = whole_number(students, "students")
    m = _checked_count(seminars, "seminars", least=1)
    rng = np.random.default_rng(seed)
    profits = _random_wishes(rng, n, m)
    sizes: list[Iterable[int]] = []
    for b in range(m):
        average_capacity = SEATS_PER_STUDENT * n / m
        capacity = max(2, round(average_capacity * rng.uniform(0.5, 1.5)))
        least = math.ceil(3 * capacity / 5)
        if b % 3 == 0:
            sizes.append(range(least, capacity + 1))
        elif b % 3 == 1:
            least_even = least + least % 2
            sizes.append(range(least_even, capacity + 1, 2))
        else:
            sizes.append([capacity])
    return Instance(profits, sizes)


def _random_wishes(rng: np.random.Generator, n: int, m: int) -> np.ndarray:
    """The profits of n students, who each draw their wishes from m seminars of different popularity."""
    # Give each seminar a random waiting time, which is shorter if it is popular. Sorting the seminars by
    # that time is the same as drawing them by popularity, without replacement.
    plain_waits = rng.exponential(size=(n, m))
    popularity = rng.permutation(np.arange(1, m + 1) ** POPULARITY_EXPONENT)
    waits = plain_waits / popularity
    points = np.array(WISH_POINTS[:m])
    wishes = waits.argsort(axis=1)[:, : len(points)]  # a row per student, with the first wish first
    profits = np.zeros((n, m))
    np.put_along_axis(profits, wishes, points, axis=1)
    return profits


def exam_instance(seed: int, students: int = 5, seminars: int = 3) -> Instance:
    """A class for an exam question on Greedy, with one-digit profits, which can be solved by hand.

    A student changes seminar on the way, and Greedy, the better of A1 and A2, misses the optimum. There is
    one right answer: each step has one densest increment, each increment has one best assignment, there is
    one A2, which does not tie with A1, and there is one optimal assignment. Greedy takes at most 4 steps,
    which have at most 16 increments in all. `sapedu.exam` prints the question and its solution.

    Parameters
    ----------
    seed
        A whole number from 0 up. The same seed gives the same class on every machine.
    students
        From 3 to 8.
    seminars
        From 2 to 5. Two seminars need at least 4 students.

    Raises
    ------
    ValueError
        If no class of this size has these properties, or if the class is too large to solve by hand.

    Examples
    --------
    >>> from sapedu import exact, examples, greedy
    >>> instance = examples.exam_instance(1)
    >>> instance, greedy(instance).profit, exact(instance).profit
    (<Instance: 5 students, 3 seminars>, 34.0, 38.0)
    """
    whole_number(seed, "seed")  # its result would round a large numpy integer
    n = whole_number(students, "students")
    m = whole_number(seminars, "seminars")
    _check_exam_size(n, m)
    return find_exam_class(int(seed), NAMES[:n], EXAM_SEMINARS[:m])


def _check_exam_size(n: int, m: int) -> None:
    """Raise a ValueError unless `exam_instance` makes classes of n students and m seminars."""
    impossible = f"An exam class with {counted(n, 'student')} and {counted(m, 'seminar')} is impossible"
    if m < 2:
        raise ValueError(f"{impossible}: a student can change seminar only if there are at least 2 seminars")
    if n < 3:
        raise ValueError(
            f"{impossible}: with fewer than 3 students, Greedy is optimal whenever a student changes seminar"
        )
    if (n, m) == (3, 2):
        raise ValueError(
            f"{impossible}: at this size, Greedy is optimal whenever a student changes seminar and no best "
            "increments tie. Ask for at least 4 students, or for at least 3 seminars"
        )
    if n > MOST_EXAM_STUDENTS:
        raise ValueError(
            f"students is {n}, but can be at most {MOST_EXAM_STUDENTS}, "
            "since a larger class takes too long to solve by hand"
        )
    if m > len(EXAM_SEMINARS):
        raise ValueError(
            f"seminars is {m}, but can be at most {len(EXAM_SEMINARS)}, "
            "since a larger class takes too long to solve by hand"
        )


def samples() -> Path:
    """The folder of lesson 9's made-up class files.

    It is your own copy: `samples` in the working directory, or beside it if that is the folder `lectures`.
    If you have no copy, it is the installed folder. If your copy lacks some of the samples, it is the
    installed folder too, and a warning says so.

    Examples
    --------
    >>> from sapedu import examples, read_class
    >>> read_class(examples.samples() / "choices.csv", examples.samples() / "seminars.csv")
    <Instance: 24 students, 6 seminars>
    """
    installed_folder = course_folder() / "samples"
    own_folder = Path("samples")
    if not own_folder.is_dir() and Path.cwd().name == "lectures":
        own_folder = Path("../samples")

    names = [file.name for file in sample_files()]
    missing = [name for name in names if not (own_folder / name).is_file()]
    if not missing:
        return own_folder
    if missing != names:
        warnings.warn(
            f"The folder {own_folder} lacks {', '.join(missing)}, so all samples are read from "
            f"{installed_folder} instead. `sapedu copy` brings back the missing files, and keeps your own.",
            stacklevel=2,
        )
    return installed_folder


def _checked_count(value: int, name: str, *, least: int) -> int:
    """The argument called `name` as an int, or a ValueError if it is not a whole number from `least` up."""
    if whole_number(value, name) < least:
        raise ValueError(f"{name} is {value}, but must be at least {least}")
    return int(value)


def _numbered(kind: str, count: int) -> list[str]:
    """Names such as 'Row 1', 'Row 2', and so on."""
    return [f"{kind} {j + 1}" for j in range(count)]


def _grid_names(rows: int, columns: int) -> list[str]:
    """The names of students in a grid, row by row: 'r1c1', 'r1c2', and so on."""
    names = []
    for row in range(rows):
        names += [f"r{row + 1}c{column + 1}" for column in range(columns)]
    return names
