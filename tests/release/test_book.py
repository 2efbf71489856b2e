"""The PDF book."""

import re
import shutil
from pathlib import Path

import nbformat
import pytest
from course import LESSONS, cells

pytestmark = pytest.mark.slow
pytest.importorskip("myst_nb", reason="publishing needs the `site` extra")


def test_the_book_has_every_lesson_picture_and_folded_part(site):
    from pypdf import PdfReader

    pages = PdfReader(site / "sapedu.pdf").pages
    texts = [page.extract_text() for page in pages]
    start = next(k for k, text in enumerate(texts) if text.startswith("Hints and solutions"))
    front, back = "\n".join(texts[:start]), "\n".join(texts[start:])
    every = [cell for lesson in LESSONS for cell in cells(lesson)]
    predictions = sum("widgets.predict" in cell.source for cell in every)
    pictures = sum("image/png" in o.get("data", {}) for cell in every for o in cell.get("outputs", []))
    assert sum(len(page.images) for page in pages[:start]) == pictures - predictions
    assert (front.count("The answer is"), back.count("The answer is")) == (0, predictions)
    for summary in ("Hint", "Hint 2", "Solution", "Proof"):
        count = sum(cell.source.count(f"<summary>{summary}<") for cell in every)
        assert [len(re.findall(f"(?m)^{summary}$", text)) for text in (back, front)] == [count, 0]
    assert len(re.findall("(?m)^In the paper$", front)) == sum(">In the paper<" in c.source for c in every)
    assert re.findall(r".*(?:\$|\\[a-z]{2}|\x00).*", front + back) == []


def test_the_book_refuses_what_it_would_drop(tmp_path):
    from sapedu._publish.book import write_book

    lesson = Path(shutil.copy(LESSONS[0], tmp_path))
    notebook = nbformat.read(lesson, as_version=4)
    notebook.cells = [nbformat.v4.new_markdown_cell("# 0. A\n\n<details>\n<summary>B</summary>C</details>")]
    nbformat.write(notebook, lesson)
    with pytest.raises(RuntimeError, match="would drop this HTML"):
        write_book({lesson: notebook}, tmp_path / "book.pdf")
