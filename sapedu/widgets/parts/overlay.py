"""What the explorers of Lemmas 2 and 3 share: presets, the proof's stages, and dealing by hand."""

from abc import abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, Generic, Self, TypeVar

from ...draw.any_proof import frames
from ...draw.engine.scene import Drawing, Scene
from ...draw.parts.components import MOST_COMPONENTS
from ...proofs.lemma_2 import Exchange
from ...proofs.lemma_3 import Split
from ..engine.activity import Activity, Offline
from ..engine.markup import Element, menu, switch
from ..engine.svg import Touch

# The two modes.
PROOF = "The proof"
DEAL = "You deal"

OWN = "This instance"  # the name of the example that the widget was given
POINTING = "Point at a component to highlight it."
Record = TypeVar("Record", Exchange, Split)


@dataclass(frozen=True, eq=False)
class Overlaying(Activity, Generic[Record]):
    """A proof's record, and the preset that it came from.

    `dealt` has the owner of each component that the student has dealt so far.
    """

    presets: Mapping[str, Record]
    record: Record
    preset: str = OWN
    mode: str = PROOF
    dealt: Mapping[int, Any] = field(default_factory=dict)

    @abstractmethod
    def draw_deal(self, scene: Scene) -> str:
        """The picture in which the student deals."""

    @abstractmethod
    def seat_menus(self) -> list[Element]:
        """Menus for an instance with too many seats to click on."""

    def show(self, record: Record) -> Self:
        """Go to another record, with nothing dealt."""
        return replace(self, record=record, dealt={})

    def load(self, preset: str) -> Self:
        """Go to one of the examples."""
        return replace(self.show(self.presets[preset]), preset=preset)

    def deal(self, k: int, owner: Any) -> Self:
        """Give component k to an owner. If that owner has it already, take it back."""
        dealt = {other: its_owner for other, its_owner in self.dealt.items() if other != k}
        if self.dealt.get(k) != owner:
            dealt[k] = owner
        return replace(self, dealt=dealt)

    def frames(self) -> list[Drawing]:
        if self.mode == PROOF:
            return list(frames(self.record).values())
        count = len(self.record.components)
        if count > MOST_COMPONENTS:
            raise ValueError(
                f"That makes {count} components, and at most {MOST_COMPONENTS} can be dealt by hand."
            )
        return [self.draw_deal]

    def touch(self, what: tuple) -> Touch:
        match what:
            case "deal", k, owner:
                return partial(self.deal, k, owner)
        return None

    def controls(self) -> list[Element]:
        return [
            *self.seat_menus(),
            menu("Example", {name: name for name in self.presets}, self.preset, self.load),
            switch("Mode", [PROOF, DEAL], self.mode, lambda mode: replace(self, mode=mode)),
        ]

    def offline(self) -> Offline:
        return Offline(
            lacking="Changing the seats, or dealing,",
            hint="Choose an example, and point at a component to highlight it.",
            works=["Example"],
            shown=self.preset,
        )
