"""A proof record, drawn one stage at a time."""

from collections.abc import Callable
from typing import Any

from matplotlib.axes import Axes

from ..proofs.adversary import LowerBound
from ..proofs.augmenting_paths import Augmentation
from ..proofs.claims import Proof
from ..proofs.equal_costs import Grid
from ..proofs.greedy_plus import Half
from ..proofs.lemma_1 import Filling
from ..proofs.lemma_2 import Exchange
from ..proofs.lemma_3 import Pieces, Split
from ..proofs.lemma_4 import Density
from ..proofs.lemma_5 import Progress
from ..proofs.staircases import Staircase
from ..proofs.theorem_1 import Reduction
from ..proofs.theorems_2_and_3 import Search
from ..proofs.theorems_4_and_5 import Guarantee
from .adversary import bound_stages
from .augmenting_paths import path_stages
from .engine.canvas import Picture, paint
from .engine.scene import Drawing
from .equal_costs import grid_stages
from .greedy_plus import half_stages
from .lemma_2 import exchange_stages
from .lemma_3 import pieces_stages, split_stages
from .lemma_4 import density_stages
from .lemma_5 import progress_stages
from .matchings import filling_stages
from .staircases import staircase_stages
from .theorem_1 import reduction_stages
from .theorems_2_and_3 import search_stages
from .theorems_4_and_5 import guarantee_stages

# For each kind of record, the function that returns its stages.
STAGES_OF: dict[type, Callable[[Any], dict[str, Drawing]]] = {
    Filling: filling_stages,
    Exchange: exchange_stages,
    Grid: grid_stages,
    Search: search_stages,
    Pieces: pieces_stages,
    Split: split_stages,
    Density: density_stages,
    Progress: progress_stages,
    Guarantee: guarantee_stages,
    Reduction: reduction_stages,
    Augmentation: path_stages,
    Half: half_stages,
    Staircase: staircase_stages,
    LowerBound: bound_stages,
}


def frames(record: Proof) -> dict[str, Drawing]:
    """The drawing of each of a record's stages, by name and in order."""
    for kind, stages_of in STAGES_OF.items():
        if isinstance(record, kind):
            return stages_of(record)
    raise ValueError(f"Expected a record from sapedu.proofs, not {type(record).__name__}")


def stages(record: Proof) -> list[str]:
    """The names of the stages in which `proof` can draw a record, in order.

    Parameters
    ----------
    record
        What a function of `sapedu.proofs` returned.

    Examples
    --------
    >>> from sapedu import draw, proofs
    >>> draw.stages(proofs.every_case())
    ['matchings', 'overlay', 'components', 'classes', 'parity', 'swap', 'result']
    """
    return list(frames(record))


def proof(record: Proof, stage: str | None = None, ax: Axes | None = None) -> Picture:
    """One stage of a proof.

    Parameters
    ----------
    record
        What a function of `sapedu.proofs` returned.
    stage
        One of `stages(record)`; by default the last.
    ax
        The axes to draw on; by default a new figure.

    Returns
    -------
    Picture
        The `figure`, and a `text` that describes it.

    Examples
    --------
    >>> from sapedu import draw, proofs
    >>> draw.proof(proofs.grid(3)).text.split(". ")[0]
    'Greedy has used its 3 picks on the columns, and earns 57 of 81, which is 70.4%'
    """
    drawings = frames(record)
    names = list(drawings)
    if stage is None:
        stage = names[-1]
    if stage not in drawings:
        raise ValueError(f"There is no stage {stage!r}; the stages are {names}")
    return paint(drawings[stage], ax)
