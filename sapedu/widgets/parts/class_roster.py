"""Recognising a student or a seminar again after the files were replaced, or read with other roles.

A label will not do for that. "Student 3" is someone else after a late answer, and "Ada" becomes
"Ada (ada@example.org)" when a namesake joins. In doubt nobody is recognised, since a pin that moves to
another person is worse than one that has to be made again.

A "mark" is an e-mail address or an ID, as in the reader.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import pandas as pd

from ...classfiles.cells import count_up, normalized
from ...classfiles.reading import PREFERENCES, SEMINARS, Reading, Understanding
from ...classfiles.seminars import is_closed
from ...classfiles.student_roles import counts_rows, identity_kind
from ...classfiles.students import is_given
from ...classfiles.tables import Table

Cells = Mapping[str, str]  # a row of a file, by heading

SHORTEST_LASTING_MARK = 5  # An ID with fewer characters, such as 's12', may be given out anew in each file.


class NotInClass(LookupError):
    """A student or a seminar is not found again. The message is the reason, as a part of a sentence."""


@dataclass(frozen=True, eq=False)
class Student:
    """What one file says about who a student is."""

    label: str  # in the instance
    name: str  # normalized, and empty if the student is only numbered
    name_cells: Cells
    emails: frozenset[str]
    ids: frozenset[str]
    cells: Cells
    classmates: list[Student]  # everyone in that file, this student too

    def has_name_of(self, earlier: Student) -> bool:
        """Whether the names agree, even if other columns have the role 'student' now."""
        if not earlier.name:
            return False
        in_same_columns = bool(earlier.name_cells) and earlier.name_cells.items() <= self.cells.items()
        return self.name == earlier.name or in_same_columns

    def has_row_of(self, earlier: Student) -> bool:
        """Whether every cell of the earlier row is still there."""
        return earlier.cells.items() <= self.cells.items()

    def is_plainly(self, earlier: Student) -> bool:
        """Whether the user would take this for the earlier student: the label, name or line is the same."""
        if self.label == earlier.label or self.has_name_of(earlier):
            return True
        in_same_place = self.classmates.index(self) == earlier.classmates.index(earlier)
        return in_same_place and self.has_row_of(earlier)

    def shared_marks(self, other: Student) -> frozenset[str]:
        """The e-mail addresses and IDs that both have."""
        return (self.emails & other.emails) | (self.ids & other.ids)

    def has_other_marks_than(self, other: Student) -> bool:
        """Whether both have an e-mail address, or both have an ID, and these differ."""
        pairs = [(self.emails, other.emails), (self.ids, other.ids)]
        return any(mine and theirs and mine.isdisjoint(theirs) for mine, theirs in pairs)


@dataclass(frozen=True)
class Seminar:
    """What one file says about which seminar this is."""

    label: str
    cells: Cells


class Roster:
    """The students and seminars of a class that was read, in the order of its instance."""

    def __init__(self, reading: Reading, found: Understanding) -> None:
        self.instance = found.instance
        self._details = found.details
        self._tables = reading.tables

    @cached_property
    def students(self) -> list[Student]:
        """Everyone in the class."""
        table = self._tables[PREFERENCES]
        counters = [column for column in table.columns if _only_counts(table, column)]
        name_headings = table.named(column for column in table.having("student") if column not in counters)
        # If the students go by 1, 2, 3, ..., such a number is no proof of who is meant, but it must agree.
        student_numbers = [column for column in table.having("student") if not counts_rows(table, column)]
        columns = [column for column in table.columns if column not in counters or column in student_numbers]
        mark_headings = table.named(column for column in table.columns if _holds_marks(table, column))

        students: list[Student] = []
        for label, row in zip(self.instance.students, _student_rows(table, self._details)):
            cells = {heading: row[heading] for heading in table.named(columns) if heading in row}
            name_cells = {heading: cells[heading] for heading in name_headings if is_given(cells[heading])}
            name = " ".join(name_cells.values()) or label  # The label is then from a spare column.
            marks = {normalized(cells[heading]) for heading in mark_headings if is_given(cells[heading])}
            emails = frozenset(mark for mark in marks if "@" in mark)
            student = Student(
                label,
                name=normalized(name) if name_headings else "",
                name_cells=name_cells,
                emails=emails,
                ids=frozenset(marks - emails),
                cells=cells,
                classmates=students,
            )
            students.append(student)
        return students

    @cached_property
    def seminars(self) -> list[Seminar]:
        """Every seminar, be it closed or not."""
        table = self._tables[SEMINARS]
        rows = [dict(zip(table.headings, row.cells)) for row in table.rows]
        return [Seminar(label, cells) for label, cells in zip(self.instance.seminars, rows)]

    def find_student(self, earlier: Student) -> int:
        """The index of the same person in this class."""
        if earlier.classmates is self.students:
            return self.students.index(earlier)
        student = self._by_marks(earlier) or self._by_name(earlier) or self._by_row(earlier)
        return self.students.index(student)

    def _by_marks(self, earlier: Student) -> Student | None:
        """The one student who has the same e-mail address or ID, if that was nobody else's."""
        owners = _sharing_a_lasting_mark(earlier, self.students)
        earlier_owners = _sharing_a_lasting_mark(earlier, earlier.classmates)
        if len(owners) != 1 or len(earlier_owners) != 1:
            return None
        owner = owners[0]
        if owner.has_name_of(earlier):
            return owner

        # The name may have been corrected. But the mark may also have passed to someone else.
        name_is_left = any(student.has_name_of(earlier) for student in self.students)
        was_a_classmate = any(owner.has_name_of(classmate) for classmate in earlier.classmates)
        if name_is_left or was_a_classmate or owner.has_other_marks_than(earlier):
            return None
        return owner

    def _by_name(self, earlier: Student) -> Student | None:
        """The one student of the same name. Among namesakes, it also takes the same ID."""
        namesakes = [student for student in self.students if student.has_name_of(earlier)]
        earlier_namesakes = [student for student in earlier.classmates if student.has_name_of(earlier)]
        candidates = [student for student in namesakes if not student.has_other_marks_than(earlier)]
        if len(namesakes) > 1 or len(earlier_namesakes) > 1:
            candidates = [student for student in candidates if student.shared_marks(earlier)]
        return candidates[0] if len(candidates) == 1 else None

    def _by_row(self, earlier: Student) -> Student:
        """The student whose row is unchanged. Of several equal rows, the k-th stays the k-th."""
        equal_rows = [student for student in self.students if student.has_row_of(earlier)]
        earlier_equal_rows = [student for student in earlier.classmates if student.has_row_of(earlier)]
        if len(equal_rows) != len(earlier_equal_rows):
            raise NotInClass(self._why_not_found(earlier))
        return equal_rows[earlier_equal_rows.index(earlier)]

    def _why_not_found(self, earlier: Student) -> str:
        namesakes = [student for student in self.students if student.has_name_of(earlier)]
        if not earlier.name:
            return "that student had only a number, and no single row is the same as it was then"
        if not namesakes:
            return "no student has that name now"
        if all(student.has_other_marks_than(earlier) for student in namesakes):
            return "whoever has that name now has another e-mail address or ID"
        return "namesakes have come or gone, and it is not certain who was meant"

    def find_open_seminar(self, earlier: Seminar) -> int:
        """The index of the seminar with the same row, or else with the same name."""
        name = normalized(earlier.label)
        same_names = [b for b, seminar in enumerate(self.seminars) if normalized(seminar.label) == name]
        same_rows = [b for b, seminar in enumerate(self.seminars) if seminar.cells == earlier.cells]
        matches = same_rows or same_names
        if len(matches) != 1:
            raise NotInClass("no seminar has that name now")
        if is_closed(self.instance.sizes[matches[0]]):
            raise NotInClass("that seminar is closed")
        return matches[0]


def _student_rows(table: Table, details: pd.DataFrame) -> list[Cells]:
    """Each student's row. If students have a row per wish, it has only the cells that hold no wish."""
    if len(table.rows) == len(details):
        return [dict(zip(table.headings, row.cells)) for row in table.rows]
    return [dict(zip(details.columns, cells)) for cells in details.to_numpy()]


def _only_counts(table: Table, column: int) -> bool:
    """Whether a column numbers the rows, so that its cells may pass to other students in the next file."""
    if table.roles.get(column) in ("choice", "rating"):
        return False
    if counts_rows(table, column):
        return True
    cells = table.cells_in(column)
    return count_up(cells, start=0) or count_up(cells, start=1)


def _holds_marks(table: Table, column: int) -> bool:
    """Whether a column holds e-mail addresses or IDs. With the argument `student`, no role says so."""
    if _only_counts(table, column):
        return False
    role = table.roles.get(column)
    if role == "mark":
        return True
    is_about_the_student = role == "student" or (role is None and any(table.cells_in(column)))
    return is_about_the_student and identity_kind(table.headings[column]) in ("email", "id")


def _sharing_a_lasting_mark(student: Student, others: list[Student]) -> list[Student]:
    sharing = []
    for other in others:
        if any(len(mark) >= SHORTEST_LASTING_MARK for mark in other.shared_marks(student)):
            sharing.append(other)
    return sharing
