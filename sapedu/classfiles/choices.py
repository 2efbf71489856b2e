"""Applying the role 'choice': cells that hold a seminar, or a list of them."""

from itertools import pairwise

import networkx as nx
import numpy as np

from .cells import CHOICE, NO_ANSWER, excerpt, key, quoted, says
from .errors import MOST_CAUSES, refuse
from .keywords import Keywords
from .ratings import points_from_ranks
from .seminar_catalogue import Catalogue
from .tables import Table

Wishes = list[int | None]  # seminars in order; None is a skipped choice
LISTS = {"if the order counts": {"lists": "ranked"}, "for 1 point each": {"lists": "ticked"}}


def read_wishes(table: Table, catalogue: Catalogue, said: Keywords) -> list[Wishes]:
    """The seminars in each row."""
    columns = table.having("choice")
    nothing = NO_ANSWER | {answer for answer, points in said.scale.items() if not points}
    parts = {row.cells[c]: [row.cells[c]] for row in table.rows for c in columns}
    if (len(columns) == 1 or said.lists) and not table.having("rating"):
        parts |= _as_lists(table, catalogue, [text for text in parts if key(text) not in nothing])
    listed = [[name for c in columns for name in parts[row.cells[c]]] for row in table.rows]
    unknown = [
        (row.number, name)
        for row, names in zip(table.rows, listed)
        for name in names
        if catalogue.find(name) is None and key(name) not in nothing
    ]
    explained = list(dict.fromkeys(name for _, name in unknown))[:MOST_CAUSES]
    causes = {name: catalogue.unknown(name) for name in explained}
    far = [name for name in explained if not catalogue.nearest(name)]  # the others are misspelled wishes
    fixes: dict = {"if that stands for no wish": {"scale": said.scale | dict.fromkeys(far, 0)}}
    if not far or all(catalogue.find(name) is None for names in listed for name in names):
        fixes = {}  # that would drop a wish, or leave none at all
    several = any(catalogue.mentioned(name) > 1 for name in explained) and not table.having("rating")
    refuse(((number, causes.get(name, name)) for number, name in unknown), LISTS if several else fixes)
    silenced = {name for names in listed for name in names if catalogue.find(name) is None}
    silenced = {name for name in silenced if key(name) not in NO_ANSWER}
    if len(set(map(key, silenced))) > 1:  # a form has one way to say 'none', so some may be seminars
        table.note("Read as no wish, as scale= says", sorted(silenced), guess=True)
    return [list(map(catalogue.find, names)) for names in listed]


def _as_lists(table: Table, catalogue: Catalogue, texts: list[str]) -> dict[str, list[str]]:
    """The names in each text, unless no text is a list."""
    several = [text for text in texts if catalogue.find(text) is None and catalogue.mentioned(text)]
    if not several:
        return {}
    mark = catalogue.separator(several[:200])
    parts, twofold = {}, set()
    for text in texts:
        parts[text], other = catalogue.split(text, mark), catalogue.split(text, mark, longest=False)
        if other != parts[text] and len(set(map(catalogue.find, other)) - {None}) == len(other):
            twofold.add(text)
    cause = f"can be split into seminars in two ways. Rename those that have {mark!r} in their name."
    refuse((row.number, f"{quoted(text)} {cause}") for row in table.rows for text in twofold & set(row.cells))
    return parts


def read_choices(
    table: Table, catalogue: Catalogue, who: list[int], wishes: list, said: Keywords
) -> np.ndarray:
    """A choice keeps its place after a gap or a repeat, so that neither gains the student anything."""
    lists: list[Wishes] = [[] for _ in set(who)]
    for i, chosen in zip(who, wishes):
        lists[i] += chosen
    ranks = np.zeros((len(lists), len(catalogue.names)))
    repeats, gaps = [], []
    for i, row in dict(zip(who, table.rows)).items():
        places = [(b, rank) for rank, b in enumerate(lists[i], 1) if b is not None]
        best = dict(reversed(places))
        ranks[i, list(best)] = list(best.values())
        repeats += [row.number] if len(best) < len(places) else []
        gaps += [row.number] if places and places[-1][1] > len(places) else []
    headings = table.named(table.having("choice"))
    if said.lists == "ticked":
        table.note("Each seminar is worth 1 that is named under", headings)
        return np.sign(ranks)
    if len(headings) == 1 and not said.lists and not ranks.all():
        _check_ranked(table, [tuple(b for b in chosen if b is not None) for chosen in lists])
    table.note("The choices are read best first from", headings)
    table.note("Rows that name a seminar twice, where its better place counts", repeats)
    table.note("Rows that skip a choice, where the later choices keep their places", gaps)
    if not any(said.scale.values()):
        return points_from_ranks(ranks, table)
    used = [str(k) for k in range(1, int(ranks.max()) + 1)]
    if missing := excerpt(k for k in used if k not in said.scale):
        raise table.fault(f"for choices, the scale gives the points of each place. It lacks {missing}.")
    return np.array([0, *map(said.scale.get, used)])[ranks.astype(int)]


def _check_ranked(table: Table, lists: list[tuple[int, ...]]) -> None:
    """A form lists ticked boxes in its own order, so no two lists disagree about any two seminars."""
    heading = table.headings[table.having("choice")[0]]
    if not (longer := [chosen for chosen in lists if len(chosen) > 1]):
        return
    pairs = [pair for chosen in longer for pair in pairwise(chosen)]
    before = nx.DiGraph(pairs)
    agree = nx.is_directed_acyclic_graph(before)
    chances = len(pairs) - len(before) + nx.number_weakly_connected_components(before)  # to disagree
    if all(a < b for a, b in pairs):
        chances = max(chances, len(pairs) - 2)  # they agree with the seminars file, too
    if ranked := says(r"rank\w*|(?<!any )order\w*|best first", heading):
        ticked = agree and chances > 10 and len(set(longer)) > 5
    else:
        ticked = says(r"tick\w*|check\w*|all that|any", heading) or (
            agree and chances > 1 and len(longer) > 2
        )
    if ticked:
        raise table.fault(f"the lists under {quoted(heading)} look like tick boxes, not rankings.", LISTS)
    if (agree and len(longer) > 1) or not (ranked or says(rf"{CHOICE}\w*", heading)):
        table.guesses.append('The lists are taken for rankings. If they are ticks, say lists="ticked".')
