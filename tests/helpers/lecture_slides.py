"""The slides of a lecture, as the tests read them."""

import re
from typing import NamedTuple

from tests.helpers.course import cells


class Slide(NamedTuple):
    cells: list

    def text(self, *kinds):
        """The Markdown of the cells that have one of these slide types."""
        prose = [cell for cell in self.cells if cell.cell_type == "markdown"]
        return "\n".join(cell.source for cell in prose if cell.metadata.slideshow.slide_type in kinds)

    @property
    def words(self):
        """All that the hall can read."""
        return self.text("slide", "fragment", "-")

    @property
    def notes(self):
        return self.text("notes")

    @property
    def heading(self):
        return self.cells[0].source.splitlines()[0].lstrip("# ")

    @property
    def claim(self):
        """The quotation right under the heading, or an empty text."""
        found = re.match(r".*\n+((?:>.*\n?)+)", self.cells[0].source)
        return found[1] if found else ""

    @property
    def active(self):
        """Whether the class has something to do."""
        return bool(re.search(r"## Your turn|\*\*Together:", self.text("slide")))

    def minute(self, single=False):
        """When the slide comes, in its own lecture or in the single one. None if it is not in that."""
        found = re.search(r"minute (\d+) of the single" if single else r"Notes: minute (\d+)", self.notes)
        return int(found[1]) if found else None


def slides(lecture):
    found = []
    for cell in cells(lecture):
        if cell.metadata.slideshow.slide_type == "slide":
            found.append(Slide([]))
        found[-1].cells.append(cell)
    return found


def headed(slides, words):
    """The one slide whose heading begins with these words or, if none does, has them."""
    beginning = [slide for slide in slides if slide.heading.startswith(words)]
    (found,) = beginning or [slide for slide in slides if words in slide.heading]
    return found


def assert_says(slides, heading, *phrases):
    """The slide with this heading has each phrase, in its words or its notes."""
    slide = headed(slides, heading)
    missing = [phrase for phrase in phrases if phrase not in slide.words + slide.notes]
    assert missing == [], f"{slide.heading} lacks {missing}"
