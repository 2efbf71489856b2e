"""Every exercise as it is printed: untouched, with its solution, and with other right and wrong answers."""

import re
import sys
from itertools import product

import pytest

from sapedu import Instance, examples, paper
from sapedu.exercises import CHECKERS, check, watch
from sapedu.exercises.checking import implementation
from sapedu.exercises.lesson_03 import is_a_run
from tests.helpers.answers import ANSWERS, TYPED
from tests.helpers.course import LESSONS, cells
from tests.helpers.exercises import EXERCISES
from tests.helpers.user import User

# An edit that turns the printed solution into a mistake that a student might make.
MISTAKES = {
    "guarantee": ("127", "126"),
    "upper bound": ("for row in profits", "for row in zip(*profits)"),
    "knapsack trap": ("(2, 1)", "(20, 1)"),
    "drama alone": ("29", "36"),
    "is feasible": ("not in allowed", "> max(allowed)"),
    "left out": ("[0, 1]], [[1], [2]]", "[0, 1]], [[1], [1, 2]]"),
    "two pairs": ("29", "31"),
    "profit of a selection": (", maximize=True", ""),
    "heaviest first": ("[9, 0]", "[9, 8]"),
    "negative matching": ("[[-1]]", "[[-1], [2]]"),
    "after drama": ("Poetry", "Botany"),
    "best single": ("if k <= len(instance.students)", "if True"),
    "gain first": ("4", "2"),
    "low ratio": ("[0, 0, 5]", "[0, 0, 6]"),
    "slack": ("4", "2"),
    "deal": ("seat in X - Y", "seat in X"),
    "not bipartite": ('("left", "right", 1)', '("left", "foot", 1), ("right", "foot", 1)'),
    "starts": ("14", "13"),
    "is submodular": ("if f[X]", "if not X & Y and f[X]"),
    "not submodular": ("abcde", "abcd"),
    "two steps": ("60", "70"),
    "set aside": ("44", "31"),
    "promise": ("max(0, 1 - cost / budget)", "1 - cost / budget"),
    "negative factor": ("14", "5"),
    "negative profits": ("-100", "-1"),
    "bracket": ("24", "18"),
    "count seeds": ("16", "19"),
    "seeds": ("<= depth", "< depth"),
    "one is not enough": ("[3,", "[1,"),
    "increments": ("0 < extra_seats", "0 <= extra_seats"),
    "greedy steps": ("sum(T) - sum(S)", "sum(T)"),
    "solver": ("max(runs,", "min(runs,"),
    "share of one seminar": (".a2.", ".a1."),
    "small seminars": (" if k <= n)", ")"),
    "one seminar seeds": ("instance, 1)", "instance, 0)"),
    "no holes": (".a1.", ".a2."),
    "sharper": ("388", "387"),
    "lower ratio": ("191", "180"),
    "passed by": ("[0, 2, 1]", "[0, 3, 1]"),
    "seats paid twice": ("69", "63"),
    "class size": ("21", "14"),
    "reduction": ("(k - 1)", "k"),
    "missing dummies": ("my_k = 1", "my_k = 2"),
    "short list": ("3", "1"),
    "points": ("[L - ", "[len(ranking) - "),
    "useful filler": ("[[3]])", "[[2, 3]])"),
    "lazy": ("2", "4"),
    "grab": ("5", "7"),
    "certifies": (" or min(values) < 0", ""),
    "positive cycle": ("range(len(best))", "range(1)"),
    "lasting gap": ("[0, 0]]", "[0, 0], [0, 0]]"),
    "gain bound": ("max(0, p - u)", "p - u"),
    "three caps": ("32", "20"),
    "caps": ("min(R, size * height)", "size * height"),
    "weights": ("max(0, factor)", "factor"),
    "smaller trap": ("14, 3", "14, 2"),
    "long path": ("[0, 4, 3, 0]", "[0, 0, 3, 0]"),
}


def verdict_on(name, code):
    """Run an exercise's cell with this code added before its last line, and return the verdict."""
    exercise = EXERCISES[name]
    namespace = {}
    exec(f"{exercise.starter}\n{code}", namespace)
    return eval(exercise.call, namespace)


def verdict_on_the_mistake(name):
    right_text, wrong_text = MISTAKES[name]
    solution = EXERCISES[name].solution
    assert right_text in solution
    return verdict_on(name, solution.replace(right_text, wrong_text))


def test_every_checker_is_used_once():
    assert sorted(EXERCISES) == sorted(CHECKERS) == sorted(MISTAKES) == sorted(ANSWERS)
    assert sum(len(cells(lesson, "exercise")) for lesson in LESSONS) == len(CHECKERS)


@pytest.mark.parametrize("name", EXERCISES)
def test_exercise(name):
    assert verdict_on(name, code="").passed is None
    right = verdict_on(name, EXERCISES[name].solution)
    assert right.passed is True, right
    wrong = verdict_on_the_mistake(name)
    assert wrong.passed is False
    assert "could not be used" not in wrong.detail
    assert "it raised" not in wrong.detail


@pytest.mark.parametrize("name", CHECKERS)
@pytest.mark.slow
def test_other_answers(name):
    answers = ANSWERS[name]
    assert len(answers.right) >= 2
    assert len(answers.wrong) >= 2
    for number, answer in enumerate(answers.right):
        verdict = check(name, answer)
        assert verdict.passed is True, (number, verdict)
    for number, answer in enumerate(answers.wrong):
        verdict = check(name, answer)
        assert verdict.passed is False, (number, verdict)
        assert "it raised" not in verdict.detail


@pytest.mark.parametrize("name", TYPED)
def test_a_wrong_prediction_is_not_told_the_answer(name):
    words_of_the_answer = set(re.findall(r"\w+", EXERCISES[name].printed_answer))
    words_of_the_verdict = set(re.findall(r"\w+", check(name, -777).detail))
    assert words_of_the_answer
    assert words_of_the_answer.isdisjoint(words_of_the_verdict)


@pytest.mark.parametrize("name", [name for name in EXERCISES if "\ndef " in EXERCISES[name].starter])
def test_a_missing_return_is_told_from_an_untouched_function(name):
    def forgetful(*arguments):
        len(arguments)

    def documented(*_):
        """To do."""

    def unwritten(*_):
        raise NotImplementedError("later")

    def gives_nothing(*_):
        return None

    for function in (forgetful, gives_nothing):
        assert check(name, function).passed is False
        assert "`return` missing" in check(name, function).detail
    for function in (documented, unwritten, lambda *_: ...):
        assert check(name, function).passed is None


def test_a_missing_return_in_an_example():
    def f(items):
        len(items)

    for verdict in (
        check("not submodular", (f, {"a": 1}, 1)),
        check("long path", (None, [1], "A")),
        check("left out", None),
    ):
        assert not verdict.passed
        assert "`return` missing" in verdict.detail


def test_the_printed_parts_make_one_solver_with_no_stand_in(capsys):
    """The student's own code, pasted together, and then the cells that show its runs."""
    namespace = {"watch": watch}
    exec("from sapedu import examples, widgets\nexample = examples.running()", namespace)
    for name in ("profit of a selection", "increments", "greedy steps", "best single", "seeds", "solver"):
        exec(EXERCISES[name].solution.replace("parts.", ""), namespace)
    assert check("solver", namespace["solve"]).passed
    last_captions = []
    for cell in cells(LESSONS[3], "yours") + cells(LESSONS[7], "yours"):
        *lines, last = cell.source.splitlines()
        exec("\n".join(lines), namespace)
        widget = eval(last, namespace)
        last_captions.append(User(widget).walk()[-1])
    in_lesson_3, in_lesson_7 = last_captions
    assert in_lesson_3.startswith("A1 earns 53")
    assert "your code returns" in in_lesson_3
    assert in_lesson_7.startswith("A1 earns 58")
    assert capsys.readouterr().out == "Your solver earns 58.\n"


@pytest.mark.parametrize("name", CHECKERS)
@pytest.mark.parametrize(
    "junk", ["what?", -7, ([], []), (1, 2, 3), lambda *_: 1 / 0, lambda *_: "x", Instance([], [])]
)
def test_junk_is_a_wrong_answer_and_never_a_crash(name, junk):
    assert check(name, junk).passed is False


def test_a_wrong_function_is_shown_the_smallest_failing_case():
    message = repr(verdict_on_the_mistake("promise"))
    assert "promise(costs=[5], budget=2)\nExpected 1, but it returned 2.5" in message


@pytest.mark.parametrize(
    "steps, phrase",
    [
        ([(0, 0), (0, 2)], "step 1, from (0, 0) to (0, 2). Its density is 2.5, but (1, 0) has density 4."),
        ([(0, 0), (1, 0), (1, 2)], "step 2, from (1, 0) to (1, 2), which is not a feasible increment."),
        ([(0, 0)], "It stops at (0, 0), where (1, 0) still fits."),
        ([(1, 0)], "must begin with the start, (0, 0)."),
    ],
)
def test_a_wrong_run_is_told_its_first_wrong_step(steps, phrase):
    case = Instance([[4, 3], [0, 2]], [[1], [2]]), (0, 0)
    checker = implementation(lambda: [case], paper.greedy_steps, is_a_run)
    assert phrase in checker(lambda *_: steps).detail


def test_the_printed_slip_in_greedy_is_told_both_densities():
    message = verdict_on_the_mistake("greedy steps").detail
    assert re.search(
        r"first wrong step is step \d.* Its density is [\d.]+, but .* has density [\d.]+$", message
    )


def test_seeds_that_are_sifted_from_all_selections_pass_and_are_called_exponential():
    def sifted(instance, depth):
        fits = (S for S in product(*instance.sizes) if sum(S) <= len(instance.students))
        return [S for S in fits if sum(map(bool, S)) <= depth]

    tracing = sys.gettrace()
    pruned_by_seats_only = EXERCISES["seeds"].solution.replace(" and len(S) - S.count(0) <= depth", "")
    sifted_at_the_end = pruned_by_seats_only.replace(
        "return found", "return [S for S in found if sum(map(bool, S)) <= depth]"
    )
    for verdict in (check("seeds", sifted), verdict_on("seeds", sifted_at_the_end)):
        assert verdict.passed
        assert "exponential time" in verdict.detail
    for verdict in (check("seeds", paper.seeds), verdict_on("seeds", EXERCISES["seeds"].solution)):
        assert verdict.passed
        assert "exponential" not in verdict.detail
    assert sys.gettrace() is tracing


def test_the_negative_factor_is_judged_at_the_step_that_comes_nearest():
    message = check("negative factor", (Instance([[8], [8]] + [[0]] * 8, [[1, 2, 10]]), [2])).detail
    assert "at step 3, where the profit is 16 and the unclipped promise is 28." in message
    assert "T earns 0" in check("negative factor", (Instance([[0]], [[1]]), [1])).detail


def test_a_foreseen_slip_gets_its_own_nudge():
    assert "gap that may be left" in check("two steps", 40.0).detail
    assert "whole number" in check("bracket", 24.15).detail
    assert "whole number" in check("set aside", 44.2).detail
    assert "the gap that the first step left" in check("two steps", 70).detail


@pytest.mark.parametrize(
    "name, form, answers",
    [
        ("slack", "a number", ["four", 200**200, (4, 4), [4], len]),
        ("after drama", "a name", [0, "", " → 1", ["Poetry"]]),
        ("seats paid twice", "two numbers with a comma between them", [10, (10, 69, 0), ("10", "69"), "ab"]),
    ],
)
def test_a_prediction_of_the_wrong_form_is_told_the_right_one(name, form, answers):
    assert {repr(check(name, answer)) for answer in answers} == {f"Not yet. The answer should be {form}."}


def test_too_few_values_certify_nothing():
    namespace = {}
    exec(EXERCISES["certifies"].solution, namespace)
    assert namespace["certifies"](examples.running(), [0], 9) is False
    trusting = EXERCISES["certifies"].solution.replace("len(values) != len(instance.students) or ", "")
    verdict = verdict_on("certifies", trusting)
    assert verdict.passed is False
    assert "false claim" in verdict.detail
    assert "one value per student" in verdict.detail
