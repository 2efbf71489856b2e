"""Proposing the columns that say who a row of the preferences file is: 'student', 'spare' and 'mark'."""

import re

from .cells import (
    FACT_WORDS,
    count_up,
    has_words,
    is_date,
    is_number,
    normalized,
    plain_words,
    without_parentheses,
)
from .errors import Fixes
from .messages import excerpt
from .students import is_given
from .tables import Table

# These words are dropped from a heading, so that 'What is your name?' becomes 'name'.
FILLER_WORD = re.compile(r"\b(what|is|your|please|enter|type|the|full|of|s|and|here|university|school|\d+)\b")
PERSON = r"(student|participant|pupil|person|respondent|user)s?"
PERSON_AT_START_OR_END = re.compile(
    rf"^{PERSON} ?(?=.)"  # the 'student' of 'student id' or 'studentid'
    rf"| {PERSON}$"  # or of 'name student'
)
# A heading is of a kind if it says this and no more, so 'Name of supervisor' is of no kind.
IDENTITY_KINDS = {
    "first": r"(first|given|fore) ?names?|first|vorname|prénom",
    "last": r"(last|family|sur) ?names?|last|nachname|nom de famille",
    "id": r"id( ?number)?|user ?name|login|number|no|nr|matric\w*( number| no)?|matrikel\w*",
    "email": r"e ?mail( address| adresse| id)?",
    "name": r"(full)?names?|(first last|last first) names?|first name last name|name surname|nom|nombre|naam",
}
NOT_THE_STUDENT = (
    f"{FACT_WORDS}|grades|(re)?marks?|average|time|date|supervisor|teacher|tutor|parent|partner|comments?"
)
EMAIL_ADDRESS = re.compile(r"\S+@\S+")
TWO_TO_FIVE_WORDS = re.compile(r"[^\s\d]+( [^\s\d]+){1,4}")  # none of them with a digit
WORD_WITH_DIGIT = re.compile(r"\S*\d\S*")  # 's1234'

ColumnsByKind = dict[str | None, list[int]]  # The keys are those of IDENTITY_KINDS, and None for no kind.


def identity_kind(heading: str) -> str | None:
    """What a heading asks about a student: 'name', 'first', 'last', 'email', 'id' or nothing."""
    without_filler = FILLER_WORD.sub("", plain_words(without_parentheses(heading)))
    phrase = " ".join(without_filler.split())
    if re.fullmatch(PERSON, phrase):
        return "name"
    without_person = PERSON_AT_START_OR_END.sub("", phrase)
    for kind, pattern in IDENTITY_KINDS.items():
        if re.fullmatch(pattern, phrase) or re.fullmatch(pattern, without_person):
            is_full_name = kind == "id" and has_words("full name", heading)  # 'User full name' is no login.
            return "name" if is_full_name else kind
    return None


def propose_student_roles(table: Table) -> None:
    """Choose the best source of names, keep the other sources as spares, and mark the e-mails and IDs."""
    columns_of = _columns_by_kind(table)
    counters = [column for column in columns_of["id"] if counts_rows(table, column)]
    marks = columns_of["email"] + [column for column in columns_of["id"] if column not in counters]

    sources = _headed_name_sources(table, columns_of)
    if sources:
        table.roles |= dict.fromkeys(sources[0], "student")
        for source in sources[1:]:
            table.roles |= dict.fromkeys(source, "spare")
    else:
        _guess_name_column(table, columns_of[None], counters, marks)
    for column in marks:
        table.roles.setdefault(column, "mark")


def _columns_by_kind(table: Table) -> ColumnsByKind:
    """The unused columns by the kind of their heading. E-mail addresses are also known by their cells."""
    columns_of: ColumnsByKind = {kind: [] for kind in [*IDENTITY_KINDS, None]}
    for column in table.unused():
        cells = [cell for cell in table.cells_in(column) if is_given(cell)]
        if not cells:
            continue
        kind = identity_kind(table.header.cells[column])
        if kind == "id" and has_words("name", table.headings[column]) and _holds_full_names(table, column):
            kind = "name"  # A 'User name' with spaces in it is no login.
        all_different = len(set(cells)) == len(cells)
        may_be_own = all_different and not has_words(NOT_THE_STUDENT, table.headings[column])
        if (kind or may_be_own) and all(map(EMAIL_ADDRESS.fullmatch, cells)):
            kind = "email"
        columns_of[kind].append(column)
    return columns_of


def _headed_name_sources(table: Table, columns_of: ColumnsByKind) -> list[list[int]]:
    """The sources of names that the headings show, best first. Each lists the columns of a whole name."""
    first_name = columns_of["first"][:1]
    last_name = columns_of["last"][:1]
    sources = [[column] for column in columns_of["name"]]
    if first_name and last_name:
        sources.insert(0, first_name + last_name)
    elif first_name or last_name:
        other_half = columns_of["name"][-1:]  # Beside 'First name', the heading 'Name' means the last name.
        sources = [first_name + other_half + last_name]

    def shortcomings(source: list[int]) -> tuple[int, bool]:
        blanks = sum(not is_given(cell) for cell in table.cells_in(source[0]))
        return blanks, _holds_codes(table, source[0])

    return sorted(sources, key=shortcomings)


def _guess_name_column(table: Table, of_no_kind: list[int], counters: list[int], marks: list[int]) -> None:
    """No heading asks for a name, so give the role 'student' to a column by its cells, or else to a mark."""
    candidates = [column for column in of_no_kind if _could_name_students(table, column)]
    if marks:  # Only full names are better than an e-mail address or an ID.
        candidates = [column for column in candidates if _holds_full_names(table, column)]
    else:
        candidates = sorted(candidates + counters)

    if candidates:
        best = min(candidates, key=lambda column: _shortcomings_as_names(table, column))
        table.roles[best] = "student"
        is_index = best == 0 and not table.header.cells[0]
        if best not in counters and not is_index:
            table.warn("Taken for the students' names, which student= can change", [table.headings[best]])
    elif marks:
        table.roles[marks[0]] = "student"
    else:
        _check_names_are_not_split(table, of_no_kind)
        table.warnings.append("No column seems to give names, so the students are numbered. See student=.")


def _check_names_are_not_split(table: Table, of_no_kind: list[int]) -> None:
    """Refuse to number the students if two or three columns before the answers nearly tell them apart."""
    first_answer = min(table.having("choice", "rating"), default=0)
    columns = [
        column for column in of_no_kind if column < first_answer and column not in table.naming_seminars
    ]
    columns = [column for column in columns if not is_date(table.rows[0].cells[column])]
    text_columns = [column for column in columns if not _holds_codes(table, column)]
    different_rows = set(zip(*map(table.cells_in, columns)))
    if len(text_columns) > 1 and len(columns) <= 3 and len(different_rows) > 0.8 * len(table.rows):
        fixes: Fixes = {
            "if together they name a student": {"student": table.named(columns)},
            "to number the students": {"student": []},
        }
        raise table.header_error(
            f"no single column names the students, but {excerpt(table.named(columns))} may.", fixes
        )


def _shortcomings_as_names(table: Table, column: int) -> tuple[bool, ...]:
    """What speaks against naming the students by a column, weightiest first."""
    cells = table.cells_in(column)
    holds_codes = _holds_codes(table, column)
    # Grades are codes too, but unlike IDs they are short, and several students have the same.
    holds_short_codes = holds_codes and max(map(len, cells)) <= 3
    holds_shared_codes = holds_codes and len(set(cells)) < len(cells)
    lacks_full_names = not _holds_full_names(table, column)
    lacks_heading = not table.header.cells[column]
    return lacks_full_names, holds_codes, holds_short_codes, holds_shared_codes, lacks_heading


def _holds_codes(table: Table, column: int) -> bool:
    """Whether every cell is a number, or has at most two characters."""
    return all(is_number(cell) or len(cell) <= 2 for cell in table.cells_in(column))


def counts_rows(table: Table, column: int) -> bool:
    """Whether a column such as 'ID' numbers the responses, and not the students."""
    if normalized(table.header.cells[column]) not in ("id", "no", "no.", "nr", "nr."):
        return False
    # In Microsoft Forms, that column stands before the start time. It has gaps if responses were deleted.
    first_row = table.rows[0].cells
    if column + 1 < len(first_row) and is_date(first_row[column + 1]):
        return True
    return count_up(table.cells_in(column))


def _holds_full_names(table: Table, column: int) -> bool:
    """Whether most cells are different names of a few words, with capitals on the first and last."""
    cells = table.cells_in(column)
    names = 0
    for cell in set(cells):
        if TWO_TO_FIVE_WORDS.fullmatch(cell):
            first_word, *_, last_word = cell.split()
            if first_word[0].isupper() and last_word[0].isupper():
                names += 1
    return names > 0.7 * len(cells)


def _could_name_students(table: Table, column: int) -> bool:
    """Whether a column holds no times, grades or remarks, and differs enough from row to row."""
    cells = table.cells_in(column)
    heading = table.headings[column]
    if column in table.naming_seminars or any(map(is_date, cells[:3])):
        return False
    if has_words(NOT_THE_STUDENT, heading) and not has_words("id|number|no|nr", heading):
        return False
    if table.holds_numbers(column) and not all(map(str.isdigit, cells)):
        return False

    answer_columns = table.having("choice", "rating")
    if column > min(answer_columns, default=0):  # Names mostly come before the answers, so ask for more.
        look_like_ids = all(len(cell) > 3 and WORD_WITH_DIGIT.fullmatch(cell) for cell in cells)
        return (look_like_ids and len(set(cells)) == len(cells)) or _holds_full_names(table, column)
    if len(set(cells)) >= len(cells) / 2:
        return True

    # With a row per wish, a name comes up often, but only once with each seminar.
    wish_columns = [
        each for each in answer_columns if normalized(table.headings[each]) not in ("rank", "points")
    ]
    if len(wish_columns) != 1:
        return False
    return len(set(zip(cells, table.cells_in(wish_columns[0])))) == len(cells)
