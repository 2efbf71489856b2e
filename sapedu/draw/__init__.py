"""Pictures of instances, runs and proofs.

Every drawing takes `ax=None`, leaves matplotlib's settings alone, and returns a `Picture`: a figure
with a description in words. As the last line of a cell, it shows both.
"""

from .._support.old_paths import keep_old_paths
from .any_proof import proof, stages
from .assignments import profits, sizes
from .charts import bars, curves, ratios
from .engine.canvas import Picture
from .greedy_run import step, verdict
from .known_bounds import number_line
from .matchings import bipartite, matching
from .overview import roadmap, source
from .own_class import ranks
from .panels import narrow, panel
from .staircases import areas

__all__ = [
    "Picture",
    "areas",
    "bars",
    "bipartite",
    "curves",
    "matching",
    "narrow",
    "number_line",
    "panel",
    "profits",
    "proof",
    "ranks",
    "ratios",
    "roadmap",
    "sizes",
    "source",
    "stages",
    "step",
    "verdict",
]

keep_old_paths(__name__)
