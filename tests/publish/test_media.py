"""What a lesson says and shows on a page with no Python, and in the book."""

import re

import pytest
from nbformat.v4 import new_code_cell

from sapedu._publish import PublishingError
from sapedu._publish.media import cells_for, check_marks, without_drawing_calls, worded_for
from tests.helpers.course import LECTURES, LESSONS, cells

MARKED = 'A. <span class="notebook page">B.</span><span class="notebook"> C.</span><!-- book: D. --> E.'
NEEDS_PYTHON = r"(?i)\b(drag|edit|upload|paste|You deal)\b|\brun (all|the|these|this)( the| three)? cell"


def test_each_medium_gets_its_own_sentences():
    texts = [worded_for(medium, MARKED) for medium in ("notebook", "page", "book")]
    assert texts == ["A. B. C. E.", "A. B. E.", "A. D. E."]


@pytest.mark.parametrize("text", ['<span class="site">A</span>', "<!-- book A -->", '<span class="page">A'])
def test_a_mistyped_mark_is_refused(text):
    check_marks(MARKED)
    with pytest.raises(PublishingError, match="mark"):
        check_marks(text)


def test_html_that_is_no_mark_is_kept():
    text = '<span style="color: red">A.</span> <span class="big">B.</span> <!-- todo: C. -->'
    assert worded_for("page", text) == text


@pytest.mark.parametrize("path", [*LESSONS, *LECTURES], ids=lambda path: path.stem)
def test_a_page_asks_for_nothing_that_needs_python(path):
    prose = [cell for cell in cells_for("page", cells(path)) if cell.cell_type == "markdown"]
    text = "\n".join(cell.source for cell in prose if cell.metadata.slideshow.slide_type != "notes")
    text = re.sub("the cell “.*?”", "", text)  # a slide may name the notebook's cell to switch to
    assert [found[0] for found in re.finditer(NEEDS_PYTHON, text)] == []


@pytest.mark.parametrize("lesson", LESSONS, ids=lambda path: path.stem)
def test_no_line_begins_with_a_comment(lesson):
    """Markdown would take the rest of that line for HTML, and show its stars and dollars."""
    assert [cell.source for cell in cells(lesson) if re.search("(?m)^ *<!--", cell.source)] == []


def test_only_code_that_later_code_needs_outlives_a_drawing_call():
    sources = [
        "a = 1\nb = [c for c in a]\ndraw.bars(b)",
        "def f(): ...\nfor c in a: pass\nwidgets.step_through(f())",
        "unused = 2\nprint(c)",
        "secret = 3\nwidgets.predict('?', secret)",
    ]
    code_cells = [new_code_cell(source) for source in sources]
    left = [cell.source for cell in without_drawing_calls(code_cells)]
    assert left == ["a = 1", "for c in a: pass", sources[2], ""]


def test_drawing_with_networkx_is_kept_and_other_drawing_is_not():
    drawn = [
        new_code_cell(source, metadata={"alt": "A"}) for source in ("nx.draw(g)", "plt.plot(x)\nshow(g)")
    ]
    assert [cell.source for cell in without_drawing_calls(drawn)] == ["nx.draw(g)", ""]
