"""A proof record, drawn one stage at a time."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from matplotlib.axes import Axes

from ..proofs.claims import Proof
from ..proofs.exchange import Exchange
from ..proofs.filling import Augmentation, Filling
from ..proofs.grid import Grid
from ..proofs.guarantees import Density, Guarantee, Progress
from ..proofs.half import Half
from ..proofs.packing import Search
from ..proofs.pieces import Pieces
from ..proofs.reduction import Reduction
from ..proofs.splitting import Split
from . import exchange, filling, gains, grid, guarantees, packing, reduction, splitting
from .canvas import Picture, paint
from .scene import Drawing

DRAWN_BY: dict[type, Callable[[Any], dict[str, Drawing]]] = {
    Augmentation: filling.path_stages,
    Density: guarantees.density_stages,
    Exchange: exchange.exchange_stages,
    Filling: filling.filling_stages,
    Grid: grid.grid_stages,
    Guarantee: guarantees.guarantee_stages,
    Half: gains.half_stages,
    Pieces: gains.pieces_stages,
    Progress: guarantees.progress_stages,
    Reduction: reduction.reduction_stages,
    Search: packing.search_stages,
    Split: splitting.split_stages,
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
