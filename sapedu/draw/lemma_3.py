"""The stages of Lemma 3, its components dealt by hand, and its short proof."""

from collections.abc import Mapping, Sequence
from functools import partial

from .._support.wording import counted, isolated, listing
from ..matching import Matching, Seat, seats, weight
from ..paper import raised
from ..proofs.lemma_3 import Pieces, Split
from .engine.scene import Drawing, Scene
from .engine.style import GREY, INK, MARKER, colour, figures, letters, short
from .parts.board import Board, seat_name
from .parts.components import Bands
from .parts.overlay import Overlay, halves
from .parts.plot import draw_bars
from .parts.tables import table

MOST_OWNERS = 4  # seminars on offer for one component
MOST_SIDE_BY_SIDE = 4  # matchings in one picture


def split_stages(record: Split) -> dict[str, Drawing]:
    """Lemma 3, from the two given matchings to one matching per seminar."""
    stages: dict[str, Drawing] = {
        "matchings": partial(_matchings_stage, record),
        "components": partial(_components_stage, record),
        "q": partial(_owners_stage, record),
    }
    for b, name in enumerate(record.instance.seminars):
        stages[f"M for {name}"] = partial(_seminar_stage, record, b)
    stages["side by side"] = partial(_side_by_side_stage, record)
    stages["gains"] = partial(_gains_stage, record)
    return stages


def _matchings_stage(record: Split, scene: Scene) -> str:
    p_s = weight(record.instance, record.m_s)
    p_t = weight(record.instance, record.m_t)
    overlay = _overlay(record)
    left, right = halves(scene)
    overlay.one(left, "M⟨S⟩", record.m_s, seats(record.s), role="S")
    overlay.one(right, "M⟨T⟩", record.m_t, seats(record.t), role="T")
    return (
        f"p(S) = {figures(p_s)} and p(T) = {figures(p_t)}, a difference of {figures(p_t - p_s)}. "
        f"T has {counted(len(record.new_seats), 'new seat')}, which S does not have."
    )


def _components_stage(record: Split, scene: Scene) -> str:
    notes = []
    for component in record.components:
        new_seats = {seat for seat, _ in component} & record.new_seats
        notes.append(listing(_name_in_note(record, seat.seminar) for seat in new_seats))
    rows = _overlay(record).pulled_apart(scene, _given_matchings(record), bands={})
    rows.weighed("Paths and cycles, pulled apart", bands={}, notes=("new seat", notes))
    return f"The overlay has {counted(len(record.components), 'component')}. No component has two new seats."


def _owners_stage(record: Split, scene: Scene) -> str:
    bands = _bands(dict(enumerate(record.q)))
    notes = [_name_in_note(record, b) for b in record.q]
    rows = _overlay(record).pulled_apart(scene, _given_matchings(record), bands)
    rows.weighed("The owner q of each component", bands, notes=("q", notes))
    return (
        "The owner of a component is the seminar of its new seat. A component with no new seat "
        "goes to the first seminar that it touches."
    )


def _seminar_stage(record: Split, b: int, scene: Scene) -> str:
    """The components that seminar b owns, beside the matching M_b that they give."""
    name = short(record.instance.seminars[b])
    own_components = {k: owner for k, owner in enumerate(record.q) if owner == b}
    overlay = _overlay(record)
    left, right = halves(scene)
    overlay.two(left, _given_matchings(record), _bands(own_components))
    overlay.one(right, f"M⟨b⟩ for {name}", record.m_b[b], _seats_with_piece(record, b), role="piece")

    if own_components:
        numbers = listing(f"#{k + 1}" for k in own_components)
        recipe = f"M⟨T⟩ on {numbers} and M⟨S⟩ elsewhere"
    else:
        recipe = "M⟨S⟩ everywhere"
    gain = _gain_over_s(record, record.m_b[b])
    return (
        f"For {name}, take {recipe}. This matching uses only seats of S ⊕ ({name}, {record.t[b]}), "
        f"and its weight minus p(S) is {figures(gain)}."
    )


def _side_by_side_stage(record: Split, scene: Scene) -> str:
    """As many of the matchings M_b as fit. Those that differ from M_S are preferred."""
    m = len(record.instance.seminars)
    changed = [b for b in range(m) if record.m_b[b] != record.m_s]
    unchanged = [b for b in range(m) if record.m_b[b] == record.m_s]
    shown = sorted((changed + unchanged)[:MOST_SIDE_BY_SIDE])

    if shown:
        equal_shares = {f"piece {b}": 1 for b in shown}
        for b, panel in zip(shown, scene.panels(**equal_shares)):
            _draw_narrow_matching(panel, record, b)
    else:
        scene.title("No seminars")

    total = sum(weight(record.instance, edges) for edges in record.m_b)
    remark = f" ({len(shown)} of them are drawn)" if len(shown) < m else ""
    return (
        f"In each matching M⟨b⟩{remark}, the edges that are not in M⟨S⟩ are marked. "
        f"Together the matchings weigh {figures(total)} = p(T) + {m - 1} × p(S)."
    )


def _draw_narrow_matching(scene: Scene, record: Split, b: int) -> None:
    """M_b, with the edges marked that are not in M_S."""
    edges = record.m_b[b]
    overlay = _overlay(record)
    board = overlay.board(scene, narrow=True)
    if isinstance(board, Board):
        board.band(edges - record.m_s, MARKER)
    heading = f"{short(record.instance.seminars[b])}: {overlay.weigh(edges)}"
    board.single(heading, edges, _seats_with_piece(record, b), role="piece")


def _gains_stage(record: Split, scene: Scene) -> str:
    gap = _gain_over_s(record, record.m_t)
    total_gain = sum(record.gains)
    rows = []
    for name, edges, best_gain in zip(record.instance.seminars, record.m_b, record.gains):
        rows.append([short(name), figures(_gain_over_s(record, edges)), figures(best_gain)])

    left, right = scene.panels(gains=6, bars=4)
    columns = {"b": 1, "w(M⟨b⟩) − p(S)": 1.3, "p(S ⊕ (b, T(b))) − p(S)": 2.2}
    footer = ["total", figures(gap), figures(total_gain)]
    table(left, "Gains, seminar by seminar", columns, rows, footer=footer)
    draw_bars(right, "Lemma 3", {"p(T) − p(S)": gap, "sum of single gains": total_gain})
    return (
        "The best matching for each S ⊕ (b, T(b)) is at least as good as M⟨b⟩. "
        f"The gains add up to {figures(total_gain)} ≥ {figures(gap)} = p(T) − p(S)."
    )


def draw_split_deal(record: Split, owners: Mapping[int, int], scene: Scene) -> str:
    """Someone's own map q: `owners` says which seminar's matching gets the M_T edges of a component."""
    matchings, wrong_seats = record.deal(owners)
    bands = _bands(owners)
    options = [_owners_on_offer(record, k) for k in range(len(record.components))]
    rows = _overlay(record).pulled_apart(scene, _given_matchings(record), bands, wrong_seats)
    rows.choices("dashed edges go to", options, owners, bands, wrong_seats)

    if wrong_seats:
        faults = []
        for seat, b in wrong_seats.items():
            selection = f"S ⊕ ({isolated(record.instance.seminars[b])}, {record.t[b]})"
            faults.append(f"{seat_name(record.instance, seat)} is not open in {selection}")
        return f"That breaks the rule: {listing(faults, most=2)}."
    remaining = len(record.components) - len(owners)
    if remaining:
        return (
            "Give each component to a seminar b, whose M⟨b⟩ takes its dashed edges. "
            f"M⟨b⟩ may use only the seats of S ⊕ (b, T(b)). You have {counted(remaining, 'component')} left."
        )
    gain = sum(_gain_over_s(record, edges) for edges in matchings)
    return f"This is a valid deal. Together the M⟨b⟩ gain {figures(gain)} over M⟨S⟩, which is p(T) − p(S)."


def _owners_on_offer(record: Split, k: int) -> dict[int, str]:
    """A few seminars for component k: its owner in the proof, then those that it touches, then any."""
    names = record.instance.seminars
    touched = sorted(seat.seminar for seat, _ in record.components[k])
    by_preference = [record.q[k], *touched, *range(len(names))]
    distinct = list(dict.fromkeys(by_preference))
    return {b: isolated(names[b]) for b in sorted(distinct[:MOST_OWNERS])}


def _overlay(record: Split) -> Overlay:
    """The board for all stages, on which the new seats are tagged."""
    sets = {"S": frozenset(seats(record.s)), "T": frozenset(seats(record.t))}
    tags = dict.fromkeys(record.new_seats, "new")
    return Overlay(record.instance, sets, record.components, tags)


def _given_matchings(record: Split) -> dict[str, Matching]:
    return {"M⟨S⟩": record.m_s, "M⟨T⟩": record.m_t}


def _bands(owners: Mapping[int, int]) -> Bands:
    """A highlight for each of these components, in the colour of its owner."""
    return {k: {"ink": colour(b), "alpha": 0.4} for k, b in owners.items()}


def _seats_with_piece(record: Split, b: int) -> list[Seat]:
    """The seats of S ⊕ (b, T(b))."""
    return seats(raised(record.s, b, record.t[b]))


def _gain_over_s(record: Split, edges: Matching) -> float:
    return weight(record.instance, edges) - weight(record.instance, record.m_s)


def _name_in_note(record: Split, b: int) -> str:
    """A seminar's name as the board has it, cut further to fit the column of notes."""
    name_on_board = short(record.instance.seminars[b])
    return short(name_on_board, most=8)


def pieces_stages(record: Pieces) -> dict[str, Drawing]:
    """The one stage of the short proof."""
    return {"gains": partial(_three_bars_stage, record)}


def _three_bars_stage(record: Pieces, scene: Scene) -> str:
    """Three bars on one scale: the gains alone, the gains in turn, and the gap."""
    names = record.instance.seminars
    alone = sum(record.alone)
    in_turn = sum(record.in_turn)
    gap = record.p_t - record.p_s
    scale = (scene.width - 0.4) / (alone or 1)  # inches per unit of profit
    row_height = (scene.height - 0.5) / 3
    bar_height = row_height / 2

    scene.title("What the pieces of T add to S")
    stacked_bars = {"Each added to S alone": record.alone, "Added one after another": record.in_turn}
    for row, (label, gains) in enumerate(stacked_bars.items()):
        y = 0.62 + row_height * row
        scene.text(0.2, y, f"{label}: {figures(sum(gains))}")
        _draw_stacked_bar(scene, names, gains, top=y + 0.18, height=bar_height, scale=scale)
    scene.text(0.2, 0.62 + 2 * row_height, f"The gap p(T) − p(S): {figures(gap)}")
    scene.box(0.2, 0.8 + 2 * row_height, scale * max(gap, 0), bar_height, fill=GREY)
    return (
        "By the sum-of-gains inequality, the first bar is at least as long as the second. The second bar "
        "opens every seat of T, so it is at least as long as the gap. "
        f"Here {figures(alone)} ≥ {figures(in_turn)} ≥ {figures(gap)}."
    )


def _draw_stacked_bar(
    scene: Scene, names: Sequence[str], gains: Sequence[float], top: float, height: float, scale: float
) -> None:
    """A bar with a segment for the gain of each seminar."""
    x = 0.2
    for b, gain in enumerate(gains):
        width = scale * gain
        scene.box(x, top, width, height, fill=colour(b), alpha=0.5, ink=INK)
        scene.text(x + width / 2, top + height / 2, _segment_label(names[b], gain, width), align="center")
        x += width


def _segment_label(name: str, gain: float, width: float) -> str:
    """The name and the gain if both fit into the width, or else the gain, or else nothing."""
    for label in (f"{short(name)} +{figures(gain)}", figures(gain)):
        if len(label) <= letters(width - 0.05):
            return label
    return ""
