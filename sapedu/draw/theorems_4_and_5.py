"""The stages of Theorems 4 and 5."""

from functools import partial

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
    """The optimum with b* set aside, the steps towards the rest of it, and what makes up for b*."""
    remark = ""
    if record.b_star is not None:
        remark = f" (OPT without {short(record.opt.instance.seminars[record.b_star])})"
    return {
        "set aside": partial(_set_aside_stage, record),
        **progress_stages(record.progress, target="OPT′", remark=remark),
        "conclusion": partial(_conclusion_stage, record),
    }


def _set_aside_stage(record: Guarantee, scene: Scene) -> str:
    left, right = scene.panels(optimum=1, room=1)
    _draw_optimum(left, record)
    if record.b_star is None:
        return "The start is already the whole optimum, so there is nothing to set aside."
    draw_room(right, record)

    instance = record.opt.instance
    name = isolated(instance.seminars[record.b_star])
    if record.depth:
        seed = described(instance, record.seed, most=60)
        choice = f"The seed has {seed}. b* is {name}, the optimum's largest seminar outside the seed."
    else:
        choice = f"b* is {name}, the optimum's largest seminar."
    seats = counted(sum(record.progress.t), "seat")
    return f"{choice} OPT′, the optimum without b*, has {seats} and profit {figures(record.progress.goal)}."


def _draw_optimum(scene: Scene, record: Guarantee) -> None:
    """The optimum as a matching, with the edges of b* marked."""
    edges = seated(record.opt)
    board = board_or_tiles(scene, record.opt.instance, edges)
    if isinstance(board, Board):
        set_aside = frozenset((seat, i) for seat, i in edges if seat.seminar == record.b_star)
        board.band(set_aside, MARKER)
    open_seats = {seat for seat, _ in edges}
    board.single(f"OPT: profit {figures(record.opt.profit)}", edges, open_seats)


def _conclusion_stage(record: Guarantee, scene: Scene) -> str:
    caption = draw_crossing(scene, record) if record.sharp else draw_payment(scene, record)
    share_in_words, share = record.promise
    profit = figures(record.progress.run.assignment.profit)
    promised_profit = figures(share * record.opt.profit)
    caption += f" Here Greedy earns {profit}, and {share_in_words} p(OPT) is {promised_profit}."
    if not record.holds:
        caption += " This seed is too small for the proof."
    return caption
