"""Counts agree with their nouns and verbs in captions, labels, claims and messages, even at 0 and 1."""

import re

import pytest

from sapedu import Assignment, Instance, draw, exact, greedy, proofs, widgets
from sapedu._support.wording import as_text
from tests.helpers.user import User, text_of

SINGULAR = (
    "box|component|density|dummy|edge|element|entry|filler|increment|item|level|pair|path|pick|piece|"
    "profit|row|seat|seminar|set|size|start|step|student|warning"
)
IRREGULAR_PLURALS = {"box": "boxes", "density": "densities", "dummy": "dummies", "entry": "entries"}
PLURAL = "|".join(IRREGULAR_PLURALS.get(noun, f"{noun}s") for noun in SINGULAR.split("|"))
ADJECTIVE = "(?:open |new |more |lower )?"
# A number is not a count if it is part of a longer number or formula, or if it names something.
COUNT = r"(?<![\d./#_−])(?<!Step )(?<!Student )(?<!Seminar )(?<!Set )(?<!Lemma )(?<!Claim )"
DISAGREEMENT = re.compile(
    rf"{COUNT}\b1 {ADJECTIVE}(?:{PLURAL})\b"  # 1 students
    rf"|{COUNT}\b(?:0|[2-9]|\d\d+) {ADJECTIVE}(?:{SINGULAR})\b"  # 2 open seat
    rf"|{COUNT}\b1 (?:of \d+ )?\w+ (?:are|have|run|become|cover|fit|join|move)\b"  # 1 of 4 seminars run
    r"|\bare (?:only )?1\b(?![./])"  # there are 1
    r"|\ball 1\b"  # all 1 sets
)
TINY = {
    "one student, one seminar": Instance([[1]], [[1]], ["Ana"], ["Art"]),
    "one filler": Instance([[1], [0]], [[2]], ["Ana", "Ben"], ["Art"]),
    "one student, two seminars": Instance([[1, 2]], [[1], [1]], ["Ana"], ["Art", "Law"]),
    "two of each": Instance([[1, 0], [0, 1]], [[1], [1]], ["Ana", "Ben"], ["Art", "Law"]),
    "a seminar that cannot run": Instance([[1]], [[2]], ["Ana"], ["Art"]),
}
ONE = TINY["one student, one seminar"]
by_instance = pytest.mark.parametrize("instance", TINY.values(), ids=TINY)


def disagreements(texts):
    return sorted({text for text in texts if DISAGREEMENT.search(as_text(text))})


def in_picture(picture):
    """A picture's caption and labels."""
    return [picture.text, *(label.get_text() for label in picture.ax.texts)]


def in_widget(user):
    """The caption and labels of every frame."""
    texts = [text_of(user.widget.view["controls"])]
    for index in range(user.count):
        texts += [user.go(index).caption, *user.words]
    return texts


def in_proof(record):
    """A record's claims, and the caption and labels of every stage."""
    return [*repr(record).splitlines(), *in_widget(User(widgets.walk_through(record)))]


@pytest.mark.parametrize(
    "text",
    [
        "there are 1 students",
        "1 set over 1 element become 1 seminar",
        "With 1 dummies",
        "1 of 4 seminars run",
        "0 seat",
        "2 open seat",
        "all 1 sets",
    ],
)
def test_the_sweep_notices_a_disagreement(text):
    assert disagreements([text]) == [text]


@by_instance
def test_the_drawings_of_a_tiny_class(instance):
    run = greedy(instance)
    everyone_in_one = Assignment(instance, [0] * len(instance.students))
    pictures = [
        draw.profits(instance),
        draw.sizes(run),
        draw.sizes(everyone_in_one),
        draw.bipartite(instance, run.a1.selection),
        draw.matching(run, before=run.assignment_at(0)),
        draw.ranks({"Greedy": run}),
        draw.areas(instance, step=-1),
        draw.step(run, -1),
        draw.verdict(run),
    ]
    texts = [repr(instance)]
    for picture in pictures:
        texts += in_picture(picture)
    assert disagreements(texts) == []


@by_instance
def test_the_proofs_on_a_tiny_class(instance):
    best = exact(instance).assignment.selection
    records = [
        proofs.lemma1(instance, best),
        proofs.lemma3(instance, {}, best),
        proofs.pieces(instance, {}, best),
        proofs.lemma5(instance, best),
        proofs.theorem3(instance),
        proofs.theorem4(instance, sharp=True),
        proofs.theorem5(instance, depth=1),
        proofs.one_half(instance),
        proofs.staircase(instance),
        proofs.one_more_seat(instance, {}, "Art"),
    ]
    if any(best):
        records.append(proofs.lemma4(instance, {}, best))
    for record in records:
        assert disagreements(in_proof(record)) == []


@pytest.mark.parametrize("sets", [[{1}], [{1}, {1}], [{1}, {2}], [{1, 2}]], ids=str)
@pytest.mark.parametrize("k", [1, 2])
def test_the_reduction_of_a_tiny_coverage_problem(sets, k):
    assert disagreements(in_proof(proofs.theorem1(sets, k))) == []


@pytest.mark.parametrize("costs", [{}, {"a": 1}], ids=["no item", "one item"])
def test_the_search_of_a_tiny_knapsack(costs):
    assert disagreements(in_proof(proofs.theorem2(len, costs, 1))) == []


@by_instance
def test_the_widgets_on_a_tiny_class(instance):
    texts = []
    for widget in (
        widgets.assign_yourself,
        widgets.pick_sizes,
        widgets.step_through,
        widgets.explore_seeds,
        widgets.explore_values,
        widgets.own_instance,
    ):
        texts += in_widget(User(widget(instance)))
    for widget in (widgets.explore_lemma2, widgets.explore_lemma3):
        user = User(widget(instance))
        texts += in_widget(user)
        texts += in_widget(user.use("You deal"))
    assert disagreements(texts) == []


def test_the_map_of_one_student():
    assert disagreements(in_widget(User(widgets.explore_valley({(1, 0): (1, [1, 0])})))) == []


@pytest.mark.parametrize(
    "mistake",
    [
        lambda: Instance([[1]], [[1], [1]]),
        lambda: Instance([[1, 1]], [[1]]),
        lambda: Instance([[1]], [[1]], students=["Ana", "Ben"]),
        lambda: Instance([[1], [1]], [[1]], students=["Ana"]),
        lambda: Instance([[1]], [[1]], seminars=["Art", "Law"]),
        lambda: Instance([], [[1]]).selection([1]),
        lambda: ONE.selection([1, 1]),
        lambda: Assignment(ONE, [0, 0]),
        lambda: TINY["two of each"].selection([1]),
        lambda: proofs.staircase(ONE).caps(2),
        lambda: widgets.explore_valley({(1, 1): (1, [1, 0])}),
    ],
)
def test_the_messages_about_a_tiny_class(mistake):
    with pytest.raises(ValueError, match=r"\b1 ") as caught:
        mistake()
    assert disagreements([str(caught.value)]) == []
