"""A proof record, drawn one stage at a time."""

from collections.abc import Callable
from typing import Any

from matplotlib.axes import Axes

from ..proofs.claims import Proof
from .adversary import LowerBound, bound_stages
from .augmenting_paths import Augmentation, path_stages
from .engine.canvas import Picture, paint
from .engine.scene import Drawing
from .equal_costs import Grid, grid_stages
from .greedy_plus import Half, half_stages
from .lemma_2 import Exchange, exchange_stages
from .lemma_3 import Pieces, Split, pieces_stages, split_stages
from .lemma_4 import Density, density_stages
from .lemma_5 import Progress, progress_stages
from .matchings import Filling, filling_stages
from .staircases import Staircase, staircase_stages
from .theorem_1 import Reduction, reduction_stages
from .theorems_2_and_3 import Search, search_stages
from .theorems_4_and_5 import Guarantee, guarantee_stages

DRAWN_BY: dict[type, Callable[[Any], dict[str, Drawing]]] = {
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
    """A record's stages by name, in order."""
    for kind, drawn_by in DRAWN_BY.items():
        if isinstance(record, kind):
            return drawn_by(record)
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
    known = frames(record)
    if stage is not None and stage not in known:
        raise ValueError(f"There is no stage {stage!r}; the stages are {list(known)}")
    return paint(known[stage or list(known)[-1]], ax)
