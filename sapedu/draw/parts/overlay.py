"""What the pictures of Lemmas 2 and 3 share: one matching laid over another, beside its components."""

from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass

from ...matching import Matching, Seat, weight
from ...model import Instance
from ..engine.scene import Scene
from ..engine.style import BLUE, figures
from .board import Board, board_for
from .components import Bands, ComponentRows, group_of
from .tiles import Tiles


def halves(scene: Scene) -> list[Scene]:
    """The two panels of every stage. The board stays in the left one."""
    return scene.panels(board=4.1, beside=5.9)


@dataclass(frozen=True)
class Overlay:
    """The board on which a proof is drawn, with the same places at every stage.

    `sets` are the proof's two sets of seats by name, and `tags` label the seats at which paths end.
    """

    instance: Instance
    sets: Mapping[str, frozenset[Seat]]
    parts: Sequence[Matching]
    tags: Mapping[Seat, str]

    @property
    def seats(self) -> frozenset[Seat]:
        """The seats that are in either set."""
        return frozenset().union(*self.sets.values())

    def weigh(self, edges: Matching) -> str:
        """The weight of some edges, as a label."""
        return figures(weight(self.instance, edges))

    def board(self, scene: Scene, narrow: bool = False) -> Board | Tiles:
        """An empty board, or tiles if that could not be read. A narrow board has no chips or figures."""
        edges: Matching = frozenset().union(*self.parts)
        board = board_for(scene, self.instance, self.seats, edges, None if narrow else self.sets, narrow)
        return board or Tiles(scene, self.instance)

    def one(
        self,
        scene: Scene,
        name: str,
        edges: Matching,
        seats: Container[Seat],
        role: str = "",
        remark: str = "",
    ) -> None:
        """One matching."""
        self.board(scene).single(f"{name}: weight {self.weigh(edges)}{remark}", edges, seats, role)

    def two(
        self, scene: Scene, named: Mapping[str, Matching], bands: Bands, wrong: Container[Seat] = ()
    ) -> Board | Tiles:
        """Two matchings, the first solid and the second dashed, over highlighted components."""
        board, (first, second), (solid, dashed) = self.board(scene), named, named.values()
        if isinstance(board, Tiles):
            board.single(f"{first}, under {second}", solid)
            return board
        for k, part in enumerate(self.parts):
            if k in bands:
                board.band(part, shown="idle", **bands[k])
            board.band(part, BLUE, width=12, shown="lit", group=group_of(k))
            board.pair(solid & part, dashed & part, group=group_of(k))
        board.nodes(f"{first} solid, {second} dashed", self.seats, wrong=wrong)
        board.column("#", {i: str(k) for k, part in enumerate(self.parts, 1) for _, i in part})
        return board

    def pulled_apart(
        self, scene: Scene, named: Mapping[str, Matching], bands: Bands, wrong: Container[Seat] = ()
    ) -> ComponentRows:
        """The overlay on the left. Returns its components, to be drawn on the right."""
        left, right = halves(scene)
        board = self.two(left, named, bands, wrong)
        places = board.position if isinstance(board, Board) else {}
        origins = {v: (x - left.width, y) for v, (x, y) in places.items()}
        return ComponentRows(right, self.instance, self.parts, named, self.tags, origins)
