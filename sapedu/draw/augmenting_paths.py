"""The alternating path that adds one seat."""

import math

from .._support.wording import number
from ..matching import aligned, seated
from ..proofs.augmenting_paths import Augmentation
from .engine.scene import NODES, Drawing, Edge, Scene
from .engine.style import GREY, LETTER, PALE, PAPER, colour, figures, short
from .parts.changes import show_change
from .parts.tables import table


def path_stages(record: Augmentation) -> dict[str, Drawing]:
    """The path among the seminars, beside the same path among seats and students."""
    instance, path = record.before.instance, record.path
    was, now = record.before, record.after
    mover = {b: i for i, b in enumerate(now.seminar_of) if b is not None and b != was.seminar_of[i]}
    gain = {b: now.earnings()[i] - was.earnings()[i] for b, i in mover.items()}
    sign = {b: "+" if gain[b] >= 0 else "" for b in path}
    label = {b: f"{short(instance.students[mover[b]])} {sign[b]}{figures(gain[b])}" for b in path}

    def graph(scene: Scene) -> None:
        scene.title("a → a′: a takes a student from a′")
        ring = [*path, -1, *(b for b in range(len(was.selection)) if b not in path)]
        angles = {b: math.tau * (k / len(ring) - 0.25) for k, b in enumerate(ring)}
        position = {
            b: (scene.width * (0.5 + 0.37 * math.cos(t)), scene.height * (0.57 + 0.37 * math.sin(t)))
            for b, t in angles.items()
        }
        for a, c in ((a, c) for a in ring for c in ring if a < c):
            scene.add(Edge, [position[a], position[c]], ink=PALE, width=1)
        for a, c in zip(path, [*path[1:], -1]):
            (x, y), (x2, y2) = position[a], position[c]
            # The arrow ends at the edge of c's box.
            reach = 1 - min(0.6 / max(abs(x2 - x), 0.1), 0.2 / max(abs(y2 - y), 0.1))
            scene.arrow((x, y), (x + reach * (x2 - x), y + reach * (y2 - y)), width=2.5)
            scene.text((x + x2) / 2, (y + y2) / 2, label[a], align="center", backed=True)
        for b, (x, y) in position.items():
            name, ink = ("unplaced", GREY) if b < 0 else (short(instance.seminars[b]), colour(b))
            half = max(0.55, LETTER * len(name) / 2 + 0.05)
            box = x - half, y - 0.16, 2 * half, 0.32
            scene.box(*box, ink=ink, fill=PAPER, width=2, radius=0.06, layer=NODES)
            scene.text(x, y, name, align="center")

    def both(scene: Scene) -> str:
        left, right = scene.panels(seminars=5.7, seats=4.3)
        if len(was.selection) <= 5:
            graph(left)
        else:
            rows = [[short(instance.seminars[b], 20), label[b]] for b in path]
            table(left, "The path (summary: too many seminars to draw)", {"seminar": 1, "takes": 1}, rows)
        old = seated(was)
        moves = show_change(right, instance, "The same path, by seats", old, aligned(seated(now), old))
        name = short(instance.seminars[path[0]], 20)
        return f"One more seat in {name} gains {number(now.profit - was.profit)}: {moves}"

    return {"path": both}
