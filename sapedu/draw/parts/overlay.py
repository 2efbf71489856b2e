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
    """The two panels of every stage of these proofs. The board stays in the left one."""
    return scene.panels(board=4.1, beside=5.9)


@dataclass(frozen=True)
class Overlay:
    """The board on which a proof is drawn, with the same places at every stage.

    `sets` are the proof's two sets of seats by name, and `parts` are the components of its two matchings.
    `tags` label the seats at which paths end.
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
        sets = None if narrow else self.sets
        board = board_for(scene, self.instance, self.seats, edges, sets=sets, narrow=narrow)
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
        """Draw one matching. The heading has its name, its weight and the `remark`."""
        heading = f"{name}: weight {self.weigh(edges)}{remark}"
        self.board(scene).single(heading, edges, seats, role)

    def two(
        self, scene: Scene, named: Mapping[str, Matching], bands: Bands, wrong: Container[Seat] = ()
    ) -> Board | Tiles:
        """Draw two matchings, the first solid and the second dashed, and highlight some components."""
        solid_name, dashed_name = named.keys()
        solid, dashed = named.values()
        board = self.board(scene)
        if isinstance(board, Tiles):
            board.single(f"{solid_name}, under {dashed_name}", solid)
            return board

        component_number = {}  # of each student
        for k, part in enumerate(self.parts):
            if k in bands:
                board.band(part, shown="idle", **bands[k])
            board.band(part, BLUE, width=12, shown="lit", group=group_of(k))
            board.pair(solid & part, dashed & part, group=group_of(k))
            for _, i in part:
                component_number[i] = str(k + 1)
        board.nodes(f"{solid_name} solid, {dashed_name} dashed", self.seats, wrong=wrong)
        board.column("#", component_number)
        return board

    def pulled_apart(
        self, scene: Scene, named: Mapping[str, Matching], bands: Bands, wrong: Container[Seat] = ()
    ) -> ComponentRows:
        """Draw the overlay on the left. Returns its components, to be drawn on the right."""
        left, right = halves(scene)
        board = self.two(left, named, bands, wrong)
        # In a widget, each vertex comes from its place on the board, measured here from the right panel.
        on_board = board.position if isinstance(board, Board) else {}
        origins = {v: (x - left.width, y) for v, (x, y) in on_board.items()}
        return ComponentRows(right, self.instance, self.parts, named, self.tags, origins)
