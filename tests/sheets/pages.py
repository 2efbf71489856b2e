"""The problem sheets and docs/solutions.md, as the tests read them.

The tests take their instances from these pages. What they compute must be what the solutions print.
"""

import re

from tests.helpers.brute import Brute
from tests.helpers.course import ROOT, SHEETS, cells, tags

SOURCES = sorted((ROOT / "docs/sheets").glob("problems-[0-9].ipynb"))
SOLUTIONS = ROOT / "docs/solutions.md"


class Text:
    """A piece of Markdown that starts with a heading."""

    def __init__(self, source):
        self.source = source
        self.heading = source.splitlines()[0].lstrip("# ")

    def says(self, *phrases):
        """Assert that each phrase is there, wherever the lines break, and not as part of a longer number."""
        on_one_line = " ".join(self.source.split())
        for phrase in phrases:
            pattern = rf"(?<!\d){re.escape(phrase)}(?!\.?\d)"
            assert re.search(pattern, on_one_line), f"{self.heading}: {phrase}"

    def table(self, first_heading, index=0):
        """One of the tables whose first column has this heading, as rows of cells. Row 0 has the headings."""
        tables = []
        for block in re.findall(r"(?m)(?:^\|.*\n?)+", self.source):
            headings, _rule, *body = block.splitlines()
            rows = [_cells_of_row(line) for line in [headings, *body]]
            if rows[0][0] == first_heading:
                tables.append(rows)
        return tables[index]

    def shows(self, first_heading, rows, index=0):
        """Assert that a table has exactly these rows below its headings."""
        expected = []
        for row in rows:
            expected.append([str(value) for value in row])
        assert self.table(first_heading, index)[1:] == expected

    def instance(self, index=0):
        """The instance in a table of profits, with the names of its students and seminars."""
        headings, *student_rows, sizes_row = self.table("Student", index)
        profits = []
        for row in student_rows:
            profits.append([int(profit) for profit in row[1:]])
        brute = Brute(profits, [numbers_in(allowed) for allowed in sizes_row[1:]])
        brute.students = [row[0] for row in student_rows]
        brute.seminars = headings[1:]
        return brute


def _cells_of_row(line):
    return [cell.strip() for cell in line.split("|")[1:-1]]


def _sections(markdown, marker):
    """What stands before the first heading with this marker, and then each heading with its text."""
    return [Text(section) for section in re.split(rf"(?m)^(?={marker} )", markdown)]


def questions(sheet):
    """The introduction of a sheet as it reads on paper, and then its problems."""
    on_paper = [cell.source for cell in cells(SHEETS[sheet - 1]) if "notebook" not in tags(cell)]
    return _sections("\n\n".join(on_paper), "##")


def solutions(sheet):
    """The introduction to the solutions of a sheet, and then the solution of each problem."""
    by_sheet = _sections(SOLUTIONS.read_text("utf-8"), "##")
    return _sections(by_sheet[sheet].source, "###")


def problem(sheet, number):
    """A problem's question and its solution."""
    return questions(sheet)[number], solutions(sheet)[number]


def model_answers(sheet):
    """The variables that the answer cells of a sheet's source define."""
    variables = {}
    for cell in cells(SOURCES[sheet - 1]):
        if cell.cell_type == "code" and cell.metadata.nbgrader.solution:
            exec(cell.source, {}, variables)
    return variables


def numbers_in(text):
    return [int(digits) for digits in re.findall(r"\d+", text)]


def listed(items):
    """The items as a sentence lists them: "Ida, Jon and Kim"."""
    *others, last = [str(item) for item in items]
    if not others:
        return last
    return f"{', '.join(others)} and {last}"
