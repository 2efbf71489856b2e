"""The PDF book."""

import re
from base64 import b64encode
from functools import cache
from pathlib import Path

import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

from sapedu import examples, widgets
from sapedu._publish.formatters import widget_output
from sapedu.draw.engine.style import HEIGHT, WIDTH
from tests.helpers.course import LESSONS, cells

pytestmark = pytest.mark.slow
pytest.importorskip("myst_nb", reason="publishing needs the `site` extra")

CHAPTERS = [cells(lesson)[0].source.splitlines()[0].removeprefix("# ") for lesson in LESSONS]
HINTS, SOLUTIONS, ANSWERS = APPENDICES = ["A. Hints", "B. Solutions", "C. Answers to predictions"]
CELLS = [cell for lesson in LESSONS for cell in cells(lesson)]
FOLDED = [cell for lesson in LESSONS for tag in ("solution", "proof") for cell in cells(lesson, tag)]
PREDICTIONS = [cell for cell in CELLS if "widgets.predict(" in cell.source]


class Book:
    """A PDF's `texts` by page number, and the page numbers of its `parts`, as its bookmarks give them."""

    def __init__(self, pdf):
        from pypdf import PdfReader

        self.reader = reader = PdfReader(pdf)
        self.texts = {k: page.extract_text().replace("’", "'") for k, page in enumerate(reader.pages, 1)}
        marks = [mark for mark in reader.outline if not isinstance(mark, list)]
        starts = [reader.get_destination_page_number(mark) + 1 for mark in marks]
        ends = [*starts[1:], len(self.texts) + 1]
        self.parts = {mark.title: range(start, end) for mark, start, end in zip(marks, starts, ends)}

    def text(self, *parts):
        """What these parts say, or else the whole book, on one line."""
        pages = [k for part in parts for k in self.parts[part]] or self.texts
        return " ".join(" ".join(self.texts[k] for k in pages).split())


read = cache(Book)


@pytest.fixture
def book(site):
    return read(site / "sapedu.pdf")


def small_book(folder, *given):
    from tooling.book import write_book

    notebook = new_notebook(cells=[new_markdown_cell("# 1. A\n\nIt begins."), *given])
    write_book({Path("01-a.ipynb"): notebook}, folder / "book.pdf")
    return Book(folder / "book.pdf")


def test_the_contents_are_one_page_with_every_chapter(book):
    assert list(book.parts) == CHAPTERS + APPENDICES
    assert book.parts[CHAPTERS[0]].start == 3
    for part, pages in book.parts.items():
        assert re.search(rf"{re.escape(part)}[ .]*{pages.start}\b", book.texts[2])
    assert "Theorem 4" in book.texts[2]
    assert "What to remember" not in book.texts[2]


def test_every_page_but_a_chapters_first_has_a_running_head(book):
    for part, (opener, *others) in book.parts.items():
        assert book.texts[opener].splitlines().count(part) == 1
        for page in others:
            head = book.texts[page].splitlines()[0]
            section = head.removeprefix(part).strip()
            assert head.startswith(part)
            assert section or page == opener + 1  # a chapter's opening may run over
            so_far = "\n".join(book.texts[k].partition("\n")[2] for k in range(opener, page + 1))
            assert section in so_far, f"page {page} names a section that has not begun"


def test_no_figure_is_a_raster_image(book):
    assert [k for k, page in enumerate(book.reader.pages, 1) if len(page.images)] == []


def test_every_picture_is_a_figure_numbered_in_its_chapter(book):
    def numbers(part):
        return re.findall(r"Figure (\w+\.\d+) ?\. \S", book.text(part))

    for number, (lesson, chapter) in enumerate(zip(LESSONS, CHAPTERS)):
        shown = [output for c in cells(lesson) if c not in PREDICTIONS for output in c.get("outputs", [])]
        pictures = sum("image/png" in output.get("data", {}) for output in shown)
        assert numbers(chapter) == [f"{number}.{k + 1}" for k in range(pictures)]
    results = sum("<img" in cell.outputs[-1].data["text/html"] for cell in PREDICTIONS)
    assert numbers(ANSWERS) == [f"C.{k + 1}" for k in range(results)]
    assert book.text().count("3 in Poetry, 2 in Robotics, 3 in Botany: profit 53.") == 1


def test_a_figure_that_does_not_fit_is_pointed_to_and_near(book):
    pointers = [
        (page, number, int(target))
        for page, text in book.texts.items()
        for number, target in re.findall(r"Figure (\S+) is on page\s(\d+)", text)
    ]
    assert pointers
    for page, number, target in pointers:
        assert target - page in (0, 1)
        assert re.search(rf"Figure\s{re.escape(number)} ?\. ", book.texts[target])


def test_text_fills_the_gap_that_a_figure_would_leave(tmp_path):
    def picture():
        svg = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 720 650"><path d="M0 0L9 9"/></svg>'
        data = {"image/png": b64encode(b"unused").decode(), "image/svg+xml": svg}
        shown = new_output("display_data", data, metadata={"image/png": {"alt": "A tall one."}})
        return new_code_cell("draw.tall()", outputs=[shown])

    texts = small_book(tmp_path, picture(), picture(), new_markdown_cell("It goes on.")).texts
    assert re.search(r"Figure 1.2 is on page\s4\.\s+It goes on", texts[3])


def test_a_widgets_still_loses_its_painted_caption_and_nothing_else(tmp_path):
    from tooling.manuscript import Manuscript

    data, metadata = widget_output(widgets.assign_yourself(examples.running()))
    cell = new_code_cell("widgets.some()", outputs=[new_output("display_data", data, metadata=metadata)])
    Manuscript(tmp_path).add(Path("01-a.ipynb"), new_notebook(cells=[new_markdown_cell("# 1. A"), cell]))
    assert f'viewBox="0 0 {72 * WIDTH:g} {72 * HEIGHT:g}"' in (tmp_path / "1.1.svg").read_text("utf-8")


def test_hints_solutions_and_answers_are_apart(book):
    def where(words):
        return [part for part in book.parts if words in book.text(part)]

    assert where("Each row contributes its largest entry.") == where("Hint 2.") == [HINTS]
    assert where("least = 127") == where("Cancelling everything uses every seat.") == [SOLUTIONS]
    assert where("The answer is") == [ANSWERS]
    assert book.text(HINTS).count("Hint 2.") == sum("<summary>Hint 2<" in cell.source for cell in FOLDED)
    assert book.text(SOLUTIONS).count("Proof.") == sum("<summary>Proof<" in cell.source for cell in FOLDED)
    assert book.text(ANSWERS).count("The answer is") == len(PREDICTIONS)


@pytest.mark.parametrize(
    ("appendix", "word", "asked"),
    [(HINTS, "Hints?", FOLDED), (SOLUTIONS, "Solution", FOLDED), (ANSWERS, "Answer", PREDICTIONS)],
)
def test_page_references_go_both_ways(book, appendix, word, asked):
    def references(word, parts):
        pages = [page for part in parts for page in book.parts[part]]
        return [(k, int(to)) for k in pages for to in re.findall(rf"{word} on page\s(\d+)", book.texts[k])]

    there = references(word, CHAPTERS)
    assert len(there) == len(asked)
    assert there == [(to, page) for page, to in references("Asked", [appendix])]


def test_code_that_teaches_is_kept_and_calls_that_draw_or_check_are_not(book):
    text = book.text(*CHAPTERS)
    for code in ("def lazy_greedy(instance):", "nx.max_weight_matching(graph,", "def inc(instance, S): ..."):
        assert code in text
    assert re.findall(r"\bdraw\.\w+\(|\bcheck\(|Not tried yet|import check", text) == []
    assert [line for text in book.texts.values() for line in re.findall(r"(?m)^widgets\..*\)$", text)] == []


def test_the_book_asks_for_nothing_that_paper_cannot_do(book):
    verbs = r"\b(click|drag|hover|press|tap|upload|edit|paste|scroll|slider|button|menu|rerun)\b"
    running = r"\brun (this|the|your|that) (cell|notebook)"
    assert [found[0] for found in re.finditer(f"(?i).{{30}}({verbs}|{running}).{{30}}", book.text())] == []


def test_notes_are_in_place_and_no_formula_is_left_raw(book):
    assert book.text(*CHAPTERS).count("In the paper. ") >= sum(">In the paper<" in c.source for c in CELLS)
    assert re.findall(r".{20}(?:\$|\\[a-z]{2}|\x00).{20}", book.text()) == []


@pytest.mark.parametrize("line", ["some advice " * 40, "0123456789" * 40], ids=["words", "no spaces"])
def test_a_long_line_wraps(tmp_path, line):
    cell = new_code_cell(f"print({line!r})", outputs=[new_output("stream", text=line)])
    text = small_book(tmp_path, cell).texts[3].replace("\u200b", "")
    assert max(map(len, text.splitlines())) <= 112
    assert "".join(text.split()).count(line.replace(" ", "")) == 2


def test_a_long_table_goes_on_overleaf(tmp_path):
    table = "<table>" + "".join(f"<tr><td>row {k}</td></tr>" for k in range(80)) + "</table>"
    cell = new_code_cell("table", outputs=[new_output("display_data", {"text/html": table})])
    texts = small_book(tmp_path, cell).texts
    assert "row 79" in texts[len(texts)]
    assert "row 0" not in texts[len(texts)]


def test_the_book_refuses_what_it_would_drop(tmp_path):
    with pytest.raises(RuntimeError, match="would drop this HTML"):
        small_book(tmp_path, new_markdown_cell("<details>\n<summary>B</summary>C</details>"))
    stray = "<details><summary>Hint</summary>B</details>\n\nA last word."
    with pytest.raises(ValueError, match="would drop this text"):
        small_book(tmp_path, new_markdown_cell(stray, metadata={"tags": ["solution"]}))


def test_a_warning_stops_the_build(tmp_path):
    with pytest.raises(SystemExit, match="Typst warned"):
        small_book(tmp_path, new_markdown_cell('`#text(font: "No Such Font")[B]`{=typst}'))
    assert not (tmp_path / "book.pdf").exists()
