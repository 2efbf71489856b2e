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

PROOF, DEAL, OWN = "The proof", "You deal", "This instance"
POINTING = "Point at a component to highlight it."
Record = TypeVar("Record", Exchange, Split)


@dataclass(frozen=True, eq=False)
class Overlaying(Activity, Generic[Record]):
    """A record, the preset that it came from, and to whom the student has dealt its components."""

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

    def deal(self, k: int, owner: Any) -> Self:
        """Give component k away, or take it back from the owner who has it."""
        others = {j: other for j, other in self.dealt.items() if j != k}
        return replace(self, dealt=others if self.dealt.get(k) == owner else others | {k: owner})

    def frames(self) -> list[Drawing]:
        if self.mode == PROOF:
            return list(frames(self.record).values())
        if (count := len(self.record.components)) > MOST_COMPONENTS:
            limit = f"at most {MOST_COMPONENTS} can be dealt by hand"
            raise ValueError(f"That makes {count} components, and {limit}.")
        return [self.draw_deal]

    def offline(self) -> Offline:
        hint = "Choose an example, and point at a component to highlight it."
        return Offline("Changing the seats, or dealing,", hint, ["Example"], self.preset)

    def touch(self, what: tuple) -> Touch:
        return partial(self.deal, *what[1:]) if what[0] == "deal" else None

    def controls(self) -> list[Element]:
        def load(name: str) -> Activity:
            return replace(self.show(self.presets[name]), preset=name)

        return [
            *self.seat_menus(),
            menu("Example", {name: name for name in self.presets}, self.preset, load),
            switch("Mode", [PROOF, DEAL], self.mode, lambda mode: replace(self, mode=mode)),
        ]
