"""The speed targets, each as a ratio within this one run. `make bench` runs it.

The slow baselines take about a quarter of an hour. To run only some rows: make bench ARGS="scaling frames".
"""

import os
import platform
import statistics
import sys
import time
import tracemalloc
from functools import cache, partial
from pathlib import Path

import numpy as np
import pandas as pd
import scipy
from tqdm import tqdm

from sapedu import (
    Instance,
    exact,
    examples,
    greedy,
    greedy_plus,
    paper,
    read_class,
    seeded_greedy,
    upper_bound,
)
from tests.benchmark.baselines import lazy_steps, one_matching_profit, plain_milp_profit, tight_milp_profit
from tests.benchmark.responses import response_times

synthetic = cache(examples.random_class)


def timed(function, *arguments, repeats=1):
    """The result and the median time. Slow baselines run once."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        result = function(*arguments)
        times.append(time.perf_counter() - start)
    return result, statistics.median(times)


def real(name):
    folder = Path(os.environ.get("SAPEDU_DATA", ""), name)
    if not folder.is_dir():
        print(f"Skipping {name}: SAPEDU_DATA does not name a folder that holds it.", file=sys.stderr)
        return []
    (preferences,) = (path for path in folder.glob("*.csv") if path.name != "seminars.csv")
    return [(name, read_class(preferences, folder / "seminars.csv"))]


def faster(what, baseline, ours, target):
    return (
        what,
        f"{baseline:.3g} s",
        f"{ours:.3g} s",
        f"{baseline / ours:,.1f}x",
        f">= {target}x",
        baseline / ours >= target,
    )


def steps_of(instance, repeats=5):
    run, spent = timed(greedy, instance, repeats=repeats)
    return [step.selection for step in run.steps], spent


def literal():
    for name, instance in real("sdu-2016"):
        (expected, slow), (steps, fast) = timed(paper.greedy_steps, instance, None), steps_of(instance)
        assert steps == expected
        yield faster(f"greedy / literal rule, {name}", slow, fast, 1000)


def lazy():
    (expected, slow), (steps, fast) = (
        timed(lazy_steps, synthetic(1000, 50), repeats=3),
        steps_of(synthetic(1000, 50)),
    )
    assert steps == expected
    yield faster("greedy / lazy, 1,000 x 50", slow, fast, 15)
    yield faster("greedy at 5,000 x 200 / lazy at 1,000 x 50", slow, steps_of(synthetic(5000, 200), 3)[1], 1)


def seconds(function, instances):
    """The instances take turns, so that a slow spell of the machine falls on all of them."""
    return np.median([[timed(function, instance)[1] for instance in instances] for _ in range(5)], axis=0)


def megabytes(function, instances):
    for instance in instances:
        tracemalloc.start()
        function(instance)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        yield peak / 1e6


def dense(students):
    """Every profit is positive and the seats just suffice, so that many new seats move someone."""
    return Instance(np.random.default_rng(0).random((students, 3)), [range(students // 3 + 2)] * 3)


def scaling():
    classes = "1,000 to 10,000 x 50", synthetic(1000, 50), synthetic(10_000, 50)
    for function, measure, (name, *instances), target in [
        (greedy, seconds, classes, 25),
        (greedy, megabytes, classes, 12),
        (greedy, seconds, ("dense 2,000 to 20,000 x 3", dense(2000), dense(20_000)), 15),
        (upper_bound, seconds, classes, 13),
        (upper_bound, megabytes, classes, 13),
    ]:
        small, large = measure(function, instances)
        what, ratio = f"{function.__name__}'s {measure.__name__}, {name}", large / small
        yield what, f"{small:.3g}", f"{large:.3g}", f"{ratio:.1f}x", f"<= {target}x", ratio <= target


def greedy_then_solver(instance):
    """Without prices, `exact` would still need Greedy, for an answer in case the solver runs out of time."""
    return max(greedy(instance).assignment.profit, tight_milp_profit(instance))


def against(baseline, name, instances, target, repeats=1):
    expected, slow = timed(lambda: [round(baseline(instance)) for instance in instances], repeats=repeats)
    solutions, fast = timed(lambda: [exact(instance, None) for instance in instances], repeats=5)
    assert [s.assignment.profit for s in solutions if s.optimal] == expected
    return faster(f"exact / {name}", slow, fast, target)


def prices():
    large, small = [synthetic(1000, 50, s) for s in range(10)], [synthetic(24, 6, s) for s in range(50)]
    yield against(tight_milp_profit, "tight MILP, ten seeds at 1,000 x 50", large, 6)
    yield against(greedy_then_solver, "Greedy and tight MILP, fifty seeds at 24 x 6", small, 1, repeats=5)
    for seed in range(3):
        instance = synthetic(5000, 200, seed)
        limit = 8 * steps_of(instance, 3)[1]
        solution, spent = timed(exact, instance, limit)
        gap = solution.upper_bound / solution.assignment.profit - 1
        what = f"exact's gap in 8x greedy's time, 5,000 x 200, seed {seed}"
        yield what, f"{limit:.3g} s", f"{spent:.3g} s", f"{gap:.3%}", "<= 0.05%", gap <= 0.0005
    for name, instance in real("sdu-2016"):
        certificate, spent = timed(upper_bound, instance, repeats=3)
        gap = certificate.bound / exact(instance).assignment.profit - 1
        yield f"upper_bound's gap, {name}", "", f"{spent:.3g} s", f"{gap:.4%}", "<= 0.1%", gap <= 0.001


def optimum():
    for name, instance in [*real("sdu-2016"), ("1,000 x 50", synthetic(1000, 50))]:
        (expected, slow), (solution, fast) = (
            timed(plain_milp_profit, instance),
            timed(exact, instance, None, repeats=3),
        )
        assert solution.optimal and solution.assignment.profit == round(expected)
        yield faster(f"exact / plain MILP, {name}", slow, fast, 8)


def theses(students, projects):
    """Single seats, and five ranked wishes each."""
    wishes = np.random.default_rng(0).random((students, projects)).argsort(axis=1)[:, :5]
    profits = np.zeros((students, projects))
    np.put_along_axis(profits, wishes, [5, 4, 3, 2, 1], axis=1)
    return Instance(profits, [[1]] * projects)


def no_holes():
    instance = theses(600, 620)
    expected, matching = timed(one_matching_profit, instance, repeats=9)
    free = exact(instance).assignment
    idle = [b for b, size in enumerate(free.selection) if not size and instance.profits[:, b].any()]
    further = {"pinned": {0: int(instance.profits[0].argmax())}, "must_run": idle[:5]}
    for name, demands in {
        "no demand": {},
        "place_everyone": {"place_everyone": True},
        "every demand": {"place_everyone": True, "wanted_only": True, **further},
    }.items():
        solution, spent = timed(partial(exact, instance, **demands), repeats=9)
        assert solution.optimal and (name == "every demand" or solution.assignment.profit == expected)
        what, ratio = f"exact / one matching, 600 x 620 single seats, {name}", spent / matching
        yield what, f"{matching:.3g} s", f"{spent:.3g} s", f"{ratio:.1f}x", "<= 10x", ratio <= 10
    large = Instance(synthetic(20_000, 10).profits, [range(2101)] * 10)
    plain, (_, spent) = steps_of(large, 3)[1], timed(exact, large, repeats=3)
    what, ratio = "exact / greedy, 20,000 x 10 with no holes", spent / plain
    yield what, f"{plain:.3g} s", f"{spent:.3g} s", f"{ratio:.1f}x", "<= 1.5x", ratio <= 1.5


def seeds():
    for name, instance in real("agh-2003"):
        (expected, slow), (best, fast) = (
            timed(paper.seeded_greedy, instance, 2),
            timed(seeded_greedy, instance, 2, repeats=3),
        )
        assert (best.selection, best.profit) == (expected.selection, expected.profit)
        yield faster(f"seeded_greedy(depth=2) / literal runs, {name}", slow, fast, 50)


def plus():
    instance = synthetic(1000, 50)
    plain, (_, more) = steps_of(instance)[1], timed(greedy_plus, instance, repeats=5)
    yield (
        "greedy_plus / greedy, 1,000 x 50",
        f"{plain:.3g} s",
        f"{more:.3g} s",
        f"{more / plain:.1f}x",
        "<= 4x",
        more <= 4 * plain,
    )


def frames():
    for name, times, target in response_times():
        median, slow = statistics.median(times), statistics.quantiles(times, n=20, method="inclusive")[-1]
        yield (
            f"{name}, {len(times)} clicks",
            "",
            f"{median:.0f} ms, 95% within {slow:.0f} ms, worst {max(times):.0f} ms",
            "",
            f"<= {target} ms",
            slow <= target,
        )


if __name__ == "__main__":
    groups = literal, lazy, scaling, optimum, prices, no_holes, seeds, plus, frames
    known = {row.__name__: row for row in groups}
    if unknown := set(sys.argv[1:]) - set(known):
        sys.exit(f"Unknown rows {sorted(unknown)}; choose from {list(known)}")
    rows = [row for name in tqdm(sys.argv[1:] or known, "Benchmark") for row in known[name]()]
    print(f"{os.cpu_count()} cores, Python {platform.python_version()}, scipy {scipy.__version__}")
    print(
        pd.DataFrame(rows, columns=["what", "baseline", "sapedu", "ratio", "target", "met"]).to_string(
            index=False
        )
    )
