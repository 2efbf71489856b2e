"""A file's first rows, under a menu for the role of each column.

Choosing another role changes the arguments with which `read_class` reads the file.
"""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from ...classfiles.keywords import SIZE_ROLES
from ...classfiles.tables import Table
from ..engine.markup import Element, element, menu, tick
from .column_choices import Arguments, columns_to_carry
from .reading_options import Change

Cells = Sequence[Element | str]

FIRST_ROWS = 4
MOST_CELL_LETTERS = 200
MOST_CHOICES = 20  # a menu offers at most "choice 1" to "choice 20"

# The roles of the columns that say who a student is, with their names in the menus.
STUDENT_ROLES = {"student": "student", "mark": "e-mail or ID", "spare": "spare name"}
SEMINAR_ROLES = ("ignored", "seminar", "title", "min", "max", "sizes", "active", "closed")


def preference_columns(
    table: Table, change: Change, carried: Sequence[str], carry: Callable[[str, bool], Any]
) -> Element:
    """The preferences under their roles. A column that holds no answers can be carried into the list."""
    student_columns = table.having("student")
    answer_columns = [*table.having("choice"), *table.having("rating")]
    has_order = not table.having("rating") and len(answer_columns) < MOST_CHOICES
    # The menus offer one more choice than the file has so far.
    choice_roles = [f"choice {k + 1}" for k in range(len(answer_columns) + 1)]
    answer_roles = choice_roles if has_order else ["answer"]

    def role_of(c: int) -> str:
        if c in answer_columns:
            return answer_roles[answer_columns.index(c)] if has_order else "answer"
        return STUDENT_ROLES.get(table.roles.get(c, ""), "ignored")

    def give_role(c: int, role: str) -> Any:
        new_student_columns = [other for other in student_columns if other != c]
        new_answer_columns = [other for other in answer_columns if other != c]
        if role == "student":
            new_student_columns.append(c)
        elif role == "answer":
            new_answer_columns.append(c)
        elif role in answer_roles:
            new_answer_columns.insert(answer_roles.index(role), c)
        if answer_columns and not new_answer_columns:
            raise ValueError("Some column must hold the answers. Choose another one first.")

        arguments = {}
        if new_answer_columns != answer_columns:
            arguments["answers"] = table.named(new_answer_columns)
        if new_student_columns != student_columns or table.roles.get(c) in ("mark", "spare"):
            arguments["student"] = table.named(sorted(new_student_columns))
        return change(arguments)

    can_be_carried = columns_to_carry(table)
    menus = []
    ticks: list[Element | str] = []
    for c, heading in enumerate(table.headings):
        roles = ["ignored", "student", *answer_roles, role_of(c)]
        menus.append(_role_menu(f"Role of {heading}", roles, role_of(c), partial(give_role, c)))
        if c in can_be_carried:
            label = f"Carry {heading} along"
            ticks.append(tick("carry along", heading in carried, partial(carry, heading), label=label))
        else:
            ticks.append("")
    return _under_roles(table, menus, last_rows=[ticks])


def seminar_columns(table: Table, arguments: Arguments, change: Change) -> Element:
    """The file of seminars under its roles."""

    def give_role(c: int, role: str) -> Any:
        return change(_seminar_arguments(table, arguments, c, role))

    menus = []
    for c, heading in enumerate(table.headings):
        label = f"Role of {heading} among the seminars"
        menus.append(_role_menu(label, SEMINAR_ROLES, table.roles.get(c, "ignored"), partial(give_role, c)))
    return _under_roles(table, menus, last_rows=[])


def _seminar_arguments(table: Table, arguments: Arguments, c: int, role: str) -> Arguments:
    """The arguments `seminar` and `sizes` with which column c has this role, and the others keep theirs."""
    heading_of = {its_role: table.headings[other] for other, its_role in table.roles.items() if other != c}
    if role != "ignored":
        heading_of[role] = table.headings[c]

    # The preferences name a seminar by its code, and the list by its title. One column can serve as both.
    code = heading_of.pop("seminar", None)
    title = heading_of.pop("title", code)
    name_columns = table.having("seminar", "title")
    if role == "seminar" and len(name_columns) == 1 and c not in name_columns:
        title = table.headings[name_columns[0]]  # the column that has served as both keeps the titles
    seminar = [code or title, title] if title else None

    # A role that has lost its column gets None, or else the reader would find that column again.
    earlier_roles = list(arguments.get("sizes", {}))
    earlier_roles += [table.roles[other] for other in table.having(*SIZE_ROLES)]
    sizes = dict.fromkeys(earlier_roles) | heading_of
    return {"seminar": seminar, "sizes": sizes or None}


def _role_menu(label: str, roles: Sequence[str], chosen: str, action: Callable[[str], Any]) -> Element:
    return menu(label, {role: role for role in roles}, chosen, action)


def _under_roles(table: Table, menus: Cells, last_rows: Sequence[Cells]) -> Element:
    """A table of the menus, the file's headings, its first rows, and the `last_rows`."""

    def table_row(tag: str, cells: Cells) -> Element:
        """A column that has no role is faint. Pointing at a text shows it in full."""
        shown_cells = []
        for c, cell in enumerate(cells):
            content = element("span", cell, title=cell) if isinstance(cell, str) else cell
            shown_cells.append(element(tag, content, class_="" if c in table.roles else "faint"))
        return element("tr", *shown_cells)

    rows = [table_row("td", menus), table_row("th", table.headings)]
    for file_row in table.rows[:FIRST_ROWS]:
        rows.append(table_row("td", [cell[:MOST_CELL_LETTERS] for cell in file_row.cells]))
    rows += [table_row("td", cells) for cells in last_rows]
    # The style sheet shares out the width by the number of columns.
    shown_table = element("table", element("tbody", *rows), style=f"--columns: {len(table.headings)}")
    return element("div", shown_table, key="roles", class_="roles")
