"""What a lecture owes its lecturer, and the numbers that its slides and notes state."""

import math
import re
from itertools import pairwise
from statistics import median
from typing import NamedTuple

import nbformat
import pytest
from brute import Brute
from course import LECTURES, SHEETS, cells
from matplotlib.figure import Figure
from pictures import label_faults

from sapedu import Instance, draw, examples, greedy, proofs, seeded_greedy
from sapedu._publish.running import edition
from sapedu.cli import main

by_lecture = pytest.mark.parametrize("lecture", LECTURES, ids=lambda path: path.stem)


class Slide(NamedTuple):
    cells: list

    def text(self, *kinds):
        prose = [cell for cell in self.cells if cell.cell_type == "markdown"]
        return "\n".join(cell.source for cell in prose if cell.metadata.slideshow.slide_type in kinds)

    @property
    def stills(self):
        outputs = [output for cell in self.cells for output in cell.get("outputs", [])]
        return [output.metadata["image/png"]["alt"] for output in outputs if "image/png" in output.data]

    @property
    def words(self):
        """The heading, every line and a prediction's question. A formula counts as one."""
        asked = [still for still in self.stills if still.startswith("Predict:")]
        text = " ".join([self.text("slide", "fragment"), *asked])
        text = re.sub(r"\$+[^$]*\$+", "x", re.sub("Choose:.*|Answer with a number.", "", text))
        return [word for word in text.split() if re.search(r"\w", word)]

    @property
    def active(self):
        return bool(re.search(r"## Your turn|\*\*Together:", self.text("slide")))

    def minute(self, single=False):
        found = re.search(
            r"minute (\d+) of the single" if single else r"Notes: minute (\d+)", self.text("notes")
        )
        return found and int(found[1])


def slides(lecture):
    found = []
    for cell in cells(lecture):
        found += [Slide([])] if cell.metadata.slideshow.slide_type == "slide" else []
        found[-1].cells.append(cell)
    return found


EVERY = [slide for lecture in LECTURES for slide in slides(lecture)]


@by_lecture
def test_a_slide_has_a_heading_a_picture_few_words_and_notes(lecture):
    for slide in slides(lecture):
        assert re.match(r"##? \S+ \S+ \S+", slide.cells[0].source)
        assert [still for still in slide.stills if not still.startswith("Predict:")]
        assert len(slide.words) <= 70
        assert re.match(r"<details><summary>Notes: minute \d+.*\n\n\*\*Say:", slide.cells[-1].source)
        assert slide.text("notes").count("**Ask:**") == slide.text("notes").count("**Answer:**")
    assert median(len(slide.words) for slide in slides(lecture)) <= 40
    assert all(cell.metadata.jupyter.source_hidden for cell in cells(lecture) if cell.cell_type == "code")
    assert all(cell.source.startswith("# ") for cell in cells(lecture) if cell.cell_type == "code")


@by_lecture
def test_a_proof_comes_a_line_at_a_time_and_its_picture_changes(lecture):
    proved = [slide for slide in slides(lecture) if "∎" in slide.text("slide", "fragment")]
    assert proved
    for slide in proved:
        assert "∎" in slide.text("fragment") and len(slide.stills) >= 2, slide.cells[0].source


@pytest.mark.parametrize("number", [0, 1, 2, "single"])
def test_a_lecture_fills_90_minutes_and_never_talks_for_long(number):
    single = number == "single"
    given = (
        [slide for slide in EVERY if slide.minute(True) is not None] if single else slides(LECTURES[number])
    )
    minutes = [*(slide.minute(single) for slide in given), 90]
    assert minutes[0] == 0 and all(1 <= end - start <= 8 for start, end in pairwise(minutes))
    talking, longest = 0, 0
    for slide, (start, end) in zip(given, pairwise(minutes)):
        talking = 0 if slide.active else talking + end - start
        longest = max(longest, talking)
    assert longest <= 13


@pytest.mark.parametrize("path", [*LECTURES, *SHEETS], ids=lambda path: path.stem)
def test_it_is_stamped_and_comes_with_the_course(path, tmp_path):
    notebook = nbformat.read(path, as_version=4)
    assert notebook.metadata.sapedu.edition == edition(notebook), "run make outputs"
    main(["copy", str(tmp_path)])
    assert (tmp_path / "lectures" / path.name).read_bytes() == path.read_bytes()


@by_lecture
@pytest.mark.slow
def test_every_picture_is_readable_at_its_narrow_width(lecture):
    names, faults, count = {}, [], 0
    for cell in cells(lecture):
        if cell.cell_type == "code":
            exec(re.sub(r"(?m)^draw\.", "shown = draw.", cell.source), names)
            if picture := names.pop("shown", None):
                left, right = picture.ax.get_xlim()
                for label in list(picture.ax.texts):  # a panel's neighbours lie beyond its edges
                    label.set_visible(left <= label.get_position()[0] <= right)
                faults, count = faults + label_faults(picture), count + 1
    assert count > 20 and faults == []


def brute(instance):
    return Brute(instance.profits.tolist(), [list(allowed) for allowed in instance.sizes])


def test_the_numbers_of_the_running_example_are_those_of_brute_force():
    said, example = " ".join(slide.text("slide", "fragment", "notes") for slide in EVERY), examples.running()
    known = brute(example)
    p, s = known.p, (2, 2, 0, 0)
    robotics = max(p(t) for t in known.selections if t[1])
    seats, free, heaviest_first = [0, 2, 4, 0], set(range(8)), 0
    while any(seats):
        profit, i, b = max((known.profits[i][b], i, b) for i in free for b in range(4) if seats[b])
        seats[b], free, heaviest_first = seats[b] - 1, free - {i}, heaviest_first + profit
    alone, both = p((0, 2, 0, 0)), p((0, 2, 0, 2))
    lured = Brute(
        [row if i != 1 else [row[0] + 100, *row[1:]] for i, row in enumerate(known.profits)], known.sizes
    )
    sentences = [
        f"with Ben in Poetry earns {lured.optimum() - 100:g}",
        f"The best list earns {known.optimum():g}",
        f"That earns {sum(map(max, known.profits)):g}, and nothing",
        f"4 and {p(s):g}.",
        f"that is left earns {heaviest_first:g}.",
        f"**gain** {p((0, 0, 4, 0)):g}",
        f"**density** {p((0, 0, 4, 0)) / 4:g}",
        f"Greedy earns {p(known.steps((0, 0, 0, 0))[-1]):g}, and the optimum",
        f"Robotics earns more than {robotics:g}",
        f"two seats in Botany earn {p((0, 0, 0, 2)):g}",
        f"gain {both:g} together",
        f"${alone:g} + {both - alone:g}.$",
        f"${alone:g} + {p((0, 0, 0, 2)):g}.$",
        f"p(T) - p(S) = {known.optimum() - p(s):g}",
        f"Botany's gains {p((2, 2, 0, 3)) - p(s):g}",
        f"Drama's gains {p((2, 2, 4, 0)) - p(s):g}",
    ]
    assert [sentence for sentence in sentences if sentence not in said] == []
    assert known.steps((0, 0, 0, 2))[2] == (1, 0, 4, 2)  # from Botany, Drama comes before Robotics
    assert p(known.steps((0, 0, 4, 0))[-1]) == known.optimum()


def test_the_numbers_of_the_traps_and_counts():
    said, trap = " ".join(slide.text("slide", "fragment", "notes") for slide in EVERY), examples.below_half()
    half, exchange = proofs.one_half(trap), proofs.every_case()
    shown = re.findall(r"\d+", draw.proof(half, "candidates").text)
    seeded = proofs.theorem5(examples.grid_with_tutorials()).progress
    selections = sum(math.comb(60, k) for k in range(31))
    sentences = [
        f"It earns {greedy(trap).assignment.profit:g} of {trap.profits.max(axis=1).sum():g}",
        f"a selection worth {shown[-1]}",
        f"over $10^{{{int(math.log10(selections))}}}$",
        f"{greedy(examples.near_half(100)).assignment.profit:g} of 200",
        f"the seed alone earns {seeded.profits[0]:g}",
        f"p(OPT′) is {seeded.goal:g}",
        f"could have {exchange.f(exchange.y):g}",
        f"about {(1 - 1 / math.e) / 2:.3f}",
        f"a single run {(math.e - 1) / (2 * math.e - 1):.3f}",
        f"The other choice gives {(1 - 1 / math.e) * (10 + 30):.0f}",
    ]
    assert [sentence for sentence in sentences if sentence not in said] == []
    assert seeded_greedy(examples.near_half(20), 1).profit == 22
    duet = brute(Instance([[5, 1], [5, 1], [0, 1]], [[2], [3]]))
    assert duet.optimum() > duet.optimum(place_everyone=True)


def test_a_panel_is_that_part_of_its_picture_and_leaves_the_whole_alone():
    whole = draw.step(greedy(examples.running()), 2)
    parts = [draw.panel(whole, k) for k in (0, 1, -1)]
    assert [x for part in parts for x in part.ax.get_xlim()] == pytest.approx([0, 3.7, 3.7, 7.2, 7.2, 10])
    assert [part.figure.get_figwidth() for part in parts] == pytest.approx([3.7, 3.5, 2.8])
    assert whole.ax.get_xlim() == (0, 10) and whole.figure.get_figwidth() == 10
    assert draw.panel(parts[1], 0).ax.get_xlim() == pytest.approx((3.7, 7.2))


def test_a_panel_that_cannot_be_cut_is_refused():
    run = greedy(examples.running())
    with pytest.raises(ValueError, match=r"no panel 3; the panels are \[0, 1, 2\]"):
        draw.panel(draw.step(run, 2), 3)
    with pytest.raises(ValueError, match="Expected a picture"):
        draw.panel(run, 0)
    with pytest.raises(ValueError, match="does not fill its figure"):
        draw.panel(draw.step(run, 2, Figure((12, 5)).subplots()), 0)
