"""What the user has said about the columns of her files, and how much of it holds for the present files.

Each choice remembers the columns for which it was made. If it does not fit a later file, it is set aside
with a reason, and holds again when a file comes that it fits.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from ...classfiles.cells import normalized
from ...classfiles.errors import as_arguments
from ...classfiles.keywords import Keywords
from ...classfiles.messages import excerpt, quoted
from ...classfiles.reading import PREFERENCES, SEMINARS
from ...classfiles.seminar_header import suggested_role
from ...classfiles.tables import Table

Arguments = Mapping[str, Any]  # keyword arguments of read_class
Tables = Mapping[int, Table]  # of the files in which one was found

SEMINARS_KEYWORDS = ("seminar", "sizes")  # the other keywords of read_class concern the preferences
NAMING_COLUMNS = ("student", "answers", "seminar")  # the keywords whose value is one heading or several
EXPLAINING_ANSWERS = ("numbers", "scale", "lists")


class Columns(NamedTuple):
    """The columns that a file had when a choice was made."""

    headings: list[str]
    answer_headings: list[str]
    numbered_headings: list[str]  # such as 'column 3', for a column that has no heading of its own

    @classmethod
    def of(cls, table: Table) -> Columns:
        """The columns of this table."""
        numbered = [c for c in table.columns if table.headings[c] != table.header.cells[c]]
        return cls(table.headings, table.named(table.having("choice", "rating")), table.named(numbered))

    def why_not_in(self, table: Table, headings: Iterable[str]) -> str:
        """Why these headings do not name the same columns in a later table, or "" if they do."""
        if table.headings == self.headings:
            return ""
        for heading in headings:
            if heading in self.numbered_headings or heading not in self.headings:
                return f"the columns have changed, so {quoted(heading)} may be another one now"
            if not _is_among(heading, table.headings):
                return f"no column is headed {quoted(heading)} now"
        return ""

    def why_role_is_needed_in(self, table: Table, role: str) -> str:
        """Why a role that was left without a column should have one in a later table, or "" if not."""
        for heading in table.headings:
            if suggested_role(heading) == role and not _is_among(heading, self.headings):
                return f"the column {quoted(heading)} is new"
        return ""

    def why_other_answers_in(self, table: Table) -> str:
        """Why a later table seems to be from another form, or "" if half of the answer columns are left."""
        headings = self.answer_headings or self.headings
        left = [heading for heading in headings if _is_among(heading, table.headings)]
        if len(left) < len(headings) / 2:
            return "the answers stand under other headings now, and may mean something else"
        return ""


class Fitting(NamedTuple):
    """The chosen arguments that fit some files, and a sentence on each of the others."""

    arguments: Arguments
    notices: list[str]


@dataclass(frozen=True)
class ChosenArguments:
    """The arguments of `read_class` that the user has chosen, and the columns for which she chose each."""

    values: Arguments = field(default_factory=dict)
    chosen_for: Mapping[str, Columns] = field(default_factory=dict)  # It lacks those chosen just now.

    def changed(self, changes: Arguments) -> ChosenArguments:
        """With other values for some keywords. None withdraws one."""
        merged = {**self.values, **changes}
        if changes.get("numbers") and Keywords(scale=self.values.get("scale")).scale_gives_points:
            merged["scale"] = changes.get("scale")  # A scale that gives points cannot go with `numbers`.
        values = {keyword: value for keyword, value in merged.items() if value is not None}
        chosen_for = {keyword: old for keyword, old in self.chosen_for.items() if keyword not in changes}
        return ChosenArguments(values, chosen_for)

    def about(self, file: int) -> list[str]:
        """The keywords that were chosen for one of the two files."""
        return [keyword for keyword in self.values if _file_of(keyword) == file]

    def since(self, earlier: ChosenArguments) -> ChosenArguments:
        """Only the arguments that have been chosen, or chosen again, after the `earlier` ones."""
        untouched = [
            keyword
            for keyword, columns in earlier.chosen_for.items()
            if self.chosen_for.get(keyword) is columns
        ]
        return self.changed(dict.fromkeys(untouched, None))

    def tied_to(self, tables: Tables) -> ChosenArguments:
        """With a record that the newly chosen arguments are meant for these tables."""
        chosen_for = dict(self.chosen_for)
        for keyword in self.values:
            if keyword not in chosen_for and _file_of(keyword) in tables:
                chosen_for[keyword] = Columns.of(tables[_file_of(keyword)])
        return replace(self, chosen_for=chosen_for)

    def only(self, used: Arguments, tables: Tables) -> ChosenArguments:
        """Only the arguments that are used, as if they had been chosen for these tables."""
        for_unread_files = {
            keyword: columns
            for keyword, columns in self.chosen_for.items()
            if _file_of(keyword) not in tables
        }
        return ChosenArguments(used, for_unread_files).tied_to(tables)

    def fitting(self, tables: Tables) -> Fitting:
        """Sort the arguments into those that fit these tables and those that do not."""
        arguments: dict[str, Any] = {}
        notices = []
        for keyword, value in self._one_by_one():
            reason = self._why_unfit(keyword, value, tables)
            if reason:
                notices.append(f"{as_arguments({keyword: value})} is not used: {reason}.")
            elif keyword == "sizes":
                arguments[keyword] = arguments.get(keyword, {}) | value
            else:
                arguments[keyword] = value
        return Fitting(arguments, notices)

    def _one_by_one(self) -> list[tuple[str, Any]]:
        """Each keyword with its value. Each role in `sizes` is a choice of its own."""
        choices = []
        for keyword, value in self.values.items():
            if keyword == "sizes":
                choices += [(keyword, {role: heading}) for role, heading in value.items()]
            else:
                choices.append((keyword, value))
        return choices

    def _why_unfit(self, keyword: str, value: Any, tables: Tables) -> str:
        table = tables.get(_file_of(keyword))
        columns = self.chosen_for.get(keyword)
        if not table or not columns:
            return ""
        if keyword in NAMING_COLUMNS:
            return columns.why_not_in(table, [value] if isinstance(value, str) else value)
        if keyword == "sizes":
            (role,) = value
            if value[role] is None:
                return columns.why_role_is_needed_in(table, role)
            return columns.why_not_in(table, [value[role]])
        if keyword in EXPLAINING_ANSWERS:
            return columns.why_other_answers_in(table)
        return ""

    def overlooked_columns(self, used: Arguments, tables: Tables) -> list[str]:
        """A sentence for each file with a new column that the roles for an earlier file leave out."""
        notices = []
        for keyword in ("answers", "sizes"):
            if keyword not in used or keyword not in self.chosen_for:
                continue
            table = tables[_file_of(keyword)]
            known = self.chosen_for[keyword].headings
            new = [heading for heading in table.named(table.unused()) if not _is_among(heading, known)]
            if new:
                notices.append(
                    f"Columns that have come since you chose the roles are ignored: {excerpt(new)}."
                )
        return notices


@dataclass(frozen=True)
class CarriedColumns:
    """The headings of the columns to copy into the written list, and the columns among which each was."""

    chosen_for: Mapping[str, Columns] = field(default_factory=dict)

    def changed(self, heading: str, on: bool, table: Table) -> CarriedColumns:
        """With a column of this table added, or taken off."""
        chosen_for = {other: old for other, old in self.chosen_for.items() if not _is_among(other, [heading])}
        if on:
            chosen_for[heading] = Columns.of(table)
        return CarriedColumns(chosen_for)

    def fitting(self, table: Table) -> list[str]:
        """The headings of this table that are carried, in its order and its spelling."""
        chosen = [heading for heading in self.chosen_for if not self._why_unfit(heading, table)]
        return [heading for heading in table.headings if _is_among(heading, chosen)]

    def notices(self, table: Table) -> list[str]:
        """A sentence on each column that cannot be carried."""
        reasons = {heading: self._why_unfit(heading, table) for heading in self.chosen_for}
        return [f"{quoted(heading)} is not carried along: {why}." for heading, why in reasons.items() if why]

    def without_unfit(self, table: Table) -> CarriedColumns:
        """Only the columns that can be carried."""
        return CarriedColumns(dict.fromkeys(self.fitting(table), Columns.of(table)))

    def _why_unfit(self, heading: str, table: Table) -> str:
        reason = self.chosen_for[heading].why_not_in(table, [heading])
        if reason or _is_among(heading, table.named(columns_to_carry(table))):
            return reason
        if _is_among(heading, table.named(table.roles)):
            return "that column is read as answers now"
        return "that column is empty now"


def columns_to_carry(table: Table) -> list[int]:
    """The columns of the preferences that can be copied into the written list."""
    return table.unused() + table.having("student", "mark", "spare")


def _file_of(keyword: str) -> int:
    """The file that a keyword of read_class concerns."""
    return SEMINARS if keyword in SEMINARS_KEYWORDS else PREFERENCES


def _is_among(heading: str, headings: Iterable[str]) -> bool:
    return normalized(heading) in map(normalized, headings)
