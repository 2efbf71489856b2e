"""Proposing roles for the columns of the seminars file: the codes, the titles and the sizes."""

from collections.abc import Callable

from .cells import has_words, normalized
from .errors import Fixes
from .keywords import Keywords
from .messages import quoted
from .seminar_header import NEEDED_COLUMNS, name_column, name_evidence
from .size_roles import propose_further_sizes, propose_sizes, warn_of_ignored_min
from .tables import Table

ID_WORDS = r"\w*id|no|nr|number|code|key"  # The first of these matches 'id' and 'courseid'.
NOT_A_TITLE = "lecturer|teacher|supervisor|tutor|room|description|e ?mail"
TITLE_IN_ANY_LANGUAGE = r"tit\w+"  # 'title', 'Titel', 'titre'


def propose_seminar_roles(table: Table, keywords: Keywords) -> None:
    """Choose the columns of sizes and of names. Until the preferences are seen, the names are the codes."""
    separator = table.mark_in_first_cells()
    if len(table.headings) == 1 and separator and separator in table.headings[0]:
        raise table.separator_error(separator)
    _give_named_roles(table, keywords)
    user_named_limit = bool(table.having("max", "sizes"))
    if not user_named_limit:
        propose_sizes(table, keywords)
    if not keywords.seminar:
        column = name_column(table)
        if column is None:
            raise table.header_error(f"no column gives the seminars' names. {NEEDED_COLUMNS}")
        table.roles[column] = "seminar"
    if user_named_limit:
        propose_further_sizes(table, keywords)


def _give_named_roles(table: Table, keywords: Keywords) -> None:
    """Give the roles that seminar= and sizes= name."""
    different_headings = dict.fromkeys(keywords.seminar or [])
    for role, heading in zip(["seminar", "title"], different_headings):
        table.give_role(role, [heading])
    for role, size_heading in keywords.sizes.items():
        if size_heading is not None:
            table.give_role(role, [size_heading])


def revise_seminar_roles(table: Table, keywords: Keywords, count_matches: Callable[[int], int]) -> None:
    """Choose the codes and the titles, now that the preferences are loaded.

    `count_matches(column)` says how many of the preferences refer to a cell of that column.
    """
    if not keywords.seminar:
        _propose_codes(table, count_matches)
    if len(keywords.seminar or []) < 2:
        _propose_titles(table, user_named_codes=bool(keywords.seminar))
    warn_of_ignored_min(table, keywords)


def _propose_codes(table: Table, count_matches: Callable[[int], int]) -> None:
    """Move the role 'seminar' to the column that the preferences match best. On a tie, the names keep it."""
    names = table.having("seminar")[0]
    others = [column for column in table.unused() if _all_different(table, column)]
    best = [names]
    if others:
        matches = {column: count_matches(column) for column in [names, *others]}
        best = [column for column in matches if matches[column] == max(matches.values())]

    codes = best[0]
    if codes != names:
        contents = {tuple(table.cells_in(column)) for column in best}
        if len(contents) > 1:
            fixes: Fixes = {f"for {quoted(heading)}": {"seminar": heading} for heading in table.named(best)}
            raise table.header_error("the preferences could refer to more than one of the columns.", fixes)
        if not has_words(ID_WORDS, table.headings[codes]):
            table.warn("Taken for the IDs, which seminar= can change", [table.headings[codes]])
    del table.roles[names]
    table.roles[codes] = "seminar"


def _propose_titles(table: Table, user_named_codes: bool) -> None:
    """Give the role 'title' to a column that looks more like names than the codes do, if there is one."""
    evidence = {column: name_evidence(table, column) for column in table.unused()}
    evidence_for_codes = name_evidence(table, table.having("seminar")[0])
    candidates = [column for column in evidence if evidence[column] > evidence_for_codes]
    if user_named_codes:
        candidates += [column for column in evidence if has_words("title", table.headings[column])]
    candidates = [column for column in candidates if evidence[column].holds_text]

    headed_as_names = [column for column in candidates if evidence[column].has_name_heading]
    if headed_as_names:
        titles = max(headed_as_names, key=lambda column: evidence[column])
        table.roles[titles] = "title"
        return

    possible = []
    for column in candidates:
        if _all_different(table, column) and not has_words(NOT_A_TITLE, table.headings[column]):
            possible.append(column)
    if possible:
        likely = [column for column in possible if has_words(TITLE_IN_ANY_LANGUAGE, table.headings[column])]
        titles = (likely or possible)[0]
        table.roles[titles] = "title"
        table.warn("Taken for the titles, which seminar= can change", [table.headings[titles]])


def _all_different(table: Table, column: int) -> bool:
    """Whether no cell of the column is blank, and no two are the same."""
    different_cells = set(map(normalized, table.cells_in(column))) - {""}
    return len(different_cells) == len(table.rows)
