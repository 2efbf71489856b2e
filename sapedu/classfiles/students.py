"""Reading who each row of the preferences file is, once its columns have their roles."""

from collections import defaultdict
from collections.abc import Hashable, Sequence

from .cells import normalized
from .errors import Fixes, refuse_rows
from .messages import excerpt, quoted
from .sheets import Row
from .tables import Table

NOT_GIVEN = {"", "-", "n/a", "anonymous", "anonym", "anonyme"}


def is_given(cell: str) -> bool:
    """Whether a cell for a name, an e-mail address or an ID holds one."""
    return normalized(cell) not in NOT_GIVEN


def read_students(table: Table) -> list[str]:
    """A name for each row. Rows with neither a name nor an answer are dropped from the table."""
    name_columns = table.having("student")
    if not name_columns:
        return [f"Student {count}" for count in range(1, len(table.rows) + 1)]
    spare_columns = table.having("spare", "mark")
    answer_columns = table.having("choice", "rating")

    names = []
    named_rows = []
    named_from_spare = []
    answers_without_name = []
    without_anything = []
    for row in table.rows:
        name_parts = _given_cells(row, name_columns)
        spare_names = _given_cells(row, spare_columns)
        if name_parts:
            names.append(" ".join(name_parts))
            named_rows.append(row)
        elif spare_names:
            names.append(spare_names[0])
            named_rows.append(row)
            named_from_spare.append(row.number)
        elif any(row.cells[column] for column in answer_columns):
            answers_without_name.append(row.number)
        else:
            without_anything.append(row.number)

    cause = f"the student has no name in {excerpt(table.named(name_columns))}."
    fixes: Fixes = {"to number all the students": {"student": []}}
    refuse_rows([(number, cause) for number in answers_without_name], fixes)
    table.rows = named_rows
    if not named_rows:
        raise table.header_error("there is no student under the header.")
    table.note("Students' names come from", table.named(name_columns))
    table.note("Rows without a name there, named from another column", named_from_spare)
    table.note("Rows ignored for having neither a name nor an answer", without_anything)
    _tell_namesakes_apart(table, names)
    return names


def _given_cells(row: Row, columns: list[int]) -> list[str]:
    return [row.cells[column] for column in columns if is_given(row.cells[column])]


def _tell_namesakes_apart(table: Table, names: list[str]) -> None:
    """Namesakes with different e-mail addresses or IDs are different people, so add these to their names."""
    positions_of = defaultdict(list)
    for position, name in enumerate(names):
        positions_of[normalized(name)].append(position)

    mark_columns = table.having("mark")
    for positions in positions_of.values():
        for column in mark_columns:
            marks = [table.rows[position].cells[column] for position in positions]
            if all(map(is_given, marks)) and len(set(map(normalized, marks))) > 1:
                for position, mark in zip(positions, marks):
                    names[position] += f" ({mark})"
                break
    new_names = [name for name in names if normalized(name) not in positions_of]
    table.warn("Namesakes, taken for different people", dict.fromkeys(new_names))


def identify_students(table: Table, names: list[str]) -> list[int]:
    """The student of each row, counted from 0. Rows that share a name, an e-mail or an ID are one student."""
    marks = [table.cells_in(column) for column in table.having("mark")]
    # An identifier is a cell with its position among the name and the marks. A name never equals an ID.
    student_with: dict[tuple[int, str], int] = {}
    student_of_row = []
    class_size = 0
    for cells in zip(names, *marks):
        identifiers = [(position, normalized(cell)) for position, cell in enumerate(cells) if is_given(cell)]
        known = [identifier for identifier in identifiers if identifier in student_with]
        if known:
            student = student_with[known[0]]
        else:
            student = class_size
            class_size += 1
        student_with |= dict.fromkeys(identifiers, student)
        student_of_row.append(student)
    return student_of_row


def rows_to_keep(
    table: Table,
    names: list[str],
    entries: Sequence[Hashable],
    repeats: str | None,
    fixes_that_part: Fixes,
    fixes_that_join: Fixes,
) -> list[int]:
    """The positions of the rows to keep. Rows with equal `entries` repeat each other, and only one is kept.

    If `repeats` does not say which one, the file is refused. The error then also offers the fixes that make
    different students of such rows, and those that join them into one list of wishes.
    """
    kept: dict[Hashable, int] = {}
    problems = []
    for position, entry in enumerate(entries):
        earlier = kept.setdefault(entry, position)
        if earlier == position:
            continue
        problems.append((table.rows[position].number, _appears_twice(table, names, earlier, position)))
        if repeats == "last":
            kept[entry] = position

    if problems and not repeats:
        fixes = dict(fixes_that_part)
        fixes["to keep each one's last row"] = {"repeats": "last"}
        fixes["to keep each one's first row"] = {"repeats": "first"}
        if len(set(map(normalized, names))) == len(names):  # Only an e-mail address or an ID joins the rows.
            fixes["if they are different people"] = {"student": table.named(table.having("student"))}
        for condition, fix in fixes_that_join.items():
            fixes[f"to join the rows, {condition}"] = fix
        refuse_rows(problems, fixes)

    kept_positions = set(kept.values())
    dropped = [row.number for position, row in enumerate(table.rows) if position not in kept_positions]
    table.warn(f"repeats= dropped {len(dropped)} of {len(entries)} rows. Their numbers", dropped)
    return list(kept.values())


def _appears_twice(table: Table, names: list[str], earlier: int, later: int) -> str:
    """The cause to give for the later of two rows of one student."""
    cause = f"student {quoted(names[later])} appears twice, here and in row {table.rows[earlier].number}."
    if normalized(names[later]) != normalized(names[earlier]):
        cause += f" There the name is {quoted(names[earlier])}, but the e-mail or ID is the same."
    return cause
