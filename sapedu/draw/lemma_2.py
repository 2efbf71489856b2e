"""The stages of Lemma 2, and its edges dealt by hand."""

from collections.abc import Mapping
from functools import partial

from .._support.wording import counted, listing
from ..matching import Matching, Seat, weight
from ..proofs.lemma_2 import Exchange
from .engine.scene import Drawing, Edge, Look, Scene
from .engine.style import ACCENT, INK, MARKER, VIOLET, colour, figures, short
from .parts.board import seat_name
from .parts.components import Bands, walk
from .parts.overlay import Overlay, halves
from .parts.plot import draw_bars

HIGHLIGHTS: dict[str, Look] = {"X": {"ink": MARKER}, "Y": {"ink": VIOLET, "alpha": 0.3}}
MOST_VERTICES = 10  # of a path that is followed step by step


def exchange_stages(record: Exchange) -> dict[str, Drawing]:
    """Lemma 2, from the two given matchings to the two new ones."""
    return {
        "matchings": partial(_matchings_stage, record),
        "overlay": partial(_overlay_stage, record),
        "components": partial(_components_stage, record),
        "classes": partial(_classes_stage, record),
        "parity": partial(_parity_stage, record),
        "swap": partial(_swap_stage, record),
        "result": partial(_result_stage, record),
    }


def _matchings_stage(record: Exchange, scene: Scene) -> str:
    union = record.x | record.y
    common = record.x & record.y
    overlay = _overlay(record)
    left, right = halves(scene)
    overlay.one(left, "M⟨∪⟩", record.m_union, union)
    overlay.one(right, "M⟨∩⟩", record.m_common, common)

    total = _sum_of_weights(record, record.m_union, record.m_common)
    caption = f"The best matchings for X ∪ Y and for X ∩ Y weigh {total}."
    if not common:
        caption += " X ∩ Y is empty, and so is M⟨∩⟩."
    return caption


def _overlay_stage(record: Exchange, scene: Scene) -> str:
    matchings = _given_matchings(record)
    weights = {name: weight(record.instance, edges) for name, edges in matchings.items()}
    left, right = halves(scene)
    _overlay(record).two(left, matchings, bands={})
    draw_bars(right, "Weights", weights)
    return (
        f"In the overlay, each vertex has at most one solid and one dashed edge. {_weight_reminder(record)}"
    )


def _components_stage(record: Exchange, scene: Scene) -> str:
    rows = _overlay(record).pulled_apart(scene, _given_matchings(record), bands={})
    rows.weighed("Paths and cycles, pulled apart", bands={})
    components = counted(len(record.components), "component")
    return f"The edges fall into {components}, numbered beside the students. {_weight_reminder(record)}"


def _classes_stage(record: Exchange, scene: Scene) -> str:
    classes = _classes(record)
    bands = _bands(classes)
    notes = [f"P⟨{classes[k]}⟩" if k in classes else "neither" for k in range(len(record.components))]
    rows = _overlay(record).pulled_apart(scene, _given_matchings(record), bands)
    rows.weighed("P⟨X⟩ and P⟨Y⟩", bands, notes=("class", notes))
    return (
        f"P⟨X⟩ (yellow) has {counted(len(record.p_x), 'path')} with a seat in X only, "
        f"and P⟨Y⟩ (violet) has {len(record.p_y)} with a seat in Y only. "
        f"No path is in both. {_weight_reminder(record)}"
    )


def _parity_stage(record: Exchange, scene: Scene) -> str:
    classes = _classes(record)
    overlay = _overlay(record)
    left, right = halves(scene)
    if not classes:
        overlay.two(left, _given_matchings(record), bands={})
        right.title("No path to follow")
        return "No matched seat is in just one of X and Y, so Claim 1 has nothing to say."

    # We follow the longest path. One of P_X is preferred, if it has more than one edge.
    lengths = {k: len(record.components[k]) for k in classes}
    preferred = [k for k in classes if classes[k] == "X" and lengths[k] > 1]
    marked = max(preferred or classes, key=lambda k: lengths[k])
    overlay.two(left, _given_matchings(record), _bands({marked: classes[marked]}))
    _draw_path(right, record, record.components[marked], overlay.tags)
    return (
        "Walk from a seat that is in only one of X and Y. Every student is reached by a solid edge and "
        f"every later seat by a dashed one, so every later seat is in X ∩ Y. {_weight_reminder(record)}"
    )


def _swap_stage(record: Exchange, scene: Scene) -> str:
    swapped = {k: side for k, side in _classes(record).items() if side == "X"}
    bands = _bands(swapped)
    notes = ["M⟨∪⟩" if k in swapped else "M⟨∩⟩" for k in range(len(record.components))]
    rows = _overlay(record).pulled_apart(scene, {"M⟨X⟩": record.m_x, "M⟨Y⟩": record.m_y}, bands)
    rows.weighed("After the swap", bands, notes=("M⟨X⟩ takes", notes))
    return (
        "M⟨X⟩ takes the M⟨∪⟩ edges on P⟨X⟩ (yellow) and the M⟨∩⟩ edges elsewhere; M⟨Y⟩ takes the rest. "
        f"No edge is lost, so the total weight is {_sum_of_weights(record, record.m_x, record.m_y)}."
    )


def _result_stage(record: Exchange, scene: Scene) -> str:
    f_x = record.f(record.x)
    f_y = record.f(record.y)
    overlay = _overlay(record)
    left, right = halves(scene)
    overlay.one(left, "M⟨X⟩", record.m_x, record.x, remark=f" ≤ f(X) = {figures(f_x)}")
    overlay.one(right, "M⟨Y⟩", record.m_y, record.y, remark=f" ≤ f(Y) = {figures(f_y)}")
    return (
        f"M⟨X⟩ uses only seats of X and M⟨Y⟩ only seats of Y. So f(X) + f(Y) = {figures(f_x + f_y)} "
        f"is at least {_sum_of_weights(record, record.m_x, record.m_y)}, which is f(X ∪ Y) + f(X ∩ Y)."
    )


def draw_exchange_deal(record: Exchange, sides: Mapping[int, str], scene: Scene) -> str:
    """Someone's own deal: `sides` says which of X and Y gets the M_union edges of a component."""
    matchings, wrong_seats = record.deal(sides)
    bands = _bands(sides)
    options = [{"X": "X", "Y": "Y"} for _ in record.components]
    rows = _overlay(record).pulled_apart(scene, _given_matchings(record), bands, wrong_seats)
    rows.choices("solid edges go to", options, sides, bands, wrong_seats)

    if wrong_seats:
        faults = [
            f"{seat_name(record.instance, seat)} is not in {side}, but M⟨{side}⟩ uses it"
            for seat, side in wrong_seats.items()
        ]
        return f"That breaks the rule: {listing(faults, most=2)}."
    remaining = len(record.components) - len(sides)
    if remaining:
        return (
            "Give each component's solid edges to M⟨X⟩ or to M⟨Y⟩; the other gets its dashed ones. "
            "M⟨X⟩ may use only seats of X, and M⟨Y⟩ only seats of Y. "
            f"You have {counted(remaining, 'component')} left."
        )
    total = _sum_of_weights(record, matchings["X"], matchings["Y"])
    return f"This is a valid deal. M⟨X⟩ and M⟨Y⟩ weigh {total}, which is f(X ∪ Y) + f(X ∩ Y)."


def _overlay(record: Exchange) -> Overlay:
    """The board for all stages. A seat that is in only one of the two sets is tagged with that set."""
    tags = {seat: "X" if seat in record.x else "Y" for seat in record.x ^ record.y}
    return Overlay(record.instance, {"X": record.x, "Y": record.y}, record.components, tags)


def _given_matchings(record: Exchange) -> dict[str, Matching]:
    return {"M⟨∪⟩": record.m_union, "M⟨∩⟩": record.m_common}


def _classes(record: Exchange) -> dict[int, str]:
    """By the index of a component: "X" if it is in P_X, and "Y" if it is in P_Y. The others are left out."""
    classes = {}
    for k, component in enumerate(record.components):
        if component in record.p_x:
            classes[k] = "X"
        elif component in record.p_y:
            classes[k] = "Y"
    return classes


def _bands(sides: Mapping[int, str]) -> Bands:
    """A highlight for each of these components, in the colour of its side."""
    return {k: HIGHLIGHTS[side] for k, side in sides.items()}


def _sum_of_weights(record: Exchange, first: Matching, second: Matching) -> str:
    """The weights of two matchings and their total, such as '53 + 41 = 94'."""
    first_weight = weight(record.instance, first)
    second_weight = weight(record.instance, second)
    return f"{figures(first_weight)} + {figures(second_weight)} = {figures(first_weight + second_weight)}"


def _weight_reminder(record: Exchange) -> str:
    """The sentence that keeps the total weight in sight from stage to stage."""
    return f"Together, the two matchings weigh {_sum_of_weights(record, record.m_union, record.m_common)}."


def _draw_path(scene: Scene, record: Exchange, path: Matching, tags: Mapping[Seat, str]) -> None:
    """A path from top to bottom, from its seat that is in one set only."""
    all_vertices = walk(path, tags)
    vertices = all_vertices[:MOST_VERTICES]
    heading = "The marked path, step by step"
    if len(vertices) < len(all_vertices):
        heading += " (its start)"
    scene.title(heading)

    x = scene.width * 0.42
    spacing = min(0.6, (scene.height - 0.9) / (len(vertices) - 1))
    for k, vertex in enumerate(vertices):
        y = 0.65 + spacing * k
        edge_from_above = [(x, y - spacing), (x, y)]
        if isinstance(vertex, Seat):
            ink = colour(vertex.seminar)
            scene.node((x, y), 0.14, ink=ink, fill=ink, key=str(vertex))
            scene.text(x - 0.2, y, f"seat ({short(record.instance.seminars[vertex.seminar])})", align="right")
            if k == 0:
                scene.text(x + 0.2, y, f"in {tags[vertex]} only: no M⟨∩⟩ edge")
            else:
                scene.text(x + 0.2, y, "M⟨∩⟩ fills it: in X ∩ Y")
                scene.add(Edge, edge_from_above, width=2, ink=ACCENT, dash="dashed")
        else:
            scene.node((x, y), 0.1, round=True, ink=INK, fill=INK, key=str(vertex))
            scene.text(x - 0.2, y, short(record.instance.students[vertex]), align="right")
            scene.add(Edge, edge_from_above, width=2, ink=INK)
