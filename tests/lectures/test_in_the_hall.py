"""What a lecturer needs of a lecture: her own class files, narrow pictures, and the cells to switch to."""

import math
import re

import pytest

from sapedu import draw, examples
from sapedu.cli import main
from tests.helpers.course import LECTURES, cells
from tests.helpers.lecture_slides import slides

# For each lecture that reads a class: the ids of the cells that lead to it, and the variable that holds it.
READING_CELLS = {
    LECTURES[0].name: (["2a82adbe", "2597a051"], "sample"),
    LECTURES[2].name: (["f7ed3b29", "5256c47b"], "course"),
}
by_reading_lecture = pytest.mark.parametrize("name", READING_CELLS)


def class_read_by(lecture, monkeypatch):
    """Run the cells that read the class, in the lecture's own folder as Jupyter does."""
    monkeypatch.chdir(lecture.parent)
    cell_ids, variable = READING_CELLS[lecture.name]
    names = {}
    for cell in cells(lecture):
        if cell.id in cell_ids:
            exec(cell.source, names)
    return names[variable]


@by_reading_lecture
def test_a_copied_lecture_reads_the_samples_that_were_copied_with_it(name, tmp_path, monkeypatch, capsys):
    main(["copy", str(tmp_path)])
    (tmp_path / "samples/moodle.csv").unlink()  # a file that she does not need
    with (tmp_path / "samples/seminars.csv").open("a", encoding="utf-8") as seminars:
        seminars.write("Juggling,3\n")
    assert "Juggling" in class_read_by(tmp_path / "lectures" / name, monkeypatch).seminars
    assert "../samples" not in capsys.readouterr().err


@by_reading_lecture
@pytest.mark.parametrize("place", ["course", "elsewhere"])
def test_a_moved_lecture_says_which_folder_it_reads(name, place, tmp_path, monkeypatch, capsys):
    main(["copy", str(tmp_path / "course")])
    (tmp_path / "elsewhere").mkdir()
    moved = (tmp_path / "course/lectures" / name).rename(tmp_path / place / name)
    assert len(class_read_by(moved, monkeypatch).students) == 24
    installed = LECTURES[0].parents[1] / "samples"
    expected = tmp_path / "course/samples" if place == "course" else installed
    assert f"are read from {expected.resolve()} instead" in capsys.readouterr().err


@pytest.mark.parametrize("number", [1, 2, 3])
def test_a_slide_whose_widget_needs_python_names_its_cell(number):
    needing_python = re.compile(
        r"widgets\.(assign_yourself|own_instance|challenge|explore_reduction|solve_class)"
    )
    lecture = LECTURES[number - 1]
    first_lines = [cell.source.splitlines()[0] for cell in cells(lecture)]
    for slide in slides(lecture):
        widget_cells = [cell for cell in slide.cells if needing_python.search(cell.source)]
        comments = [cell.source.splitlines()[0] for cell in widget_cells]
        named = re.findall(rf"“(.*?)” under this heading in the notebook of lecture {number}", slide.words)
        assert [f"# {name}" for name in named] == comments, slide.heading
        assert all(first_lines.count(comment) == 1 for comment in comments)


def test_narrow_axes_give_a_picture_of_that_width():
    assert draw.profits(examples.running(), ax=draw.narrow()).figure.get_figwidth() == 5.1
    assert draw.bars({"Greedy": 53}, "Profit", ax=draw.narrow(width=7)).figure.get_figwidth() == 7


@pytest.mark.parametrize("width", [0, -3, 1.9, 510, math.nan, math.inf, True, "5", None])
def test_a_bad_width_is_refused(width):
    with pytest.raises(ValueError, match="width must be a number of inches from 2 to 10"):
        draw.narrow(width)
