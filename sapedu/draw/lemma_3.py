"""The stages of Lemma 3, its components dealt by hand, and its short proof."""

from collections.abc import Mapping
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


def _overlay(record: Split) -> Overlay:
    sets = {"S": frozenset(seats(record.s)), "T": frozenset(seats(record.t))}
    return Overlay(record.instance, sets, record.components, dict.fromkeys(record.new_seats, "new"))


def _bands(owners: Mapping[int, int]) -> Bands:
    return {k: {"ink": colour(b), "alpha": 0.4} for k, b in owners.items()}


def split_stages(record: Split) -> dict[str, Drawing]:
    """Lemma 3, from the two given matchings to one matching per seminar."""
    instance, parts, q, view = record.instance, record.components, record.q, _overlay(record)
    names = [short(name) for name in instance.seminars]
    both = {"M⟨S⟩": record.m_s, "M⟨T⟩": record.m_t}
    p_s, p_t = weight(instance, record.m_s), weight(instance, record.m_t)

    def fitting(b: int) -> list[Seat]:
        return seats(raised(record.s, b, record.t[b]))

    def matchings(scene: Scene) -> str:
        left, right = halves(scene)
        view.one(left, "M⟨S⟩", record.m_s, seats(record.s), "S")
        view.one(right, "M⟨T⟩", record.m_t, seats(record.t), "T")
        text = f"p(S) = {figures(p_s)} and p(T) = {figures(p_t)}, a difference of {figures(p_t - p_s)}."
        return f"{text} T has {counted(len(record.new_seats), 'new seat')}, which S does not have."

    def components(scene: Scene) -> str:
        new_seats = [{seat for seat, _ in part} & record.new_seats for part in parts]
        fresh = [listing(short(names[seat.seminar], 8) for seat in group) for group in new_seats]
        view.pulled_apart(scene, both, {}).weighed("Paths and cycles, pulled apart", {}, ("new seat", fresh))
        return f"The overlay has {counted(len(parts), 'component')}. No component has two new seats."

    def owned(scene: Scene) -> str:
        bands, owners = _bands(dict(enumerate(q))), [short(names[b], 8) for b in q]
        view.pulled_apart(scene, both, bands).weighed("The owner q of each component", bands, ("q", owners))
        return (
            "The owner of a component is the seminar of its new seat. A component with no new seat "
            "goes to the first seminar that it touches."
        )

    def one_seminar(b: int, scene: Scene) -> str:
        left, right = halves(scene)
        own = {k: b for k, owner in enumerate(q) if owner == b}
        view.two(left, both, _bands(own))
        view.one(right, f"M⟨b⟩ for {names[b]}", record.m_b[b], fitting(b), "piece")
        gain = figures(weight(instance, record.m_b[b]) - p_s)
        took = f"M⟨T⟩ on {listing(f'#{k + 1}' for k in own)} and M⟨S⟩ elsewhere" if own else "M⟨S⟩ everywhere"
        text = f"For {names[b]}, take {took}. This matching uses only seats of"
        return f"{text} S ⊕ ({names[b]}, {record.t[b]}), and its weight minus p(S) is {gain}."

    def side_by_side(scene: Scene) -> str:
        shown = sorted(sorted(range(len(names)), key=lambda b: record.m_b[b] == record.m_s)[:4])
        if not shown:
            scene.title("No seminars")
        for b, panel in zip(shown, scene.panels(**{f"piece {b}": 1 for b in shown or [0]})):
            board = view.board(panel, narrow=True)
            if isinstance(board, Board):
                board.band(record.m_b[b] - record.m_s, MARKER)
            board.single(f"{names[b]}: {view.weigh(record.m_b[b])}", record.m_b[b], fitting(b), "piece")
        total = figures(sum(weight(instance, edges) for edges in record.m_b))
        some = f" ({len(shown)} of them are drawn)" if len(shown) < len(names) else ""
        text = f"In each matching M⟨b⟩{some}, the edges that are not in M⟨S⟩ are marked."
        return f"{text} Together the matchings weigh {total} = p(T) + {len(names) - 1} × p(S)."

    def gains(scene: Scene) -> str:
        left, right = scene.panels(gains=6, bars=4)
        dealt = [weight(instance, edges) - p_s for edges in record.m_b]
        rows = [[name, figures(d), figures(best)] for name, d, best in zip(names, dealt, record.gains)]
        columns = {"b": 1, "w(M⟨b⟩) − p(S)": 1.3, "p(S ⊕ (b, T(b))) − p(S)": 2.2}
        totals = {"p(T) − p(S)": p_t - p_s, "sum of single gains": sum(record.gains)}
        footer = ["total", *map(figures, totals.values())]
        table(left, "Gains, seminar by seminar", columns, rows, footer=footer)
        draw_bars(right, "Lemma 3", totals)
        text = "The best matching for each S ⊕ (b, T(b)) is at least as good as M⟨b⟩. The gains add up to"
        return f"{text} {figures(sum(record.gains))} ≥ {figures(p_t - p_s)} = p(T) − p(S)."

    return {
        "matchings": matchings,
        "components": components,
        "q": owned,
        **{f"M for {name}": partial(one_seminar, b) for b, name in enumerate(instance.seminars)},
        "side by side": side_by_side,
        "gains": gains,
    }


def draw_split_deal(record: Split, owners: Mapping[int, int], scene: Scene) -> str:
    """Someone's own map q: `owners` says which seminar's matching gets the M_T edges of a component."""
    instance, (dealt, wrong) = record.instance, record.deal(owners)
    names = [isolated(name) for name in instance.seminars]

    def on_offer(part: Matching, right: int) -> dict[int, str]:
        near = dict.fromkeys([right, *sorted(seat.seminar for seat, _ in part), *range(len(names))])
        return {b: names[b] for b in sorted(list(near)[:MOST_OWNERS])}

    bands = _bands(owners)
    rows = _overlay(record).pulled_apart(scene, {"M⟨S⟩": record.m_s, "M⟨T⟩": record.m_t}, bands, wrong)
    rows.choices("dashed edges go to", list(map(on_offer, record.components, record.q)), owners, bands, wrong)
    if wrong:
        faults = (
            f"{seat_name(instance, s)} is not open in S ⊕ ({names[b]}, {record.t[b]})"
            for s, b in wrong.items()
        )
        return f"That breaks the rule: {listing(faults, 2)}."
    if left := len(record.components) - len(owners):
        rule = "Give each component to a seminar b, whose M⟨b⟩ takes its dashed edges."
        to_deal = counted(left, "component")
        return f"{rule} M⟨b⟩ may use only the seats of S ⊕ (b, T(b)). You have {to_deal} left."
    gain = figures(sum(weight(instance, edges) - weight(instance, record.m_s) for edges in dealt))
    return f"This is a valid deal. Together the M⟨b⟩ gain {gain} over M⟨S⟩, which is p(T) − p(S)."


def pieces_stages(record: Pieces) -> dict[str, Drawing]:
    """Three bars on one scale: the gains alone, the gains in turn, and the gap."""

    def compare(scene: Scene) -> str:
        alone, in_turn, gap = sum(record.alone), sum(record.in_turn), record.p_t - record.p_s
        scale, pitch = (scene.width - 0.4) / (alone or 1), (scene.height - 0.5) / 3
        scene.title("What the pieces of T add to S")
        bars = [("Each added to S alone", record.alone), ("Added one after another", record.in_turn)]
        for row, (label, gains) in enumerate(bars):
            x, y = 0.2, 0.62 + pitch * row
            scene.text(x, y, f"{label}: {figures(sum(gains))}")
            for b, gain in enumerate(gains):
                names = [f"{short(record.instance.seminars[b])} +{figures(gain)}", figures(gain), ""]
                name = next(name for name in names if len(name) <= letters(max(0, scale * gain - 0.05)))
                scene.box(x, y + 0.18, scale * gain, pitch / 2, fill=colour(b), alpha=0.5, ink=INK)
                scene.text(x + scale * gain / 2, y + 0.18 + pitch / 4, name, align="center")
                x += scale * gain
        scene.text(0.2, 0.62 + 2 * pitch, f"The gap p(T) − p(S): {figures(gap)}")
        scene.box(0.2, 0.8 + 2 * pitch, scale * max(gap, 0), pitch / 2, fill=GREY)
        return (
            "By the sum-of-gains inequality, the first bar is at least as long as the second. The second bar "
            "opens every seat of T, so it is at least as long as the gap. "
            f"Here {figures(alone)} ≥ {figures(in_turn)} ≥ {figures(gap)}."
        )

    return {"gains": compare}
