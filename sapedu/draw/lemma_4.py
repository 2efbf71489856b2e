"""The stages of Lemma 4."""

from functools import partial

from ..proofs.lemma_4 import Density
from .engine.scene import Drawing, Scene
from .engine.style import figures
from .parts.plot import Plot, blocks


def density_stages(record: Density) -> dict[str, Drawing]:
    """The one stage of Lemma 4."""
    return {"pieces": partial(_pieces_stage, record)}


def _pieces_stage(record: Density, scene: Scene) -> str:
    """Each piece as a block whose area is its gain, against the two densities that Lemma 4 compares."""
    names = record.instance.seminars
    greedy_density = record.best
    promised_density = record.gap / record.budget

    plot = Plot(
        scene,
        "The pieces of T: area is gain",
        across=("new seats", 0, record.budget),
        up=("density", min(0, 1.1 * promised_density), 1.1 * greedy_density or 1),
        right=3.2,
    )
    blocks(plot, [(piece.seminar, names[piece.seminar], piece.cost, piece.gain) for piece in record.pieces])
    plot.level(f"Greedy's step: {figures(greedy_density)}", greedy_density)
    plot.level(f"(p(T) − p(S)) / c(T): {figures(promised_density)}", promised_density, dash="dashed")
    plot.legend()
    return (
        f"The blocks have a total area of at least p(T) − p(S) = {figures(record.gap)} and a total width "
        f"of at most c(T) = {record.budget}, so some block reaches the dashed line. Greedy's step is at "
        "least as dense as every block."
    )
