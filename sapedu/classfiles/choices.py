"""From the 'choice' columns to profits. Each of their cells holds a seminar, or a list of seminars."""

from itertools import chain, pairwise

import networkx as nx
import numpy as np

from .answer_columns import holds_lists
from .cells import CHOICE_WORD, NO_ANSWER, has_words, normalized, words
from .errors import MOST_CAUSES, Fixes, refuse_rows
from .keywords import Keywords
from .messages import excerpt, quoted
from .ratings import Wishes, points_from_ranks
from .seminar_catalogue import Catalogue
from .tables import Table

RANKED_OR_TICKED: Fixes = {
    "if the order counts": {"lists": "ranked"},
    "for 1 point each": {"lists": "ticked"},
}
RANKING_WORDS = r"rank\w*|(?<!any )order\w*|best first"  # 'In any order' asks for no ranking.
TICKING_WORDS = r"tick\w*|check\w*|all that|any"


def read_wishes(table: Table, catalogue: Catalogue, keywords: Keywords) -> list[Wishes]:
    """The seminars that each row names."""
    no_wish = NO_ANSWER | {answer for answer, points in keywords.scale.items() if points == 0}
    names_by_row = _names_by_row(table, catalogue, keywords, no_wish)
    all_names = dict.fromkeys(chain.from_iterable(names_by_row))
    no_seminars = [name for name in all_names if not catalogue.knows(name)]

    unknown = [name for name in no_seminars if normalized(name) not in no_wish]
    if unknown:
        has_seminars = len(no_seminars) < len(all_names)
        fixes = _fixes_for_unknown(table, catalogue, keywords, unknown[:MOST_CAUSES], has_seminars)
        refuse_rows(_rows_with_unknown(table, catalogue, names_by_row, unknown), fixes)

    # A form has one way to say 'none'. So if scale= gives 0 to several answers, some may be seminars.
    zero_by_scale = [name for name in no_seminars if normalized(name) not in NO_ANSWER]
    if len(set(map(normalized, zero_by_scale))) > 1:
        table.warn("Read as no wish, as scale= says", sorted(zero_by_scale))
    return [list(map(catalogue.find, names)) for names in names_by_row]


def _names_by_row(
    table: Table, catalogue: Catalogue, keywords: Keywords, no_wish: set[str]
) -> list[list[str]]:
    """The names in each row's choice columns, in order. They need not be seminars."""
    columns = table.having("choice")
    names_in = {text: [text] for text in table.cells_by_row(columns)}
    may_hold_lists = (len(columns) == 1 or keywords.lists) and not table.having("rating")
    if may_hold_lists:
        answers = [text for text in names_in if normalized(text) not in no_wish]
        names_in |= _split_lists(table, catalogue, answers)

    names_by_row = []
    for row in table.rows:
        names = []
        for column in columns:
            names += names_in[row.cells[column]]
        names_by_row.append(names)
    return names_by_row


def _split_lists(table: Table, catalogue: Catalogue, texts: list[str]) -> dict[str, list[str]]:
    """The names in each text. The result is empty if no text is a list."""
    lists = [text for text in texts if not catalogue.knows(text) and catalogue.count_in(text)]
    if not lists:
        return {}
    separator = catalogue.best_separator(lists[:200])

    names_in = {}
    ambiguous = set()  # 'War;Peace' is ambiguous if 'War', 'Peace' and 'War;Peace' are all seminars.
    for text in texts:
        names_in[text] = catalogue.split(text, separator)
        short_names = catalogue.split(text, separator, prefer_long_names=False)
        if short_names != names_in[text]:
            different_seminars = set(map(catalogue.find, short_names)) - {None}
            if len(different_seminars) == len(short_names):
                ambiguous.add(text)

    complaint = f"can be split into seminars in two ways. Rename those that have {separator!r} in their name."
    problems = []
    for row in table.rows:
        for text in ambiguous & set(row.cells):
            problems.append((row.number, f"{quoted(text)} {complaint}"))
    refuse_rows(problems)
    return names_in


def _rows_with_unknown(
    table: Table, catalogue: Catalogue, names_by_row: list[list[str]], unknown: list[str]
) -> list[tuple[int, str]]:
    """A row's number and a cause, for each use of an unknown name."""
    # An explanation takes time, and the error only counts the causes after the first few.
    cause_for = {name: name for name in unknown}
    for name in unknown[:MOST_CAUSES]:
        cause_for[name] = catalogue.explain_unknown(name)
    problems = []
    for row, names in zip(table.rows, names_by_row):
        problems += [(row.number, cause_for[name]) for name in names if name in cause_for]
    return problems


def _fixes_for_unknown(
    table: Table, catalogue: Catalogue, keywords: Keywords, unknown: list[str], has_seminars: bool
) -> Fixes:
    """Unknown names may be lists, or may stand for no wish. `has_seminars` says whether any name is known."""
    if any(catalogue.count_in(name) > 1 for name in unknown) and not table.having("rating"):
        # A column of lists beside columns of single seminars answers another question.
        all_hold_lists = all(holds_lists(table, catalogue, [column]) for column in table.having("choice"))
        return RANKED_OR_TICKED if all_hold_lists else {}
    # A name that is near a seminar, or has a seminar's number in it, is a wish and must not be dropped.
    unlike_seminars = []
    for name in unknown:
        if not catalogue.nearest(name) and not any(map(catalogue.knows, words(name))):
            unlike_seminars.append(name)
    if unlike_seminars and has_seminars:
        return {"if that stands for no wish": {"scale": keywords.scale | dict.fromkeys(unlike_seminars, 0)}}
    return {}


def profits_from_choices(
    table: Table, catalogue: Catalogue, student_of_row: list[int], wishes: list[Wishes], keywords: Keywords
) -> np.ndarray:
    """The profits, with a row per student and a column per seminar.

    A choice keeps its place after a gap or a repeat, so that neither gains the student anything.
    """
    wishes_of: list[Wishes] = [[] for _ in set(student_of_row)]
    last_row_of = {}
    for student, row, row_wishes in zip(student_of_row, table.rows, wishes):
        wishes_of[student] += row_wishes
        last_row_of[student] = row.number

    ranks = np.zeros((len(wishes_of), len(catalogue.names)))
    rows_with_repeats = []
    rows_with_gaps = []
    for student, row_number in last_row_of.items():
        best_rank_of: dict[int, int] = {}
        used_ranks = []
        for rank, b in enumerate(wishes_of[student], start=1):
            if b is not None:
                best_rank_of.setdefault(b, rank)
                used_ranks.append(rank)
        ranks[student, list(best_rank_of)] = list(best_rank_of.values())
        if len(best_rank_of) < len(used_ranks):
            rows_with_repeats.append(row_number)
        if used_ranks and used_ranks[-1] > len(used_ranks):
            rows_with_gaps.append(row_number)

    headings = table.named(table.having("choice"))
    if keywords.lists == "ticked":
        table.note("Each seminar is worth 1 that is named under", headings)
        return np.sign(ranks)
    if len(headings) == 1 and not keywords.lists and not ranks.all():  # Nobody ticks every box.
        _check_lists_are_rankings(table, headings[0], wishes_of)
    table.note("The choices are read best first from", headings)
    table.note("Rows that name a seminar twice, where its better place counts", rows_with_repeats)
    table.note("Rows that skip a choice, where the later choices keep their places", rows_with_gaps)
    if keywords.scale_gives_points:
        return _points_from_scale(ranks, table, keywords.scale)
    return points_from_ranks(ranks, table)


def _points_from_scale(ranks: np.ndarray, table: Table, scale: dict[str, float]) -> np.ndarray:
    """The points that the user's scale gives each rank, as in {"1": 10, "2": 3}."""
    places = [str(rank) for rank in range(1, int(ranks.max()) + 1)]
    missing = [place for place in places if place not in scale]
    if missing:
        cause = f"for choices, the scale gives the points of each place. It lacks {excerpt(missing)}."
        raise table.header_error(cause)
    points_by_rank = np.array([0] + [scale[place] for place in places])
    return points_by_rank[ranks.astype(int)]


def _check_lists_are_rankings(table: Table, heading: str, wishes_of: list[Wishes]) -> None:
    """A form lists ticked boxes in its own order, so no two such lists disagree about any two seminars."""
    lists = []
    for wishes in wishes_of:
        seminars = tuple(b for b in wishes if b is not None)
        if len(seminars) > 1:
            lists.append(seminars)
    if not lists:
        return

    neighbours: list[tuple[int, int]] = []
    for seminars in lists:
        neighbours += pairwise(seminars)
    comes_before = nx.DiGraph(neighbours)
    lists_agree = nx.is_directed_acyclic_graph(comes_before)
    chances = _chances_to_disagree(neighbours, comes_before)

    asks_for_ranking = has_words(RANKING_WORDS, heading)
    if asks_for_ranking:  # It takes more evidence to overrule the heading.
        look_ticked = lists_agree and chances > 10 and len(set(lists)) > 5
    else:
        look_ticked = has_words(TICKING_WORDS, heading) or (lists_agree and chances > 1 and len(lists) > 2)
    if look_ticked:
        cause = f"the lists under {quoted(heading)} look like tick boxes, not rankings."
        raise table.header_error(cause, RANKED_OR_TICKED)

    heading_suggests_order = asks_for_ranking or has_words(rf"{CHOICE_WORD}\w*", heading)
    if (lists_agree and len(lists) > 1) or not heading_suggests_order:
        table.warnings.append('The lists are taken for rankings. If they are ticks, say lists="ticked".')


def _chances_to_disagree(neighbours: list[tuple[int, int]], comes_before: nx.DiGraph) -> int:
    """How many of the pairs could have gone against the others. The pairs of a spanning forest could not."""
    forest_edges = comes_before.number_of_nodes() - nx.number_weakly_connected_components(comes_before)
    chances = len(neighbours) - forest_edges
    follow_seminars_file = all(earlier < later for earlier, later in neighbours)
    if follow_seminars_file:  # Nearly every pair could have gone against that order.
        return max(chances, len(neighbours) - 2)
    return chances
