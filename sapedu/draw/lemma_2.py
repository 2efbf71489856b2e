"""The stages of Lemma 2, and its edges dealt by hand."""

from collections.abc import Mapping

from .._support.wording import counted, listing
from ..matching import Matching, Seat, weight
from ..proofs.lemma_2 import Exchange
from .engine.scene import Drawing, Edge, Look, Scene
from .engine.style import ACCENT, INK, MARKER, VIOLET, colour, figures, short
from .parts.board import seat_name
from .parts.components import walk
from .parts.overlay import Overlay, halves
from .parts.plot import draw_bars

SIDES: dict[str, Look] = {"X": {"ink": MARKER}, "Y": {"ink": VIOLET, "alpha": 0.3}}


def _overlay(record: Exchange) -> Overlay:
    tags = {seat: "X" if seat in record.x else "Y" for seat in record.x ^ record.y}
    return Overlay(record.instance, {"X": record.x, "Y": record.y}, record.components, tags)


def _total(record: Exchange, *matchings: Matching) -> str:
    weights = [weight(record.instance, edges) for edges in matchings]
    return f"{' + '.join(map(figures, weights))} = {figures(sum(weights))}"


def exchange_stages(record: Exchange) -> dict[str, Drawing]:
    """Lemma 2, from the two given matchings to the two new ones."""
    x, y, parts, view = record.x, record.y, record.components, _overlay(record)
    old, new = {"M⟨∪⟩": record.m_union, "M⟨∩⟩": record.m_common}, {"M⟨X⟩": record.m_x, "M⟨Y⟩": record.m_y}
    before, after = _total(record, *old.values()), _total(record, *new.values())
    side = {k: "X" if p in record.p_x else "Y" for k, p in enumerate(parts) if p in record.p_x + record.p_y}
    bands = {k: SIDES[letter] for k, letter in side.items()}

    def matchings(scene: Scene) -> str:
        left, right = halves(scene)
        view.one(left, "M⟨∪⟩", record.m_union, x | y)
        view.one(right, "M⟨∩⟩", record.m_common, x & y)
        empty = "" if x & y else " X ∩ Y is empty, and so is M⟨∩⟩."
        return f"The best matchings for X ∪ Y and for X ∩ Y weigh {before}.{empty}"

    def overlay(scene: Scene) -> str:
        left, right = halves(scene)
        view.two(left, old, {})
        draw_bars(right, "Weights", {name: weight(record.instance, edges) for name, edges in old.items()})
        text = "In the overlay, each vertex has at most one solid and one dashed edge."
        return f"{text} Together, the two matchings weigh {before}."

    def components(scene: Scene) -> str:
        view.pulled_apart(scene, old, {}).weighed("Paths and cycles, pulled apart", {})
        text = f"The edges fall into {counted(len(parts), 'component')}, numbered beside the students."
        return f"{text} Together, the two matchings weigh {before}."

    def classes(scene: Scene) -> str:
        notes = [f"P⟨{side[k]}⟩" if k in side else "neither" for k in range(len(parts))]
        view.pulled_apart(scene, old, bands).weighed("P⟨X⟩ and P⟨Y⟩", bands, ("class", notes))
        return (
            f"P⟨X⟩ (yellow) has {counted(len(record.p_x), 'path')} with a seat in X only, "
            f"and P⟨Y⟩ (violet) has {len(record.p_y)} with a seat in Y only. "
            f"No path is in both. Together, the two matchings weigh {before}."
        )

    def parity(scene: Scene) -> str:
        left, right = halves(scene)
        if not side:
            view.two(left, old, {})
            right.title("No path to follow")
            return "No matched seat is in just one of X and Y, so Claim 1 has nothing to say."
        longest = max(side, key=lambda k: (len(parts[k]) > 1 and side[k] == "X", len(parts[k])))
        view.two(left, old, {longest: bands[longest]})
        _walk_down(right, record, parts[longest], view.tags)
        return (
            "Walk from a seat that is in only one of X and Y. Every student is reached by a solid edge and "
            "every later seat by a dashed one, so every later seat is in X ∩ Y. "
            f"Together, the two matchings weigh {before}."
        )

    def swap(scene: Scene) -> str:
        swapped = {k: band for k, band in bands.items() if side[k] == "X"}
        notes = [f"M⟨{'∪' if k in swapped else '∩'}⟩" for k in range(len(parts))]
        view.pulled_apart(scene, new, swapped).weighed("After the swap", swapped, ("M⟨X⟩ takes", notes))
        text = "M⟨X⟩ takes the M⟨∪⟩ edges on P⟨X⟩ (yellow) and the M⟨∩⟩ edges elsewhere; M⟨Y⟩ takes the rest."
        return f"{text} No edge is lost, so the total weight is {after}."

    def result(scene: Scene) -> str:
        left, right = halves(scene)
        f_x, f_y = record.f(x), record.f(y)
        view.one(left, "M⟨X⟩", record.m_x, x, remark=f" ≤ f(X) = {figures(f_x)}")
        view.one(right, "M⟨Y⟩", record.m_y, y, remark=f" ≤ f(Y) = {figures(f_y)}")
        text = f"M⟨X⟩ uses only seats of X and M⟨Y⟩ only seats of Y. So f(X) + f(Y) = {figures(f_x + f_y)}"
        return f"{text} is at least {after}, which is f(X ∪ Y) + f(X ∩ Y)."

    stages = matchings, overlay, components, classes, parity, swap, result
    return {stage.__name__: stage for stage in stages}


def draw_exchange_deal(record: Exchange, sides: Mapping[int, str], scene: Scene) -> str:
    """Someone's own deal: `sides` says which of X and Y gets the M_union edges of a component."""
    dealt, wrong = record.deal(sides)
    bands, count = {k: SIDES[letter] for k, letter in sides.items()}, len(record.components)
    named = {"M⟨∪⟩": record.m_union, "M⟨∩⟩": record.m_common}
    rows = _overlay(record).pulled_apart(scene, named, bands, wrong)
    rows.choices("solid edges go to", [{"X": "X", "Y": "Y"}] * count, sides, bands, wrong)
    if wrong:
        faults = (
            f"{seat_name(record.instance, s)} is not in {side}, but M⟨{side}⟩ uses it"
            for s, side in wrong.items()
        )
        return f"That breaks the rule: {listing(faults, 2)}."
    if left := count - len(sides):
        to_deal = counted(left, "component")
        rule = "Give each component's solid edges to M⟨X⟩ or to M⟨Y⟩; the other gets its dashed ones."
        return f"{rule} M⟨X⟩ may use only seats of X, and M⟨Y⟩ only seats of Y. You have {to_deal} left."
    total = _total(record, dealt["X"], dealt["Y"])
    return f"This is a valid deal. M⟨X⟩ and M⟨Y⟩ weigh {total}, which is f(X ∪ Y) + f(X ∩ Y)."


def _walk_down(scene: Scene, record: Exchange, path: Matching, tags: Mapping[Seat, str]) -> None:
    """A path from top to bottom, from its seat that is in one set only."""
    vertices = walk(path, tags)[:10]
    scene.title("The marked path, step by step" + (" (its start)" if len(vertices) <= len(path) else ""))
    x, pitch = scene.width * 0.42, min(0.6, (scene.height - 0.9) / (len(vertices) - 1))
    for k, v in enumerate(vertices):
        y = 0.65 + pitch * k
        if isinstance(v, Seat):
            scene.node((x, y), 0.14, ink=colour(v.seminar), fill=colour(v.seminar), key=f"{v}")
            scene.text(x - 0.2, y, f"seat ({short(record.instance.seminars[v.seminar])})", align="right")
            scene.text(x + 0.2, y, "M⟨∩⟩ fills it: in X ∩ Y" if k else f"in {tags[v]} only: no M⟨∩⟩ edge")
        else:
            scene.node((x, y), 0.1, round=True, ink=INK, fill=INK, key=f"{v}")
            scene.text(x - 0.2, y, short(record.instance.students[v]), align="right")
        if k:
            look = {"ink": INK} if k % 2 else {"ink": ACCENT, "dash": "dashed"}
            scene.add(Edge, [(x, y - pitch), (x, y)], width=2, **look)
