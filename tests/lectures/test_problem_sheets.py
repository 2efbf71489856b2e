"""The problem sheets and docs/solutions.md, by trying everything. Nothing here comes from the module.

Instances are read from the pages, and what is computed from them must be what the solutions print.
"""

import math
import random
import re
from fractions import Fraction
from itertools import combinations, pairwise, permutations, product

import nbformat
import networkx as nx
import pytest
from scipy.optimize import linear_sum_assignment

from tests.helpers.brute import Brute
from tests.helpers.course import LESSONS, ROOT, SHEETS, cells

SOLUTIONS = (ROOT / "docs" / "solutions.md").read_text("utf-8")

# Reading the pages


class Text:
    def __init__(self, source):
        self.source, self.heading = source, source.splitlines()[0].lstrip("# ")

    def says(self, *phrases):
        """Assert that each phrase is there, wherever the lines break, and not as part of a longer number."""
        words = " ".join(self.source.split())
        for phrase in phrases:
            assert re.search(rf"(?<!\d){re.escape(phrase)}(?!\.?\d)", words), f"{self.heading}: {phrase}"

    def tables(self, corner):
        """The tables with this first heading, as rows of cells, the headings first."""
        blocks = (block.splitlines() for block in re.findall(r"(?m)(?:^\|.*\n?)+", self.source))
        found = (
            [[cell.strip() for cell in line.split("|")[1:-1]] for line in [b[0], *b[2:]]] for b in blocks
        )
        return [table for table in found if table[0][0] == corner]

    def shows(self, corner, rows, which=0):
        assert self.tables(corner)[which][1:] == [[str(cell) for cell in row] for row in rows]

    def instance(self, which=0):
        (_, *seminars), *rows, (_, *sizes) = self.tables("Student")[which]
        found = Brute([list(map(int, row[1:])) for row in rows], [numbers(allowed) for allowed in sizes])
        found.students, found.seminars = [row[0] for row in rows], seminars
        return found


def numbers(text):
    return list(map(int, re.findall(r"\d+", text)))


def solutions(sheet):
    """A sheet's title with what follows it, and then its solutions."""
    return [Text(text) for text in re.split(r"(?m)^(?=### )", re.split(r"(?m)^(?=## )", SOLUTIONS)[sheet])]


def problem(sheet, number):
    return Text(cells(SHEETS[sheet - 1])[number].source), solutions(sheet)[number]


def listed(names):
    *first, last = map(str, names)
    return f"{', '.join(first)} and {last}" if first else last


# Trying everything


def instances(count, sizes=None, students=(2, 6), seminars=(2, 4)):
    rng = random.Random(0)
    for _ in range(count):
        n, m = rng.randint(*students), rng.randint(*seminars)
        values = rng.choice([range(10), [0, 1], [0, 0, 1, 2, 3], [0, 0, 0, 1, 7, 100]])
        allowed = [sizes(rng, n) if sizes else rng.choices([1, 1, 2, 2, 3, 4], k=2) for _ in range(m)]
        yield Brute([rng.choices(values, k=m) for _ in range(n)], allowed)


def empty(brute):
    return (0,) * brute.m


def raised(s, b, k):
    return (*s[:b], max(s[b], k), *s[b + 1 :])


def subsets(items):
    return [frozenset(some) for k in range(len(items) + 1) for some in combinations(items, k)]


def earned(brute, seating):
    return sum(row[b] for row, b in zip(brute.profits, seating) if b is not None)


def best_seatings(brute, s):
    seats = [b for b, k in enumerate(s) for _ in range(k)] + [None] * (brute.n - sum(s))
    return [seating for seating in dict.fromkeys(permutations(seats)) if earned(brute, seating) == brute.p(s)]


def groups(brute, s):
    """Who is in each seminar, in the only best assignment."""
    (seating,) = best_seatings(brute, s)
    return [[name for name, at in zip(brute.students, seating) if at == b] for b in range(brute.m)]


def by_seminar(brute, s):
    """What each seminar earns in one best assignment."""
    earnings = [0] * brute.m
    for i, row in enumerate(brute.profits):
        for b in (b for b, k in enumerate(s) if k):
            fewer = (*s[:b], s[b] - 1, *s[b + 1 :])
            if row[b] + brute.fill(i + 1, fewer) == brute.fill(i, s):
                earnings[b], s = earnings[b] + row[b], fewer
                break
    return earnings


def only_optimum(brute):
    (best,) = (s for s in brute.selections if brute.p(s) == brute.optimum())
    return best


def maximal(brute):
    return [s for s in brute.selections if not brute.inc(s)]


def f(brute, sizes):
    """The weight of a best matching for so many seats of each seminar, which need not be filled."""
    return brute.f([(b, j) for b, k in enumerate(sizes) for j in range(k)])


def g(brute, chosen):
    return f(brute, [max(allowed) * (b in chosen) for b, allowed in enumerate(brute.sizes)])


def a1(brute, start=None):
    return brute.p(brute.steps(start or empty(brute))[-1])


def results(brute):
    return f"A1 earns {a1(brute)} and A2 earns {brute.p(brute.a2(empty(brute)))}"


def passed_by(brute, start):
    return max((t for s in brute.steps(start) for t in [s, *brute.inc(s)]), key=brute.p)


def changed(s, t):
    (b,) = (b for b in range(len(s)) if s[b] != t[b])
    return b


def working(brute, start=None):
    """A row for every increment at every step. The sheets promise that the densest is never tied."""
    rows = []
    for s, taken in pairwise(brute.steps(start or empty(brute))):
        for t in brute.inc(s):
            assert t == taken or brute.density(s, t) < brute.density(s, taken)
            name = f"{brute.seminars[changed(s, t)]} → {t[changed(s, t)]}"
            density = f"{round(float(brute.density(s, t)), 2):g}"
            rows.append([s, f"**{name}**" if t == taken else name, brute.p(t) - brute.p(s), density])
    return rows


def violations(function, items):
    values = {x: function(x) for x in subsets(items)}
    return [
        (x, y) for x, y in combinations(values, 2) if values[x] + values[y] < values[x | y] + values[x & y]
    ]


def deal(first, second, special):
    """One side gets `first` on the components with a special seat, and `second` on the others."""
    parts = nx.connected_components(nx.Graph([*first, *second]))
    swapped = {edge for part in parts if part & special for edge in first | second if edge[0] in part}
    return (first & swapped) | (second - swapped), (second & swapped) | (first - swapped)


def is_matching(edges):
    return len({end for edge in edges for end in edge}) == 2 * len(edges)


# The form of the pages


@pytest.mark.parametrize("sheet", [1, 2, 3])
def test_a_sheet_is_plain_text_with_nothing_folded(sheet):
    notebook = nbformat.read(SHEETS[sheet - 1], as_version=4)
    nbformat.validate(notebook)
    assert notebook.metadata.kernelspec == nbformat.read(LESSONS[0], as_version=4).metadata.kernelspec
    for cell in notebook.cells:
        assert cell.cell_type == "markdown" and not cell.metadata and cell.source.count("$") % 2 == 0
        assert not re.search(r"(?i)<[a-z/!]|```|solution|\*\*proof|∎", cell.source)
    links = re.findall(r"\]\((.*?)\)", notebook.cells[0].source)
    assert links and all(link in [f"../{lesson.name}" for lesson in LESSONS] for link in links)


@pytest.mark.parametrize("sheet", [1, 2, 3])
def test_every_problem_has_a_solution_and_the_marks_add_up(sheet):
    asked, answered = [Text(cell.source) for cell in cells(SHEETS[sheet - 1])], solutions(sheet)
    assert [text.heading for text in asked] == [text.heading for text in answered] and len(asked) == 7
    assert asked[0].heading.startswith(f"Problem sheet {sheet}: ")
    levels, total = [], 0
    for number, (question, answer) in enumerate(zip(asked[1:], answered[1:]), 1):
        level, marks = re.fullmatch(rf"{number}\. .+ \((\w+), (\d+) marks\)", question.heading).groups()
        parts = re.findall(r"(?s)\*\*(\(\w\))\*\*.*?\((\d+) marks?\)", question.source)
        (scheme,) = answer.tables("Part")
        assert parts == [(part, worth) for part, worth, _ in scheme[1:]]
        assert [part for part, _ in parts] == re.findall(r"\*\*(\(\w\))\*\*", answer.source)
        assert sum(int(worth) for _, worth in parts) == int(marks)
        for _, worth, division in scheme[1:]:
            shares = re.findall(r"(\d) for", division)
            assert "for each" in division or sum(map(int, shares or [1])) == int(worth), answer.heading
        answer.says("**Likely wrong answer.**")
        levels.append(["routine", "medium", "hard"].index(level))
        total += int(marks)
    assert levels == sorted(levels) and set(levels) == {0, 1, 2}
    asked[0].says(f"There are {total} marks in all")
    Text(SOLUTIONS).says(f"Each sheet has {total} marks")


# Sheet 1


def test_a_student_who_does_not_care():
    question, answer = problem(1, 1)
    brute = question.instance()
    answer.shows("Selection", [[s, *map(", ".join, groups(brute, s)), brute.p(s)] for s in maximal(brute)])
    (out,) = set(brute.students).difference(*groups(brute, only_optimum(brute)))
    answer.says(f"The optimum is {brute.optimum()}. It leaves {out} out")
    before, after = (0, 3, 0), (0, 3, 1)
    answer.says(f"Baking takes {listed(groups(brute, before)[1])}, for {brute.p(before)}")
    ida, *_, mia = brute.profits
    answer.says(f"It gains {mia[2]} − {mia[1]} + {ida[1]} = {brute.p(after) - brute.p(before)}")
    larger = Brute([*brute.profits, [0] * 3], brute.sizes)
    larger.students = [*brute.students, "Noa"]
    answer.says("are " + ", and ".join(f"{s}, which earns {larger.p(s)}" for s in maximal(larger)))
    answer.says(f"rises to {larger.optimum()}")
    assert groups(larger, only_optimum(larger)) == [["Ida", "Jon"], ["Kim", "Lev", "Noa"], ["Mia"]]


def test_ida_grows_keener():
    question, answer = problem(1, 2)
    before, after = question.instance(), question.instance()
    old, after.profits[0][0] = numbers(re.search(r"rises from \d+ to \d+", question.source)[0])
    assert old == before.profits[0][0]
    for which, brute in enumerate([before, after]):
        answer.shows("From", working(brute), which)
        answer.says(results(brute), f"the optimum stays at {brute.optimum()}")
    answer.says(f"lowered Greedy's result by {before.greedy(empty(before)) - after.greedy(empty(after))}")
    answer.says(f"Chess first takes {listed(groups(before, (0, 0, 3))[2])}")
    assert groups(before, (0, 2, 3)) == [[], ["Jon", "Mia"], ["Ida", "Kim", "Lev"]]
    assert groups(after, (1, 0, 3)) == [["Jon"], [], ["Ida", "Kim", "Mia"]]


def with_bonus(brute, t):
    return Brute([[profit + t for profit in row] for row in brute.profits], brute.sizes)


def test_a_bonus_for_every_seat():
    for brute in instances(100):
        large = with_bonus(brute, 1 + sum(map(sum, brute.profits)))
        assert (
            brute.steps(empty(brute)) == with_bonus(brute, 1).steps(empty(brute)) == large.steps(empty(brute))
        )
        merit, best = {s: (sum(s), brute.p(s)) for s in brute.selections}, large.optimum()
        assert {merit[s] for s in merit if large.p(s) == best} == {max(merit.values())}
    _, answer = problem(1, 3)
    flip, stuck = answer.instance(0), answer.instance(1)
    answer.says(f"With no bonus, {results(flip)}", f"With a bonus of 2, {results(with_bonus(flip, 2))}")
    assert stuck.n in map(sum, stuck.selections)
    stuck = with_bonus(stuck, 1000)
    placed = sum(stuck.steps(empty(stuck))[-1]), sum(stuck.a2(empty(stuck)))
    answer.says("A1 places {} students, and A2 places at most {}".format(*placed))


def line_and_cuts(brute, s):
    line = sorted(range(brute.n), key=lambda i: brute.profits[i][1] - brute.profits[i][0])

    def best(side, b):
        return sum(sorted((brute.profits[i][b] for i in side), reverse=True)[: s[b]])

    return line, [(cut, best(line[:cut], 0), best(line[cut:], 1)) for cut in range(s[0], brute.n - s[1] + 1)]


def test_two_seminars_and_a_line():
    for brute in instances(100, lambda rng, n: range(n + 1), seminars=(2, 2)):
        for s in brute.selections:
            assert max(a + b for _, a, b in line_and_cuts(brute, s)[1]) == brute.p(s)
    question, answer = problem(1, 4)
    brute = question.instance()
    line, cuts = line_and_cuts(brute, (2, 2))
    ends = sum(brute.profits[i][b] for i, b in zip(line[:2] + line[-2:], [0, 0, 1, 1]))
    answer.says(f"The line is {', '.join(brute.students[i] for i in line)}.", f"It earns {ends}")
    answer.shows("Students in front", [[cut, a, b, a + b] for cut, a, b in cuts])
    first, second = map(listed, groups(brute, (2, 2)))
    answer.says(f"profit is {brute.p((2, 2))}, with {first} in Astronomy, and {second} in Baking")


def best_running(brute, chosen):
    return max(brute.p(s) for s in brute.selections if {b for b, k in enumerate(s) if k} == chosen)


def test_once_the_dean_has_chosen_what_runs():
    def interval(rng, n):
        low = rng.randint(1, min(n, 3))
        return range(low, rng.randint(low, n) + 1)

    for brute in instances(100, interval):
        bonus = 1 + sum(map(sum, brute.profits))
        for chosen in subsets(range(brute.m))[1:]:
            seats = [(b, j < brute.sizes[b][1]) for b in chosen for j in range(brute.sizes[b][-1])]
            if (compulsory := sum(must for _, must in seats)) <= brute.n:
                weights = [[row[b] + bonus * must for b, must in seats] for row in brute.profits]
                weight = sum(weights[i][j] for i, j in zip(*linear_sum_assignment(weights, maximize=True)))
                assert weight - bonus * compulsory == best_running(brute, chosen)
    question, answer = problem(1, 5)
    brute = question.instance()
    assert only_optimum(brute) == (3, 0) and groups(brute, (1, 1)) == [["Jon"], ["Ida"]]
    answer.says(
        f"everyone in Astronomy, for {g(brute, {0, 1})}",
        f"Ida in Baking, for {brute.p((1, 1))}",
        f"ends with {brute.p((1, 1)) + max(brute.profits[2])}",
        f"with both seminars earns {best_running(brute, {0, 1})}",
    )


def test_one_wish_each():
    rng, blocked = random.Random(0), 0
    for dense in instances(300, lambda rng, n: [rng.randint(1, min(n, 4))], students=(3, 7)):
        wishes = rng.choices(range(dense.m), k=dense.n)
        rows = [[p * (b == wish) for b, p in enumerate(row)] for row, wish in zip(dense.profits, wishes)]
        brute, k = Brute(rows, dense.sizes), [allowed[1] for allowed in dense.sizes]
        v = [sum(sorted(column)[-size:]) for column, size in zip(zip(*rows), k)]
        assert all(brute.p(s) == sum(v[b] for b in range(brute.m) if s[b]) for s in brute.selections)
        steps, bounds, best = [empty(brute)], [], brute.optimum()
        for b in sorted(range(brute.m), key=lambda b: -Fraction(v[b], k[b])):
            if k[b] <= (free := brute.n - sum(steps[-1])):
                steps.append(raised(steps[-1], b, k[b]))
            else:
                bounds.append(brute.p(steps[-1]) + Fraction(v[b], k[b]) * free)
        assert steps == brute.steps(empty(brute))
        assert best <= (bounds[0] if bounds else a1(brute)) <= 2 * brute.greedy(empty(brute))
        assert a1(brute) >= (1 - Fraction(max(k), brute.n)) * best
        blocked += a1(brute) < best
    assert blocked >= 5  # the bounds were tried where Greedy is not optimal


# Sheet 2


def test_a_quicker_deal():
    question, answer = problem(2, 1)
    brute = question.instance()

    def edges(text, before):
        return set(re.findall(r"(\w)–(\w+)", re.search(rf"{before} ((?:\w–\w+(?:, )?)+)", text.source)[1]))

    def weight(matching):
        return sum(brute.profits[brute.students.index(i)][brute.seminars.index(b)] for b, i in matching)

    def written(matching):
        return ", ".join(map("–".join, sorted(matching)))

    union, common = edges(question, r"cup\$ is"), edges(question, r"cap\$ is")
    assert is_matching(union) and weight(union) == g(brute, range(5))
    assert is_matching(common) and weight(common) == g(brute, {1, 2, 3})
    quick = common | {edge for edge in union if edge[0] == "A"}
    assert not is_matching(quick)
    answer.says(written(quick), written(edge for edge in union if edge[0] != "A"))
    answer.says(f"it weighs {weight(quick)}", f"$f(X) = {g(brute, range(4))}$")
    parts = {frozenset(part) for part in nx.connected_components(nx.Graph([*union, *common]))}
    assert parts == {frozenset(row[0].split("–")) for row in answer.tables("Component")[0][1:]}
    m_x, m_y = deal(union, common, {"A"})
    answer.shows("Matching", [["$M_X$", written(m_x), weight(m_x)], ["$M_Y$", written(m_y), weight(m_y)]])
    answer.says(f"they weigh {weight(m_x) + weight(m_y)}", f"weigh {weight(union)} and {weight(common)}")
    answer.says(f"the other side is {weight(union) + weight(common)}")
    better = edges(answer, "The matching")
    assert is_matching(better) and "E" not in dict(better) and weight(better) > weight(m_x)
    answer.says(f"and weighs {weight(better)}", rf"\ge {weight(better) + weight(m_y)}$")


def measures(brute):
    return (
        lambda x: sum(max((row[b] for b in x), default=0) for row in brute.profits),
        lambda x: min(brute.n, sum(brute.sizes[b][-1] for b in x)),
        lambda x: max(brute.p(s) for s in brute.selections if all(b in x for b, k in enumerate(s) if k)),
    )


def test_three_ways_to_judge_a_catalogue():
    for brute in instances(100, lambda rng, n: [rng.randint(1, 4)]):
        fav, room, _ = measures(brute)
        assert not violations(fav, range(brute.m)) and not violations(room, range(brute.m))
    question, answer = problem(2, 2)
    brute = question.instance()
    opt, sets = measures(brute)[2], subsets(range(3))
    answer.shows("Set", [["opt", *map(opt, sets)], ["g", *(g(brute, x) for x in sets)]])
    ((x, y),) = violations(opt, range(3))
    four = [x, y, x | y, x & y]
    answer.says("Only the sets " + listed("".join("ABC"[b] for b in sorted(z)) for z in (x, y)))
    answer.says("{} + {} < {} + {}".format(*map(opt, four)))
    answer.says("{} + {} ≥ {} + {}".format(*(g(brute, z) for z in four)))


def log_and_bounds(brute):
    steps, size = brute.steps(empty(brute)), brute.sizes[0][1]
    log = [[brute.p(raised(s, b, size)) - brute.p(s) for b in range(brute.m)] for s in steps[:-1]]
    largest = [sorted(gains, reverse=True)[: len(log)] for gains in log]
    return log, [(brute.p(s), gains, brute.p(s) + sum(gains)) for s, gains in zip(steps, largest)]


def test_what_a_record_of_the_gains_proves():
    for brute in instances(100, lambda rng, n: [2], students=(2, 7), seminars=(3, 5)):
        m, bound = brute.n // 2, min(u for *_, u in log_and_bounds(brute)[1])
        assert bound >= brute.optimum() and a1(brute) >= (1 - (1 - Fraction(1, m)) ** m) * bound
    question, answer = problem(2, 3)
    brute = answer.instance()
    log, rows = log_and_bounds(brute)
    question.shows("Gain at", [[f"$X_{i}$", *gains] for i, gains in enumerate(log)])
    answer.shows("Picks made", [[i, p, " + ".join(map(str, top)), u] for i, (p, top, u) in enumerate(rows)])
    picks = ", ".join(brute.seminars[gains.index(max(gains))] for gains in log)
    bound, promise = min(u for *_, u in rows), 1 - Fraction(2, 3) ** 3
    answer.says(
        f"picks {picks}, and earns {' + '.join(str(max(gains)) for gains in log)} = {a1(brute)}",
        f"{a1(brute)}/{bound} of the optimum, which is {a1(brute) / bound:.1%}",
        f"{promise}, or {float(promise):.1%}",
        f"whose optimum is {brute.optimum()}",
    )


def careless(brute, beta, s):
    """The next selections that a careless run may take."""
    densities = {t: brute.density(s, t) for t in brute.inc(s)}
    return [t for t in densities if densities[t] >= beta * max(densities.values())]


def careless_runs(brute, beta, s):
    return [[s, *run] for t in careless(brute, beta, s) for run in careless_runs(brute, beta, t)] or [[s]]


@pytest.mark.parametrize("beta", [Fraction(1, 4), Fraction(7, 10), Fraction(1)])
def test_a_careless_greedy(beta):
    for brute in instances(40, seminars=(2, 3)):
        a2, best = brute.p(brute.a2(empty(brute))), brute.optimum()
        for run in careless_runs(brute, beta, empty(brute)):
            assert max(brute.p(run[-1]), a2) >= (1 - math.exp(-beta)) / 2 * best
            for t in brute.selections[1:]:
                for s, after in pairwise(run):
                    if any(sum(raised(s, b, k)) > brute.n for b, k in enumerate(t)):
                        break
                    assert brute.p(t) - brute.p(after) <= math.exp(-beta * sum(after) / sum(t)) * brute.p(t)
    n = math.ceil(1 / beta) + 1
    trap, lecture = Brute([[beta] + [1] * n] * n, [[n]] + [[1]] * n), (n,) + (0,) * n
    assert lecture in careless(trap, beta, empty(trap)) and not trap.inc(lecture)
    assert trap.p(lecture) == trap.p(trap.a2(empty(trap))) == beta * trap.optimum()
    problem(2, 4)[1].says(rf"\approx {-math.log(1 - 2 / 4):.3f}$")


def in_turn(brute, departments, chosen=frozenset()):
    """What the departments end with, for every way of breaking ties."""
    if not departments:
        return [g(brute, chosen)]
    values = {b: g(brute, chosen | {b}) for b in departments[0]}
    best = (b for b in values if values[b] == max(values.values()))
    return [value for b in best for value in in_turn(brute, departments[1:], chosen | {b})]


def test_one_seminar_from_each_department():
    for k, departments in [(1, [(0, 1), (2, 3), (4, 5)]), (2, [(0, 1, 2), (3, 4)])]:
        n, m = k * len(departments), sum(map(len, departments))
        for brute in instances(100, lambda rng, n, k=k: [k], (n, n), (m, m)):
            assert 2 * min(in_turn(brute, departments)) >= max(g(brute, x) for x in product(*departments))
    _, answer = problem(2, 5)
    brute, departments = answer.instance(), [(0, 1), (2,)]
    (result,), best = in_turn(brute, departments), max(g(brute, x) for x in product(*departments))
    answer.says(f"That earns {result}, where Baking and Chess earn {best}")
    assert g(brute, {0}) > max(g(brute, {1}), g(brute, {2})) and result < (1 - 1 / math.e) * best


def best_matching(brute, seats, students):
    """Its weight and its edges, with a seat for each seminar. Seat b is the vertex ~b."""
    options = (
        {(~b, i) for b, i in zip(some, order)}
        for k in [min(len(seats), len(students))]
        for some in combinations(seats, k)
        for order in permutations(students, k)
    )
    return max(
        ((sum(brute.profits[i][~v] for v, i in edges), edges) for edges in options), key=lambda x: x[0]
    )


def test_what_a_newcomer_is_worth():
    sets = subsets(range(4))
    nested = [(small, large) for small in sets for large in sets if small < large and len(large) > 2]
    for brute in instances(5, students=(4, 4), seminars=(4, 4)):
        best = {(x, j): best_matching(brute, x, j) for x in sets for j in sets}
        assert not any(violations(lambda j, x=x, best=best: best[x, j][0], range(4)) for x in sets)
        for (x, more_x), (j, more_j) in product(nested, nested):
            (w1, m1), (w2, m2) = best[more_x, j], best[x, more_j]
            assert best[more_x, more_j][0] + best[x, j][0] >= w1 + w2
            if len(more_x) == len(more_j) == 4:
                large, small = deal(m1, m2, {~b for b in more_x - x})
                assert is_matching(large) and is_matching(small) and all(~v in x and i in j for v, i in small)
    _, answer = problem(2, 6)
    brute = answer.instance()
    ida, jon = brute.profits

    def worth(others, offered):
        rows, sizes = [row[:offered] for row in [*others, jon]], brute.sizes[:offered]
        return Brute(rows, sizes).optimum() - Brute(rows[:-1], sizes).optimum()

    answer.says(f"worth {worth([], 1)} to an empty class, and {worth([ida], 1)} once Ida")
    answer.says(f"falls to {worth([ida], 2)}")


# Sheet 3


def test_which_seed_helps():
    question, answer = problem(3, 1)
    brute = question.instance()
    answer.shows("From", working(brute))
    kept, best = passed_by(brute, empty(brute)), only_optimum(brute)
    answer.says(results(brute), f"returns {kept}, which earns {brute.p(kept)}")
    rows, density = [], {}
    for seed, name in zip(brute.inc(empty(brute)), brute.seminars):
        opened = [brute.seminars[changed(s, t)] for s, t in pairwise(brute.steps(seed))]
        rows.append([name, ", ".join(opened), a1(brute, seed)])
        density |= {(name, step.strip("*")[0]): d for s, step, _, d in working(brute, seed) if s == seed}
    answer.shows("Seed", rows)
    earnings = by_seminar(brute, best)[1::2]
    answer.says(
        f"density {density['Baking', 'A']} and loses to Dance, at {density['Baking', 'D']}",
        f"density {density['Dance', 'A']} and beats Baking, at {density['Dance', 'B']}",
        f"no increment are {listed(maximal(brute))}",
        "optimum is {}, with {} from Baking and {} from Dance".format(brute.optimum(), *earnings),
        f"all of it, {best}",
    )


def test_how_much_is_a_first_choice_worth():
    question, answer = problem(3, 2)
    (_, *rankings), table = question.tables("Student")[0], answer.instance()
    sizes = [
        [int(re.search(rf"{b} (?:runs )?with exactly (\d)", question.source)[1])] for b in table.seminars
    ]

    def scored(x):
        points = [dict(zip(row[1:], [x, 2, 1])) for row in rankings]
        brute = Brute([[wishes.get(b, 0) for b in table.seminars] for wishes in points], sizes)
        brute.students = [row[0] for row in rankings]
        return brute

    plain, steep = scored(3), scored(10)
    assert (plain.profits, plain.sizes) == (table.profits, table.sizes)
    for s in maximal(plain):
        answer.says(f"{listed(b for b, k in zip(table.seminars, s) if k)} earn {plain.p(s)}")
    for brute in (plain, steep):
        seated = zip(groups(brute, only_optimum(brute)), table.seminars)
        answer.says(", and ".join(f"{listed(names)} in {b}" for names, b in seated if names))
    (first,) = best_seatings(plain, only_optimum(plain))
    scales = {x: scored(x) for x in (Fraction(quarters, 4) for quarters in range(12, 41))}
    assert all(brute.optimum() == max(4 * x, 3 * x + 4) for x, brute in scales.items())
    last = max(x for x, brute in scales.items() if earned(brute, first) == brute.optimum())
    best, everyone = steep.optimum(), steep.optimum(place_everyone=True)
    answer.says(r"\max(4x, 3x + 4)", rf"while $x \le {last}$", f"is now {best}", f"is then {everyone}")
    answer.says(f"demand costs {best - everyone}")


def reduced(sets, size, dummies):
    rows = [[int(e in members) for members in sets] for e in set().union(*sets)]
    return Brute(rows + [[0] * len(sets)] * dummies, [[size]] * len(sets)).optimum()


def covered(sets, k):
    return max(len(set().union(*some)) for some in combinations(sets, min(k, len(sets))))


def test_other_reductions():
    question, answer = problem(3, 3)
    sets = [set(numbers(members)) for members in re.findall(r"\\\{([\d, ]+)\\\}", question.source)]
    n, counts = len(set().union(*sets)), numbers(re.search(r"SAP with (.*) dummies", question.source)[1])
    assert answer.tables("Dummies")[0][0][1:] == list(map(str, counts))
    optima = [reduced(sets, n, d) for d in counts]
    answer.shows("Dummies", [["Seminars that can run", *(1 + d // n for d in counts)], ["Optimum", *optima]])
    families = [some for some in combinations(subsets(range(3))[1:], 3) if len(set().union(*some)) == 3]
    for k in (1, 2):
        faithful = [d for d in range(10) if all(reduced(s, 3, d) == covered(s, k) for s in families)]
        assert faithful == list(range(3 * (k - 1), 3 * k))
    answer.says(r"n(k - 1) \le d \le nk - 1")
    rng = random.Random(0)
    for _ in range(60):
        sets, k = [set(rng.choices(range(6), k=3)) for _ in range(4)], rng.randint(2, 3)
        s, n = max(map(len, sets)), len(set().union(*sets))
        assert s * k < n or reduced(sets, s, s * k - n) == covered(sets, k)
    answer.says(f"SAP earns {reduced([{1}, {2}], 1, 0)}, and one set covers {covered([{1}, {2}], 1)}")


def from_graph(graph):
    n = len(graph)
    wishes = [*graph.edges, *((v,) for v in graph for _ in range(n - graph.degree[v]))]
    return Brute([[int(v in wish) for v in graph] for wish in wishes], [[n]] * n)


def test_no_fillers_no_guarantee():
    for graph in nx.graph_atlas_g()[1:19]:  # every graph with one to four vertices
        brute = from_graph(graph)
        willing = {s: brute.fill(0, s, True) for s in brute.selections}
        independent = [x for x in subsets(graph) if not graph.subgraph(x).edges]
        assert {s: profit for s, profit in willing.items() if profit >= 0} == {
            tuple(len(graph) * (v in x) for v in graph): len(graph) * len(x) for x in independent
        }
    cycle = from_graph(nx.cycle_graph(5))
    assert cycle.fill(0, (5, 5, 0, 0, 0), True) == -math.inf
    problem(3, 4)[1].says(
        f"so {cycle.n} in all",
        f"the optimum is {cycle.optimum()}",
        f"the best earns {cycle.optimum(wanted_only=True)}",
        f"a matching of weight {cycle.p((5, 5, 0, 0, 0))}",
    )


def test_two_halves_make_more_than_a_half():
    e, short = math.e, 0
    guarantee, worst = min(
        (max((1 + s) / 2, 1 - 1 / e - (1 - 2 / e) * s), s) for s in (j / 1e4 for j in range(10**4))
    )
    assert (guarantee, worst) == pytest.approx(((2 * e - 3) / (3 * e - 4), (e - 2) / (3 * e - 4)), abs=1e-4)
    problem(3, 5)[1].says(rf"\approx {guarantee:.3f}", rf"\approx {worst:.3f}")
    # Random instances rarely fool this rule. Three groups and a tutorial that lures everyone do.
    lured = [
        Brute([[k * (i // k == b) for b in range(3)] + [2 * k + 1] for i in range(3 * k)], [[k]] * 3 + [[1]])
        for k in (3, 4)
    ]
    for brute in [*lured, *instances(100, students=(5, 6), seminars=(4, 4))]:
        seeds = [empty(brute), *brute.inc(empty(brute))]
        result, best = max(brute.p(passed_by(brute, seed)) for seed in seeds), brute.optimum()
        assert result >= guarantee * best
        short += result < best
        opt = max(brute.selections, key=brute.p)
        earnings = by_seminar(brute, opt)
        richest = max(range(brute.m), key=lambda b: (earnings[b], opt[b]))
        seed = raised(empty(brute), richest, opt[richest])
        from_seed = brute.p(passed_by(brute, seed))
        assert from_seed == best or sum(map(bool, opt)) > 2
        assert 2 * from_seed >= best + brute.p(seed)
        assert from_seed >= (1 - 1 / e) * best - (1 - 2 / e) * brute.p(seed)
    assert short >= 2


def phi(y, u):
    return y / u if y <= u else 1 + math.log(y / u)


def test_the_function_of_the_last_part_lies_below_its_tangents():
    question, _ = problem(3, 5)
    question.says(
        r"\varphi(y) = y/u \quad \text{for } y \le u",
        r"\varphi(y) = 1 + \ln(y/u) \quad \text{for } y > u",
        r"\varphi(z) \le \varphi(y) + \frac{z - y}{\max(u, y)}",
    )
    points = [quarters / 4 for quarters in range(-12, 40)]
    for u, y, z in product([0.3, 1, 4], points, points):
        assert phi(z, u) <= phi(y, u) + (z - y) / max(u, y) + 1e-12


def lured_groups(count):
    """Groups that each want a seminar of their own, and tutorials that lure some of their members."""
    rng = random.Random(0)
    for _ in range(count):
        sizes = rng.choices([2, 3], k=3)
        rows = []
        for group, size in enumerate(sizes):
            for _ in range(size):
                in_groups = [rng.randint(3, 6) * (b == group) for b in range(3)]
                rows.append(in_groups + rng.choices([0, 0, 6, 7, 8], k=2))
        yield Brute(rows, [[size] for size in sizes] + [[1], [1]])


def test_the_last_part_proves_0_6174_line_by_line():
    guarantee = (3 - math.log(4)) / (4 - math.log(4))
    for page in problem(3, 5):
        page.says(r"\frac{3 - \ln 4}{4 - \ln 4}", rf"\approx {guarantee:.4f}", "Feldman, Nutov and Shoham")
    larger_bounds = []
    for brute in [*lured_groups(100), *instances(300, students=(5, 7), seminars=(4, 5))]:
        opt = max(brute.selections, key=brute.p)
        earnings = by_seminar(brute, opt)
        running = [b for b in range(brute.m) if opt[b]]
        if len(running) < 3:
            continue
        richest = max(running, key=earnings.__getitem__)
        seed = raised(empty(brute), richest, opt[richest])
        largest_other = max(opt[b] for b in running if b != richest)
        budget = sum(opt) - largest_other - sum(seed)
        result = brute.p(passed_by(brute, seed))  # the proof uses only the candidates of this run
        best = brute.optimum()
        assert result >= guarantee * best
        s = brute.p(seed)
        u = best - result
        if u == 0:
            continue
        run = brute.steps(seed)
        r = next(i for i, selection in enumerate(run) if sum(selection) - sum(seed) > budget)
        delta = [best - s - brute.p(selection) for selection in run]
        for i in range(r):
            cost = sum(run[i + 1]) - sum(run[i])
            assert brute.density(run[i], run[i + 1]) >= Fraction(max(u, delta[i]), budget)
            assert phi(delta[i + 1], u) <= phi(delta[i], u) - cost / budget + 1e-9
            larger_bounds.append("u" if u > delta[i] else "delta")
        assert 1 - s / u - 1e-9 <= phi(delta[r], u) <= phi(delta[0], u) - 1
        assert phi(delta[0], u) <= math.log(2) + best / (2 * u) - s / u + 1e-9
    assert min(larger_bounds.count("u"), larger_bounds.count("delta")) >= 5


class Grids:
    """Copies of the grid, in which a row is worth m ** m. A seminar is (kind, copy, number)."""

    def __init__(self, m, copies):
        self.m, self.copies = m, copies
        self.seminars = list(product(["column", "row"], range(copies), range(m)))

    def worth(self, column):
        return (self.m - 1) ** column * self.m ** max(self.m - 1 - column, 0)

    def cells(self, seminar):
        kind, copy, j = seminar
        if kind == "row":
            return {(copy, j, column) for column in range(self.m + 1)}
        return {(copy, row, j) for row in range(self.m)}

    def earns(self, chosen, taken=frozenset()):
        return sum(self.worth(column) for *_, column in set().union(*map(self.cells, chosen)) - taken)

    def run(self, seed):
        chosen = list(seed)
        while len(chosen) < self.copies * self.m:
            taken = set().union(*map(self.cells, chosen))
            options = [b for b in self.seminars if b not in chosen]
            chosen.append(max(options, key=lambda b, taken=taken: self.earns([b], taken)))
        return chosen


def test_copies_of_the_grid_earn_what_they_cover():
    grids = Grids(2, 2)
    students = product(range(2), range(2), range(3))
    rows = [[grids.worth(i[2]) * (i in grids.cells(b)) for b in grids.seminars] for i in students]
    brute = Brute(rows, [[3]] * len(grids.seminars))
    assert all(brute.p(s) == grids.earns(b for b, k in zip(grids.seminars, s) if k) for s in brute.selections)
    assert brute.optimum() == 2 * 2 * 2**2


@pytest.mark.parametrize("m", [2, 3, 6])
def test_one_row_solves_one_grid(m):
    grid = Grids(m, 1)
    assert grid.earns(grid.run([("row", 0, m - 1)])) == m * m**m > grid.earns(grid.run([]))


@pytest.mark.parametrize(("m", "copies", "depth"), [(2, 12, 1), (3, 8, 1), (2, 4, 2), (3, 3, 2), (2, 3, 3)])
def test_no_depth_is_deep_enough(m, copies, depth):
    grids, q = Grids(m, copies), Fraction(m - 1, m) ** m
    for seed in (seed for d in range(depth + 1) for seed in combinations(grids.seminars, d)):
        run, touched = grids.run(seed), {copy for _, copy, _ in seed}
        assert all(kind == "column" for kind, copy, _ in run if copy not in touched)
        assert Fraction(grids.earns(run), copies * m * m**m) <= 1 - q + Fraction(depth, copies)
    problem(3, 6)[0].says(r"1 - q + \frac{d}{N}")
