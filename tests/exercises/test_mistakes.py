"""A student's code that loops, raises or is not written yet. Nothing escapes from `check` or `watch`."""

import _thread
import sys
import threading
import time
from types import SimpleNamespace

import pytest

from sapedu import examples, paper, widgets
from sapedu.exercises import check, watch, watchdog
from sapedu.exercises.attempts import attempt
from sapedu.exercises.placeholders import untouched
from tests.helpers.answers import ANSWERS

SHORT = 0.05  # seconds
FUNCTIONS = [name for name, answers in ANSWERS.items() if callable(answers.right[0])]


def endless(profits):
    total = 0
    i = 0
    while i < len(profits):
        total += max(profits[i])
    return total


def test_an_endless_loop_is_told_its_case_its_line_and_how_to_get_more_time():
    verdict = check("upper bound", endless, time_limit=SHORT)
    assert verdict.passed is False
    assert "endless(profits=[[" in verdict.detail
    assert "time limit of 0.05 s" in verdict.detail
    assert "while i < len(profits):" in verdict.detail or "total += max(profits[i])" in verdict.detail
    assert "time_limit=0.5" in verdict.detail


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
    verdicts = [check("upper bound", function, time_limit=SHORT) for function in functions]
    assert sys.gettrace() is tracing
    thread = threading.Thread(target=lambda: verdicts.append(check("upper bound", endless, time_limit=SHORT)))
    thread.start()
    thread.join()
    assert ["still running" in verdict.detail for verdict in verdicts] == [True] * 5


def test_time_that_other_programs_take_does_not_count(monkeypatch):
    """The clocks are made up: the call takes four times its limit, with a fifth of a processor."""
    clocks = {"monotonic": 0.0, "process_time": 0.0}
    made_up_time = SimpleNamespace(
        monotonic=lambda: clocks["monotonic"], process_time=lambda: clocks["process_time"]
    )
    monkeypatch.setattr(watchdog, "time", made_up_time)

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

    message = check("upper bound", hoards, time_limit=None).detail
    assert "more than 300 MB" in message
    assert "in hoards" in message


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
    assert flooded.endswith("  again\n" * 20 + "  … (the rest is cut)")
    assert len(flooded) < 1000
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
    assert lines[2].startswith("Expected ")
    assert "it raised ValueError: Size 99" in lines[2]
    assert [line.strip() for line in lines[4:]] == [
        f"line {best_single.__code__.co_firstlineno + 1}, in best_single",
        "return pick(instance)",
        f"line {pick.__code__.co_firstlineno + 1}, in pick",
        "return paper.profit_of(instance, [99] * len(instance.seminars))",
    ]


def test_an_endless_recursion_shows_its_line_once():
    def again(profits):
        return again(profits)

    message = check("upper bound", again).detail
    assert "RecursionError" in message
    assert message.count("return again(profits)") == 1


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

    verdict = check("upper bound", interrupted, time_limit=None)
    assert verdict.passed is False
    assert "stop button" in verdict.detail
    assert "in interrupted" in verdict.detail
    assert "stop button" in watch(interrupted, show=str).detail
    assert "stop button" in watch(list, show=interrupted).detail
    monkeypatch.setattr("sapedu.exercises.lesson_01.best_profit", lambda *_, **__: interrupted())
    assert "stop button" in check("left out", examples.running()).detail


@pytest.mark.parametrize(
    "f, phrase",
    [
        (lambda items: endless([[1]]), "still running"),
        (lambda items: {frozenset(): 0}[items], "raised KeyError"),
        (lambda items: [items], "should return a number"),
        (lambda items: sys.exit(), "tried to exit"),
    ],
)
def test_a_set_function_in_an_example_is_guarded_too(f, phrase):
    detail = check("not submodular", (f, {"a": 1}, 1), time_limit=SHORT).detail
    assert "f(items=frozenset(" in detail
    assert phrase in detail


def test_an_unwritten_helper_is_named_and_a_lambda_of_none_is_an_attempt():
    def greedy_steps(instance, start):
        return [start, *(unwritten(instance, start) or [])]

    assert "It uses `unwritten`, which you have not written" in check("greedy steps", greedy_steps).detail
    assert check("points", lambda rankings, seminars: None).passed is False


def unwritten(instance, S): ...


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
    assert start == [0, 0, 0, 0]
    assert capsys.readouterr().out == "starting\n"
    assert watched(blank).passed is None
    for function, phrase in [
        (lambda instance, start: instance.typo, "raised AttributeError"),
        (lambda instance, start: endless([[1]]), "still running"),
        (lambda instance, start: print("hello"), "Is a `return` missing?\nDuring this call it printed"),
        (lambda instance, start: [start, start], "is not an increment"),
        (7, "needs your function"),
    ]:
        assert watched(function).passed is False
        assert phrase in watched(function).detail
