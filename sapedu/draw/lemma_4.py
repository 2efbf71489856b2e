"""The stages of Lemma 4."""

from ..proofs.lemma_4 import Density
from .engine.scene import Drawing, Scene
from .engine.style import figures
from .parts.plot import Plot, blocks


def density_stages(record: Density) -> dict[str, Drawing]:
    """Each piece as a block whose area is its gain, against the two densities that Lemma 4 compares."""

    def pieces(scene: Scene) -> str:
        needed, seminars = record.gap / record.budget, record.instance.seminars
        up = "density", min(0, needed * 1.1), record.best * 1.1 or 1
        plot = Plot(scene, "The pieces of T: area is gain", ("new seats", 0, record.budget), up, right=3.2)
        blocks(plot, [(p.seminar, seminars[p.seminar], p.cost, p.gain) for p in record.pieces])
        plot.level(f"Greedy's step: {figures(record.best)}", record.best)
        plot.level(f"(p(T) − p(S)) / c(T): {figures(needed)}", needed, dash="dashed")
        plot.legend()
        return (
            f"The blocks have a total area of at least p(T) − p(S) = {figures(record.gap)} and a total width "
            f"of at most c(T) = {record.budget}, so some block reaches the dashed line. Greedy's step is at "
            "least as dense as every block."
        )

    return {"pieces": pieces}
