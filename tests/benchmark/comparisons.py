"""The benchmark's groups of rows. Each stops unless both sides of a comparison give the same answer."""

import math
import statistics
import time
from functools import partial

from sapedu import Instance, best_assignment, exact, greedy, greedy_plus, paper, seeded_greedy, upper_bound
from tests.benchmark import classes
from tests.benchmark.baselines import lazy_steps, one_matching_profit, plain_milp_profit, tight_milp_profit
from tests.benchmark.classes import dense, random_class, real_class, theses
from tests.benchmark.measuring import Row, megabytes, overhead_row, seconds, speedup_row, timed
from tests.benchmark.responses import response_times


def selections(run):
    return [step.selection for step in run.steps]


def exact_without_limit(instance):
    return exact(instance, time_limit=None)


def matching(instance):
    """`best_assignment`, with the class spread evenly over the seminars."""
    n, m = instance.profits.shape
    return best_assignment(Instance(instance.profits, [[n // m]] * m), [n // m] * m)


def literal():
    """`greedy` against the rule as the paper states it."""
    instance = real_class("sdu-2016")
    if instance is None:
        return
    expected, literal_time = timed(paper.greedy_steps, instance, None)
    run, our_time = timed(greedy, instance, repeats=5)
    assert selections(run) == expected
    yield speedup_row("greedy / literal rule, sdu-2016", literal_time, our_time)


def lazy():
    """`greedy` against lazy evaluation with fresh matchings."""
    expected, lazy_time = timed(lazy_steps, random_class(1000, 50), repeats=3)
    run, our_time = timed(greedy, random_class(1000, 50), repeats=5)
    assert selections(run) == expected
    yield speedup_row("greedy / lazy, 1,000 x 50", lazy_time, our_time)
    _, large_time = timed(greedy, random_class(5000, 200), repeats=3)
    yield speedup_row("greedy at 5,000 x 200 / lazy at 1,000 x 50", lazy_time, large_time)


def scaling():
    """What ten times the students cost."""
    ranked = [random_class(1000, 50), random_class(10_000, 50)]
    for function, measure, name, instances in [
        (greedy, seconds, "1,000 to 10,000 x 50", ranked),
        (greedy, megabytes, "1,000 to 10,000 x 50", ranked),
        (greedy, seconds, "dense 2,000 to 20,000 x 3", [dense(2000), dense(20_000)]),
        (upper_bound, seconds, "1,000 to 10,000 x 50", ranked),
        (upper_bound, megabytes, "1,000 to 10,000 x 50", ranked),
        (matching, megabytes, "2,000 to 20,000 x 40", [random_class(2000, 40), random_class(20_000, 40)]),
    ]:
        small, large = measure(function, instances)
        what = f"{function.__name__}'s {measure.__name__}, {name}"
        yield Row(what, f"{small:.3g}", f"{large:.3g}", f"{large / small:.1f}x as much")


def optimum():
    """`exact` against the plainest integer program."""
    for name, instance in [("sdu-2016", real_class("sdu-2016")), ("1,000 x 50", random_class(1000, 50))]:
        if instance is None:
            continue
        expected, solver_time = timed(plain_milp_profit, instance)
        solution, our_time = timed(exact_without_limit, instance, repeats=3)
        assert solution.optimal
        assert solution.profit == round(expected)
        yield speedup_row(f"exact / plain MILP, {name}", solver_time, our_time)


def greedy_then_solver(instance):
    """Without prices, `exact` would still need Greedy, for an answer in case the solver runs out of time."""
    return max(greedy(instance).profit, tight_milp_profit(instance))


def exact_against(baseline, name, instances, repeats):
    """A row for the total times on these instances. The baseline is timed `repeats` times."""
    expected, baseline_time = timed(lambda: list(map(baseline, instances)), repeats=repeats)
    solutions, our_time = timed(lambda: list(map(exact_without_limit, instances)), repeats=5)
    for solution, profit in zip(solutions, expected):
        assert solution.optimal
        assert solution.profit == round(profit)
    return speedup_row(f"exact / {name}", baseline_time, our_time)


def prices():
    """What the upper bound adds to the solver, and how close the bound comes."""
    large = [random_class(1000, 50, seed) for seed in range(10)]
    yield exact_against(tight_milp_profit, "tight MILP, ten seeds at 1,000 x 50", large, repeats=1)
    small = [random_class(24, 6, seed) for seed in range(50)]
    yield exact_against(greedy_then_solver, "Greedy and tight MILP, fifty seeds at 24 x 6", small, repeats=5)

    for seed in range(3):
        instance = random_class(5000, 200, seed)
        _, greedy_time = timed(greedy, instance, repeats=3)
        limit = 8 * greedy_time
        solution, our_time = timed(exact, instance, limit)
        gap = solution.upper_bound / solution.profit - 1
        what = f"exact's gap in 8x greedy's time, 5,000 x 200, seed {seed}"
        yield Row(what, f"{limit:.3g} s", f"{our_time:.3g} s", f"{gap:.3%}")

    instance = real_class("sdu-2016")
    if instance is not None:
        certificate, our_time = timed(upper_bound, instance, repeats=3)
        gap = certificate.bound / exact(instance).profit - 1
        yield Row("upper_bound's gap, sdu-2016", "", f"{our_time:.3g} s", f"{gap:.4%}")


def families():
    """`exact` against the solver alone, in CPU time, on five seeds of each kind of class."""
    for name, family in [
        ("coverage", classes.coverage),
        ("k-median", classes.k_median),
        ("fixed sizes", classes.fixed_sizes),
        ("one size for all", classes.one_size),
        ("teams of 4 or 5", classes.teams),
        ("dense ratings", classes.dense_ratings),
        ("some want nothing", classes.some_want_nothing),
    ]:
        solver_times = []
        our_times = []
        for seed in range(5):
            instance = family(seed)
            expected, solver_time = timed(tight_milp_profit, instance, repeats=3, clock=time.process_time)
            solution, our_time = timed(exact_without_limit, instance, repeats=3, clock=time.process_time)
            assert solution.optimal
            assert math.isclose(solution.profit, expected)
            solver_times.append(solver_time)
            our_times.append(our_time)
        worst = max(ours / bare for ours, bare in zip(our_times, solver_times))
        row = overhead_row(f"exact / tight MILP, {name}", sum(solver_times), sum(our_times))
        yield row._replace(result=f"{row.result}, {worst:.1f}x on the worst seed")


def every_demand(instance):
    """Arguments for `exact` that pin a student, and make five seminars run that otherwise would not."""
    selection = exact(instance).selection
    idle = [b for b, size in enumerate(selection) if size == 0 and instance.profits[:, b].any()]
    favourite = int(instance.profits[0].argmax())
    return {"place_everyone": True, "wanted_only": True, "pinned": {0: favourite}, "must_run": idle[:5]}


def no_holes():
    """`exact` on classes that need no search."""
    instance = theses(600, 620)
    expected, matching_time = timed(one_matching_profit, instance, repeats=9)
    for name, demands in [
        ("no demand", {}),
        ("place_everyone", {"place_everyone": True}),
        ("every demand", every_demand(instance)),
    ]:
        solution, our_time = timed(partial(exact, instance, **demands), repeats=9)
        assert solution.optimal
        if name != "every demand":  # those demands may cost some profit
            assert solution.profit == expected
        yield overhead_row(f"exact / one matching, 600 x 620 single seats, {name}", matching_time, our_time)

    large = Instance(random_class(20_000, 10).profits, [range(2101)] * 10)
    _, greedy_time = timed(greedy, large, repeats=3)
    _, our_time = timed(exact, large, repeats=3)
    yield overhead_row("exact / greedy, 20,000 x 10 with no holes", greedy_time, our_time)


def seeds():
    """`seeded_greedy` against a literal run from every seed."""
    instance = real_class("agh-2003")
    if instance is None:
        return
    expected, literal_time = timed(paper.seeded_greedy, instance, 2)
    best, our_time = timed(seeded_greedy, instance, 2, repeats=3)
    assert best.selection == expected.selection
    assert best.profit == expected.profit
    yield speedup_row("seeded_greedy(depth=2) / literal runs, agh-2003", literal_time, our_time)


def plus():
    """What the second run of `greedy_plus` costs."""
    _, greedy_time = timed(greedy, random_class(1000, 50), repeats=5)
    _, plus_time = timed(greedy_plus, random_class(1000, 50), repeats=5)
    yield overhead_row("greedy_plus / greedy, 1,000 x 50", greedy_time, plus_time)


def frames():
    """The time from a click on a widget to the paint."""
    for name, times in response_times().items():
        median = statistics.median(times)
        percentile_95 = statistics.quantiles(times, n=20, method="inclusive")[-1]
        result = f"95% within {percentile_95:.0f} ms, worst {max(times):.0f} ms"
        yield Row(f"{name}, {len(times)} clicks", "", f"{median:.0f} ms", result)


GROUPS = [literal, lazy, scaling, optimum, prices, families, no_holes, seeds, plus, frames]
