"""The stages of Theorems 4 and 5."""

from .._support.wording import counted, isolated
from ..matching import seated
from ..proofs.theorems_4_and_5 import Guarantee
from .engine.scene import Drawing, Scene
from .engine.style import MARKER, figures, short
from .lemma_5 import progress_stages
from .parts.board import Board
from .parts.changes import board_or_tiles, described
from .parts.set_aside import draw_crossing, draw_payment, draw_room


def guarantee_stages(record: Guarantee) -> dict[str, Drawing]:
    """The optimum with b* set aside, the steps toward the rest, and who pays for b*."""
    opt, track, instance = record.opt, record.progress, record.opt.instance
    run = track.run

    def set_aside(scene: Scene) -> str:
        left, right = scene.panels(optimum=1, room=1)
        edges = seated(opt)
        board = board_or_tiles(left, instance, edges)
        if isinstance(board, Board):
            board.band(frozenset(edge for edge in edges if edge[0].seminar == record.b_star), MARKER)
        board.single(f"OPT: profit {figures(opt.profit)}", edges, {seat for seat, _ in edges})
        if record.b_star is None:
            return "The start is already the whole optimum, so there is nothing to set aside."
        draw_room(right, record)
        seed = f"The seed has {described(instance, record.seed, 60)}. " if record.depth else ""
        outside = " outside the seed" if record.depth else ""
        return seed + (
            f"b* is {isolated(instance.seminars[record.b_star])}, the optimum's largest seminar{outside}. "
            f"OPT′, the optimum without b*, has {counted(sum(track.t), 'seat')} "
            f"and profit {figures(track.goal)}."
        )

    def conclusion(scene: Scene) -> str:
        told = (draw_crossing if record.sharp else draw_payment)(scene, record)
        name, promised = record.promise[0], figures(record.promise[1] * opt.profit)
        text = f"{told} Here Greedy earns {figures(run.assignment.profit)}, and {name} p(OPT) is {promised}."
        return text if record.holds else f"{text} This seed is too small for the proof."

    aside = "" if record.b_star is None else f" (OPT without {short(instance.seminars[record.b_star])})"
    return {"set aside": set_aside, **progress_stages(track, "OPT′", aside), "conclusion": conclusion}
