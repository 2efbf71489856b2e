"""What a verdict says about an answer that is wrong, or that has the wrong form."""

import pickle

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sapedu import Instance, examples, proofs
from sapedu.exercises import CHECKERS, Verdict, check
from sapedu.exercises.forms import PARTS
from tests.helpers.answers import ANSWERS


def test_a_set_function_on_the_most_items_allowed_is_judged():
    def f(items):
        together = len(items & {0, 1, 2, 3, 4})
        return 100 * (together == 5) + len(items) - together

    assert check("not submodular", (f, dict.fromkeys(range(16), 1), 5))
    assert "at most 16 items" in check("not submodular", (f, dict.fromkeys(range(17), 1), 5)).detail


@pytest.mark.parametrize(
    "name, answer, phrase",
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
def test_a_near_miss_of_the_form_is_named(name, answer, phrase):
    assert phrase in check(name, answer).detail


def test_a_misspelt_seminar_is_told_the_names():
    names = "There is no seminar of that name. The seminars are Poetry, Robotics, Drama and Botany."
    assert check("after drama", "Peotry").detail == f"You said Peotry. {names}"
    assert "most per seat" in check("after drama", "botany").detail
    assert check("after drama", "Poetry.")
    assert check("after drama", "“Poetry”!")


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
    verdict = check(name, answer)
    assert verdict.passed is False
    assert f"For example:\n  {example}" in verdict.detail


@pytest.mark.parametrize("name", CHECKERS)
def test_the_example_of_a_form_can_be_judged_and_gives_no_answer_away(name):
    _, offered, example = check(name, -7).detail.partition("For example:\n")
    if offered:
        verdict = check(name, eval(example.splitlines()[0], {"Instance": Instance}))
        assert verdict.passed is False
        assert "For example" not in verdict.detail
        assert "not be used" not in verdict.detail


def test_each_part_accepts_its_own_example():
    assert all(part.fits(eval(part.example, {"Instance": Instance})) for part in PARTS.values())


@pytest.mark.parametrize(
    "deal, phrase",
    [
        (lambda union, common, *_: (union | common, union & common), "M_X"),
        (lambda union, common, *_: (set(), set()), "is lost"),
        (lambda union, common, *_: ({(i, seat) for seat, i in union}, common), "is not an edge"),
        (lambda union, common, *_: (union, common), "is not in X"),
    ],
)
def test_a_wrong_deal_is_told_what_is_wrong_with_it(deal, phrase):
    detail = check("deal", deal).detail
    assert phrase in detail
    assert "Expected" not in detail


def test_a_deal_that_seats_a_student_twice_is_told_so():
    def deal(m_union, m_common, components, X, Y):
        right_deal = ANSWERS["deal"].right[0]
        m_x, m_y = map(set, right_deal(m_union, m_common, components, X, Y))
        for seat, student in sorted(m_y - m_x):
            if student in dict(m_x).values():
                return m_x | {(seat, student)}, m_y - {(seat, student)}
        return m_x, m_y

    assert "M_X is not a matching: it seats student" in check("deal", deal).detail


@pytest.mark.parametrize(
    "change, phrase",
    [
        (lambda profits, sizes: (np.c_[profits, profits], sizes * 2), "Each set needs one seminar"),
        (lambda profits, sizes: (2 * profits, sizes), "neither 0 nor 1"),
        (lambda profits, sizes: (profits, [[99]] * len(sizes)), "No seminar can run"),
        (lambda profits, sizes: (profits, [[1, 2]] * len(sizes)), "at several sizes"),
        (lambda profits, sizes: (np.r_[profits, 0 * profits], sizes), "But a cover has up to 1 set."),
        (lambda profits, sizes: (0 * profits, sizes), "earn [0], but the ways to choose 1 set cover [1]"),
    ],
)
def test_a_wrong_reduction_is_told_what_is_wrong_with_it(change, phrase):
    def disguise(sets, k):
        right = proofs.theorem1(sets, k).instance
        return Instance(*change(right.profits, list(right.sizes)))

    assert phrase in check("reduction", disguise).detail


def test_numpy_numbers_are_written_as_numbers():
    def lookup(instance, S):
        return {}[np.int64(1), np.float64(2.5)]

    for function in (lambda instance, S: [(np.int64(7), np.float64(2.5))], lookup):
        detail = check("increments", function).detail
        assert "2.5)" in detail
        assert "np." not in detail.partition("This line")[0]
    assert repr(np.int64(1)) == "np.int64(1)"  # the student's own settings are as they were


def test_a_verdict_is_true_only_if_it_passed():
    assert [bool(check("slack", answer)) for answer in (..., None, 3, 4)] == [False, False, False, True]
    assert pickle.loads(pickle.dumps(check("slack", 4)))


@given(st.sampled_from([None, True, False]), st.text())
def test_no_text_in_a_verdict_becomes_markup(passed, text):
    verdict = Verdict(passed, f"<script>{text}\n  <img>{text}\n`<b>`")
    html = verdict._repr_html_()
    label, _, _ = repr(verdict).partition(".")
    assert f">{label}.</strong>" in html
    assert "<script" not in html
    assert "<img" not in html
    assert "<b>" not in html


def test_text_between_backticks_is_shown_as_code():
    assert "<code>&lt;b&gt;</code>" in Verdict(False, "Remove `<b>`.")._repr_html_()
