"""The slides of a lecture, as the tests read them. A slide is given by the id of its first cell."""

import re
from typing import NamedTuple

from tests.helpers.course import cells
from tests.helpers.phrases import assert_contains, set_off_statement


class Slide(NamedTuple):
    cells: list

    def text(self, *slide_types):
        """The Markdown of the cells that have one of these slide types."""
        prose = [cell for cell in self.cells if cell.cell_type == "markdown"]
        return "\n".join(cell.source for cell in prose if cell.metadata.slideshow.slide_type in slide_types)

    @property
    def id(self):
        return self.cells[0].id

    @property
    def words(self):
        """All that the hall can read."""
        return self.text("slide", "fragment", "-")

    @property
    def notes(self):
        return self.text("notes")

    @property
    def code(self):
        return "\n".join(cell.source for cell in self.cells if cell.cell_type == "code")

    @property
    def heading(self):
        first_line = self.cells[0].source.splitlines()[0]
        return first_line.lstrip("# ")

    @property
    def claim(self):
        """The quotation right under the heading, or an empty text."""
        quotation = re.match(r".*\n+((?:>.*\n?)+)", self.cells[0].source)
        return quotation[1] if quotation else ""

    @property
    def active(self):
        """Whether the class has something to do."""
        return bool(re.search(r"## Your turn|\*\*Together:", self.text("slide")))

    def minute(self, single=False):
        """When the slide comes, in its own lecture or in the single lecture. None if it is not in that."""
        pattern = r"minute (\d+) of the single" if single else r"Notes: minute (\d+)"
        mention = re.search(pattern, self.notes)
        return int(mention[1]) if mention else None


def slides(lecture):
    """The slides of the lecture at this path."""
    found = []
    for cell in cells(lecture):
        if cell.metadata.slideshow.slide_type == "slide":
            found.append(Slide(cells=[]))
        found[-1].cells.append(cell)
    return found


def slide_with_id(slides, slide_id):
    for slide in slides:
        if slide.id == slide_id:
            return slide
    raise LookupError(f"No slide of {slides[0].heading!r} begins with a cell with the id {slide_id!r}.")


def assert_says(slides, slide_id, *phrases):
    """Assert that the slide has each phrase, in its words or its notes."""
    slide = slide_with_id(slides, slide_id)
    assert_contains(f"{slide.words}\n{slide.notes}", phrases, place=f"Slide {slide_id}")


def assert_states(slides, slide_id, name, *phrases):
    """Assert that the slide sets off a statement with this name, and that the statement has each phrase."""
    statement = set_off_statement(slide_with_id(slides, slide_id).words, name)
    assert_contains(statement, phrases, place=f"Slide {slide_id}")
