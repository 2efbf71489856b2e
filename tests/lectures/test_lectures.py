"""What every lecture owes its lecturer."""

import re
from itertools import chain, pairwise

import nbformat
import pytest
from matplotlib.figure import Figure

from sapedu import draw, examples, greedy, widgets
from sapedu._support.wording import number
from sapedu.cli import main
from tests.helpers.course import LECTURES, code_cells
from tests.helpers.lecture_slides import slides
from tests.helpers.phrases import assert_contains
from tests.helpers.pictures import label_faults
from tooling.outputs import edition

by_lecture = pytest.mark.parametrize("lecture", LECTURES, ids=lambda path: path.stem)
RESULT = r"(?:Lemma|Theorem|Corollary|Claim) \d"
ALL_SLIDES = list(chain.from_iterable(slides(lecture) for lecture in LECTURES))
TALKS = {
    "the three lectures": ALL_SLIDES,
    "the single lecture": [slide for slide in ALL_SLIDES if slide.minute(single=True) is not None],
}
by_talk = pytest.mark.parametrize("talk", TALKS)


@by_lecture
def test_a_slide_has_a_heading_and_notes_and_its_code_is_folded(lecture):
    for slide in slides(lecture):
        assert re.match(r"##? \S+", slide.cells[0].source)
        assert re.match(r"<details><summary>Notes: minute \d+.*\n\n\*\*Say:", slide.cells[-1].source)
        assert slide.notes.count("**Ask:**") == slide.notes.count("**Answer:**")
    for cell in code_cells(lecture):
        assert cell.metadata.jupyter.source_hidden
        assert cell.source.startswith("# ")  # a folded cell shows its first line


@by_talk
def test_a_result_is_stated_before_any_slide_uses_it(talk):
    stated = set()
    unstated = []
    for slide in TALKS[talk]:
        stated |= set(re.findall(rf"(?m)^> \*\*({RESULT})(?:\.\*\*|\*\* \()", slide.words))
        unstated += [(name, slide.heading) for name in re.findall(RESULT, slide.words) if name not in stated]
    assert unstated == []
    assert stated >= {"Lemma 1", "Lemma 2", "Lemma 3", "Lemma 4", "Lemma 5"}
    assert stated >= {"Theorem 1", "Theorem 4", "Theorem 5", "Corollary 1"}


@by_lecture
def test_a_proof_keeps_its_claim_in_sight_and_comes_a_line_at_a_time(lecture):
    proving = [slide for slide in slides(lecture) if re.search(r"(?m)^\*\*\d+\.\*\*|∎", slide.words)]
    assert proving
    assert [slide.heading for slide in proving if not slide.claim] == []
    assert [slide.heading for slide in proving if "∎" in slide.text("slide")] == []


@by_lecture
@pytest.mark.slow
def test_the_notes_give_the_answer_to_each_prediction(lecture, monkeypatch):
    answers = []
    monkeypatch.setattr(widgets, "predict", lambda question, answer, *_, **__: answers.append(answer))
    names = {}
    predictions = 0
    for slide in slides(lecture):
        exec(slide.code, names)
        if answers:
            answer = answers.pop()
            written = answer if isinstance(answer, str) else number(answer)
            assert_contains(slide.notes, [f"**The prediction's answer:** {written}."], place=slide.heading)
            predictions += 1
    assert predictions > 0


@pytest.mark.parametrize("which", [0, 1, 2, "single"])
def test_a_lecture_fills_90_minutes_and_never_talks_for_long(which):
    single = which == "single"
    given = TALKS["the single lecture"] if single else slides(LECTURES[which])
    starts = [slide.minute(single) for slide in given]
    assert starts[0] == 0
    minutes_of_talk = 0  # since the last activity
    for slide, (start, end) in zip(given, pairwise([*starts, 90])):
        assert 1 <= end - start <= 8, slide.heading
        if slide.active:
            minutes_of_talk = 0
        else:
            minutes_of_talk += end - start
        assert minutes_of_talk <= 13, slide.heading


@by_lecture
def test_a_lecture_is_stamped_and_comes_with_the_course(lecture, tmp_path):
    notebook = nbformat.read(lecture, as_version=4)
    assert notebook.metadata.sapedu.edition == edition(notebook), "run make outputs"
    main(["copy", str(tmp_path)])
    assert (tmp_path / "lectures" / lecture.name).read_bytes() == lecture.read_bytes()


def pictures_of(lecture):
    """Run a lecture, and return the pictures that its cells end with."""
    names = {}
    pictures = []
    for cell in code_cells(lecture):
        exec(re.sub(r"(?m)^draw\.", "shown = draw.", cell.source), names)
        if "shown" in names:
            pictures.append(names.pop("shown"))
    return pictures


@by_lecture
@pytest.mark.slow
def test_every_picture_is_readable_at_its_narrow_width(lecture):
    pictures = pictures_of(lecture)
    assert pictures
    for picture in pictures:
        left, right = picture.ax.get_xlim()
        for label in picture.ax.texts:  # a panel's neighbours lie beyond its edges
            x, _ = label.get_position()
            label.set_visible(left <= x <= right)
        assert label_faults(picture) == []


def test_a_panel_is_that_part_of_its_picture_and_leaves_the_whole_alone():
    whole = draw.step(greedy(examples.running()), 2)
    parts = [draw.panel(whole, k) for k in (0, 1, -1)]
    for part, edges in zip(parts, pairwise([0, 3.7, 7.2, 10])):
        assert part.ax.get_xlim() == pytest.approx(edges)
    assert [part.figure.get_figwidth() for part in parts] == pytest.approx([3.7, 3.5, 2.8])
    assert whole.ax.get_xlim() == (0, 10)
    assert whole.figure.get_figwidth() == 10
    assert draw.panel(parts[1], 0).ax.get_xlim() == pytest.approx((3.7, 7.2))


def test_a_panel_that_cannot_be_cut_is_refused():
    run = greedy(examples.running())
    with pytest.raises(ValueError, match=r"no panel 3; the panels are \[0, 1, 2\]"):
        draw.panel(draw.step(run, 2), 3)
    with pytest.raises(ValueError, match="Expected a picture"):
        draw.panel(run, 0)
    with pytest.raises(ValueError, match="does not fill its figure"):
        draw.panel(draw.step(run, 2, Figure((12, 5)).subplots()), 0)
