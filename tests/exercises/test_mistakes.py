"""A student's ordinary mistakes: each gets a verdict that helps, and none escapes from `check` or `watch`."""

import _thread
import pickle
import sys
import threading
import time

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sapedu import Instance, examples, paper, proofs, widgets
from sapedu.exercises import CHECKERS, Verdict, check, watch, watchdog
from sapedu.exercises.attempts import attempt
from sapedu.exercises.forms import PARTS
from sapedu.exercises.placeholders import untouched
from tests.helpers.answers import ANSWERS

SHORT = 0.05  # seconds
FUNCTIONS = [name for name, (right, _) in ANSWERS.items() if callable(right[0])]


def endless(profits):
    total = i = 0
    while i < len(profits):
        total += max(profits[i])
    return total


def test_an_endless_loop_is_told_its_case_its_line_and_how_to_get_more_time():
    told = check("upper bound", endless, time_limit=SHORT)
    assert told.passed is False
    assert "endless(profits=[[" in told.detail and "time limit of 0.05 s" in told.detail
    assert "while i < len(profits):" in told.detail or "total += max(profits[i])" in told.detail
    assert "time_limit=0.5" in told.detail


@pytest.mark.parametrize("name", FUNCTIONS)
def test_every_checker_of_a_function_stops_it(name):
    def spins(*_):
        while True:
            pass

    threads = threading.active_count()
    assert "still running" in check(name, spins, time_limit=SHORT).detail
    assert threading.active_count() == threads


def test_a_loop_is_stopped_in_a_generator_behind_a_bare_except_and_in_another_thread():
    def generates(profits):
        yield 1
        while True:
            pass

    def swallows(profits):
        while True:
            try:  # noqa: SIM105
                profits[99]
            except:  # noqa: E722
                pass

    def retries(profits):
        while True:
            try:
                return endless(profits)
            except:  # noqa: E722
                pass

    def gives_up(profits):
        try:
            while True:
                pass
        except:  # noqa: E722
            return sum(map(max, profits))

    tracing = sys.gettrace()
    functions = [generates, swallows, retries, gives_up]
    told = [check("upper bound", function, time_limit=SHORT) for function in functions]
    assert sys.gettrace() is tracing
    thread = threading.Thread(target=lambda: told.append(check("upper bound", endless, time_limit=SHORT)))
    thread.start()
    thread.join()
    assert ["still running" in verdict.detail for verdict in told] == [True] * 5


def test_time_that_other_programs_take_does_not_count(monkeypatch):
    """The clocks are made up: the call takes four times its limit, with a fifth of a processor."""
    clocks = {"monotonic": 0.0, "process_time": 0.0}
    monkeypatch.setattr(watchdog, "time", type("Clocks", (), {k: lambda k=k: clocks[k] for k in clocks}))

    def works(processor_seconds):
        clocks["monotonic"] += 20
        clocks["process_time"] += processor_seconds
        for _ in range(100):
            time.sleep(watchdog.PAUSE / 4)

    assert attempt(works, (4,), seconds=5).ending == "returned"
    assert attempt(works, (6,), seconds=5).ending == "stopped"
    assert attempt(works, (6,), seconds=60).ending == "returned"


def test_a_loop_that_only_sleeps_is_stopped_too():
    def sleeps(profits):
        while True:
            time.sleep(0.01)

    assert "still running" in check("upper bound", sleeps, time_limit=SHORT).detail


@pytest.mark.parametrize("limit", [0, -1, "5", float("nan")])
def test_a_time_limit_must_be_a_number_of_seconds(limit):
    with pytest.raises(ValueError, match="time_limit must be"):
        check("upper bound", endless, time_limit=limit)


def test_a_list_that_grows_without_end_is_stopped_whatever_the_time_limit():
    def hoards(profits):
        rows = []
        while True:
            rows.append(profits[0] * 1000)

    told = check("upper bound", hoards, time_limit=None).detail
    assert "more than 300 MB" in told and "in hoards" in told


def test_only_the_failing_case_has_its_prints_shown_and_they_are_cut(capsys):
    def chatty(profits):
        print("rows:", len(profits))
        return sum(map(max, profits)) if len(profits) < 3 else -1

    def floods(profits):
        while True:
            print("again", file=sys.stderr)

    def right(profits):
        print(profits)
        return sum(map(max, profits))

    assert check("upper bound", chatty).detail.endswith("it printed:\n  rows: 3")
    flooded = check("upper bound", floods, time_limit=SHORT).detail
    assert flooded.endswith("  again\n" * 20 + "  … (the rest is cut)") and len(flooded) < 1000
    assert "only for a case that fails" in check("upper bound", right).detail
    assert capsys.readouterr() == ("", "")


def test_a_long_result_or_error_is_cut():
    def raises(profits):
        raise ValueError("x" * 10**6)

    for function in (
        lambda profits: list(range(10**6)),
        lambda profits: iter(int, 1),
        lambda _: 10**5000,
        raises,
    ):
        assert len(check("upper bound", function).detail) < 1200


def test_a_traceback_has_the_students_lines_and_no_others():
    def pick(instance):
        return paper.profit_of(instance, [99] * len(instance.seminars))

    def best_single(instance):
        return pick(instance)

    lines = check("best single", best_single).detail.splitlines()
    assert lines[2].startswith("Expected ") and "it raised ValueError: Size 99" in lines[2]
    assert [line.strip() for line in lines[4:]] == [
        f"line {best_single.__code__.co_firstlineno + 1}, in best_single",
        "return pick(instance)",
        f"line {pick.__code__.co_firstlineno + 1}, in pick",
        "return paper.profit_of(instance, [99] * len(instance.seminars))",
    ]


def test_an_endless_recursion_shows_its_line_once():
    def again(profits):
        return again(profits)

    told = check("upper bound", again).detail
    assert "RecursionError" in told and told.count("return again(profits)") == 1


def test_changing_an_instance_gets_advice():
    def overwrites(instance):
        instance.profits[:, 0].sort()

    def replaces(instance):
        instance.profits = []

    assert "`profits = instance.profits.copy()`" in check("best single", overwrites).detail
    assert "Make a new one" in check("best single", replaces).detail


def test_exit_and_input_do_not_escape():
    def asks_until_answered(profits):
        while True:
            try:
                return int(input("How many? "))
            except Exception:
                print("Try again.")

    streams = sys.stdin, sys.stdout, sys.stderr, input
    assert "tried to exit Python" in check("upper bound", lambda profits: sys.exit(1)).detail
    assert "tried to exit Python" in check("upper bound", lambda profits: exit()).detail
    assert "asked for input" in check("upper bound", asks_until_answered).detail
    assert (sys.stdin, sys.stdout, sys.stderr, input) == streams


def test_the_stop_button_gives_a_verdict(monkeypatch):
    def interrupted(*_):
        _thread.interrupt_main()
        while True:
            pass

    told = check("upper bound", interrupted, time_limit=None)
    assert told.passed is False and "stop button" in told.detail and "in interrupted" in told.detail
    assert "stop button" in watch(interrupted, show=str).detail
    assert "stop button" in watch(list, show=interrupted).detail
    monkeypatch.setattr("sapedu.exercises.lesson_01.best_profit", lambda *_, **__: interrupted())
    assert "stop button" in check("left out", examples.running()).detail


@pytest.mark.parametrize(
    "f, told",
    [
        (lambda items: endless([[1]]), "still running"),
        (lambda items: {frozenset(): 0}[items], "raised KeyError"),
        (lambda items: [items], "should return a number"),
        (lambda items: sys.exit(), "tried to exit"),
    ],
)
def test_a_set_function_in_an_example_is_guarded_too(f, told):
    detail = check("not submodular", (f, {"a": 1}, 1), time_limit=SHORT).detail
    assert "f(items=frozenset(" in detail and told in detail


def test_a_set_function_on_the_most_items_allowed_is_judged():
    def f(items):
        together = len(items & {0, 1, 2, 3, 4})
        return 100 * (together == 5) + len(items) - together

    assert check("not submodular", (f, dict.fromkeys(range(16), 1), 5))
    assert "at most 16 items" in check("not submodular", (f, dict.fromkeys(range(17), 1), 5)).detail


def test_an_unwritten_helper_is_named_and_a_lambda_of_none_is_an_attempt():
    def greedy_steps(instance, start):
        return [start, *(unwritten(instance, start) or [])]

    assert "It uses `unwritten`, which you have not written" in check("greedy steps", greedy_steps).detail
    assert check("points", lambda rankings, seminars: None).passed is False


def unwritten(instance, S): ...


@pytest.mark.parametrize(
    "name, answer, told",
    [
        ("guarantee", "127", "without quotes"),
        ("seats paid twice", "10, 69", "without quotes"),
        ("knapsack trap", (100, [(2, 1)]), "in the order `(items, budget)`"),
        ("knapsack trap", ([(2, 1)], -1), "budget must be at least 0"),
        ("knapsack trap", ({(2, 1), (100, 100)}, 100), "The rule's value is 2"),
        ("negative matching", ([[1, -1], [2]], [1, 1]), "in each row a number per seminar"),
        ("negative matching", ([[-1]], {"Seminar 1": 1}), "as a list"),
    ],
)
def test_a_near_miss_of_the_form_is_named(name, answer, told):
    assert told in check(name, answer).detail


def test_a_misspelt_seminar_is_told_the_names():
    names = "There is no seminar of that name. The seminars are Poetry, Robotics, Drama and Botany."
    assert check("after drama", "Peotry").detail == f"You said Peotry. {names}"
    assert "most per seat" in check("after drama", "botany").detail
    assert check("after drama", "Poetry.") and check("after drama", "“Poetry”!")


@pytest.mark.parametrize(
    "name, answer, example",
    [
        ("left out", ([[1]], [[1]]), "Instance(profits=[[3, 1], [0, 2]], sizes=[[1, 2], [2]])"),
        ("knapsack trap", ([2, 1, 100, 100], 100), "[(3, 1), (4, 2)]"),
        ("knapsack trap", [(2, 1), (100, 100), (1, 1)], "([(3, 1), (4, 2)], 3)"),
        ("heaviest first", (examples.running(), 2), "[1, 0]"),
        ("negative profits", ([1, -2], [[1]]), "[[3, 1], [0, 2]]"),
        ("not bipartite", ([("a", "b")], {"a"}, {"b"}), '[("a", "b", 3)]'),
        ("not submodular", (len, [1, 2], 2), '{"a": 1, "b": 2}'),
        ("not submodular", ({"a": 1}, {"a": 1}, 2), "lambda items: len(items)"),
        ("missing dummies", ([1, 2], 1), "[{1, 2}, {2}]"),
    ],
)
def test_an_answer_of_the_wrong_form_is_shown_the_right_one(name, answer, example):
    told = check(name, answer)
    assert told.passed is False and f"For example:\n  {example}" in told.detail


@pytest.mark.parametrize("name", CHECKERS)
def test_the_example_of_a_form_can_be_judged_and_gives_no_answer_away(name):
    _, offered, example = check(name, -7).detail.partition("For example:\n")
    if offered:
        told = check(name, eval(example.splitlines()[0], {"Instance": Instance}))
        assert told.passed is False and "For example" not in told.detail and "not be used" not in told.detail


def test_each_part_accepts_its_own_example():
    assert all(part.fits(eval(part.example, {"Instance": Instance})) for part in PARTS.values())


@pytest.mark.parametrize(
    "deal, told",
    [
        (lambda union, common, *_: (union | common, union & common), "M_X"),
        (lambda union, common, *_: (set(), set()), "is lost"),
        (lambda union, common, *_: ({(i, seat) for seat, i in union}, common), "is not an edge"),
        (lambda union, common, *_: (union, common), "is not in X"),
    ],
)
def test_a_wrong_deal_is_told_what_is_wrong_with_it(deal, told):
    detail = check("deal", deal).detail
    assert told in detail and "Expected" not in detail


def test_a_deal_that_seats_a_student_twice_is_told_so():
    def deal(m_union, m_common, components, X, Y):
        m_x, m_y = map(set, ANSWERS["deal"][0][0](m_union, m_common, components, X, Y))
        for seat, student in sorted(m_y - m_x):
            if student in dict(m_x).values():
                return m_x | {(seat, student)}, m_y - {(seat, student)}
        return m_x, m_y

    assert "M_X is not a matching: it seats student" in check("deal", deal).detail


@pytest.mark.parametrize(
    "change, told",
    [
        (lambda profits, sizes: (np.c_[profits, profits], sizes * 2), "Each set needs one seminar"),
        (lambda profits, sizes: (2 * profits, sizes), "neither 0 nor 1"),
        (lambda profits, sizes: (profits, [[99]] * len(sizes)), "No seminar can run"),
        (lambda profits, sizes: (profits, [[1, 2]] * len(sizes)), "at several sizes"),
        (lambda profits, sizes: (np.r_[profits, 0 * profits], sizes), "But a cover has up to 1 set."),
        (lambda profits, sizes: (0 * profits, sizes), "earn [0], but the ways to choose 1 set cover [1]"),
    ],
)
def test_a_wrong_reduction_is_told_what_is_wrong_with_it(change, told):
    def disguise(sets, k):
        right = proofs.theorem1(sets, k).instance
        return Instance(*change(right.profits, list(right.sizes)))

    assert told in check("reduction", disguise).detail


def test_numpy_numbers_are_written_as_numbers():
    def lookup(instance, S):
        return {}[np.int64(1), np.float64(2.5)]

    for function in (lambda instance, S: [(np.int64(7), np.float64(2.5))], lookup):
        detail = check("increments", function).detail
        assert "2.5)" in detail and "np." not in detail.partition("This line")[0]
    assert repr(np.int64(1)) == "np.int64(1)"  # the student's own settings are as they were


def test_a_verdict_is_true_only_if_it_passed():
    assert [bool(check("slack", answer)) for answer in (..., None, 3, 4)] == [False, False, False, True]
    assert pickle.loads(pickle.dumps(check("slack", 4)))


@given(st.sampled_from([None, True, False]), st.text())
def test_no_text_in_a_verdict_becomes_markup(passed, text):
    verdict = Verdict(passed, f"<script>{text}\n  <img>{text}\n`<b>`")
    html = verdict._repr_html_()
    assert f">{repr(verdict).partition('.')[0]}.</strong>" in html
    assert "<script" not in html and "<img" not in html and "<code>&lt;b&gt;</code>" in html


@pytest.mark.parametrize(
    "body, blank",
    [
        ("...", True),
        ("pass", True),
        ('"""To do."""', True),
        ("raise NotImplementedError", True),
        ("return 0", False),
        ("return x", False),
        ("len(x)", False),
        ("raise ValueError", False),
    ],
)
def test_a_placeholder_is_known_even_where_python_keeps_no_source(body, blank):
    namespace = {}
    exec(f"def f(x):\n    {body}", namespace)
    assert untouched(namespace["f"]) == blank


def test_watch_shows_a_result_or_says_why_it_cannot(capsys):
    example = examples.running()
    start = [0, 0, 0, 0]

    def watched(function):
        return watch(function, example, start, show=show, time_limit=SHORT)

    def show(steps):
        return widgets.step_through(example, steps=steps)

    def blank(instance, start): ...

    def changes_its_start(instance, start):
        print("starting")
        start[0] = 1
        yield start

    assert watched(changes_its_start).view["count"] == 2
    assert start == [0, 0, 0, 0] and capsys.readouterr().out == "starting\n"
    assert watched(blank).passed is None
    for function, told in [
        (lambda instance, start: instance.typo, "raised AttributeError"),
        (lambda instance, start: endless([[1]]), "still running"),
        (lambda instance, start: print("hello"), "Is a `return` missing?\nDuring this call it printed"),
        (lambda instance, start: [start, start], "is not an increment"),
        (7, "needs your function"),
    ]:
        assert watched(function).passed is False and told in watched(function).detail
