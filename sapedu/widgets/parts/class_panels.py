"""What the class widget shows as text: what was read from the files, and the list that was made of it."""

from base64 import b64encode
from collections.abc import Iterable
from itertools import groupby
from pathlib import Path
from tempfile import TemporaryDirectory

import pandas as pd

from ... import report
from ..._support.wording import counted, isolated, isolated_text, listing, number
from ...classfiles import write_assignment
from ...classfiles.cells import normalized
from ...classfiles.reading import Understanding
from ...model import Assignment, Instance
from ...optimum import Solution
from ..engine.markup import Action, Element, button, element, grid

# How much is shown of the profits that were read, of the finished list, and of one student's wishes.
PREVIEW_STUDENTS = 60
PREVIEW_SEMINARS = 20
MOST_LISTED = 1000
MOST_LEVELS = 4


def panel(*parts: Element) -> Element:
    """A page of the widget. It scrolls, so the keyboard must be able to reach it."""
    return element("div", *parts, key="page", class_="panel", tabindex=0)


def notices_box(notices: list[str], forget: Action) -> Element:
    """The earlier choices that do not hold for the present files, and a button to forget them."""
    items = element("ul", *[element("li", notice) for notice in notices], tabindex=0)
    return element("div", items, button("Dismiss", forget), key="notices", role="alert", class_="unused")


def counts_in_words(instance: Instance) -> str:
    """A sentence on how many students and seminars were read."""
    n, m = instance.profits.shape
    return f"Read {counted(n, 'student')} and {counted(m, 'seminar')}."


def wishes_in_words(instance: Instance, i: int) -> str:
    """A sentence on what student i was understood to want."""
    student = isolated(instance.students[i])
    profits = instance.profits[i]
    wanted = [b for b, profit in enumerate(profits) if profit > 0]
    if not wanted:
        return f"{student} chose nothing."

    # A level is a group of seminars with the same profit.
    wanted.sort(key=lambda b: profits[b], reverse=True)
    levels = []
    for profit, seminars in groupby(wanted, key=lambda b: profits[b]):
        names = listing(isolated(instance.seminars[b]) for b in seminars)
        levels.append(f"{names} ({number(profit)})")
    wishes = ", then ".join(levels[:MOST_LEVELS])
    if len(levels) > MOST_LEVELS:
        wishes += f", and other seminars at {counted(len(levels) - MOST_LEVELS, 'lower level')}"
    return f"{student} most wants {wishes}."


def understood_panel(found: Understanding) -> Element:
    """The notes on how the files were read, and the first rows and columns of the instance."""
    instance = found.instance
    headings = ["", *instance.seminars[:PREVIEW_SEMINARS]]
    rows = [["sizes", *map(str, instance.sizes[:PREVIEW_SEMINARS])]]
    for student, profits in zip(instance.students, instance.profits[:PREVIEW_STUDENTS, :PREVIEW_SEMINARS]):
        rows.append([student, *map(number, profits)])
    return panel(
        *_bullets("What was understood", found.notes),
        grid(headings, rows),
        _note_if_cut(len(instance.students), PREVIEW_STUDENTS, "students"),
        _note_if_cut(len(instance.seminars), PREVIEW_SEMINARS, "seminars"),
    )


def losses_panel(assignment: Assignment) -> Element:
    """The seminars that are cancelled, and the students who did not get what they asked for."""
    disappointed = report.disappointed(assignment)
    students = [f"{isolated_text(name)}: {outcome}" for name, outcome in disappointed.items()]
    return panel(
        *_bullets("Cancelled seminars", report.cancelled(assignment)),
        *_bullets("Unplaced, or not where they asked", students),
    )


def list_panel(solution: Solution, call: str) -> Element:
    """Each student's seminar and profit, under the code that gives the same list."""
    rows = [(name, seminar, number(profit)) for name, seminar, profit in solution.table().itertuples()]
    caveat = (
        "" if solution.optimal else "This list is not proven optimal, so another run may give another one."
    )
    return panel(
        element("p", call, class_="call"),
        element("p", caveat),
        grid(["student", "seminar", "profit"], rows[:MOST_LISTED]),
        _note_if_cut(len(rows), MOST_LISTED, "students"),
    )


def download_links(solution: Solution, carried_columns: pd.DataFrame) -> list[Element]:
    """A link for each type of file. The last column of the list holds the number of the lottery."""
    taken = {normalized(heading) for heading in carried_columns}
    heading = "lottery"
    while heading in taken:
        heading += " for ties"
    columns = carried_columns.assign(**{heading: str(solution.lottery)})
    return [_download_link(solution.assignment, file_type, columns) for file_type in ("xlsx", "csv")]


def _download_link(assignment: Assignment, file_type: str, further_columns: pd.DataFrame) -> Element:
    """A link to the list as an "xlsx" or "csv" file. The link's address holds the whole file."""
    with TemporaryDirectory() as folder:
        path = Path(folder, f"seminar-list.{file_type}")
        write_assignment(assignment, path, further_columns)
        content = b64encode(path.read_bytes()).decode()
    address = f"data:application/octet-stream;base64,{content}"
    return element("a", f"Download {file_type}", key=file_type, download=path.name, href=address)


def _bullets(heading: str, items: Iterable[str]) -> list[Element]:
    bullets = [element("li", item) for item in items] or [element("li", "none")]
    return [element("b", heading), element("ul", *bullets)]


def _note_if_cut(count: int, most: int, noun: str) -> Element:
    """A paragraph that says so if only `most` of `count` things are shown, and is otherwise empty."""
    return element("p", f"These are the first {most} of {count} {noun}." if count > most else "")
