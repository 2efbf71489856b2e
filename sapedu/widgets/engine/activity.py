"""What a widget is, apart from the browser: a state, its frames, and what each control turns it into."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Hashable, Sequence
from dataclasses import dataclass
from textwrap import wrap
from typing import Any, NamedTuple

from ...draw.engine.canvas import LACKING, Picture, lacks_glyphs, paint
from ...draw.engine.scene import Drawing, Scene, Text
from ...draw.engine.style import FONT, HEIGHT, WIDTH
from .markup import Action, Element, packed, sentence
from .svg import Touch, as_svg

LINE = 0.22  # inches for each line of a still's caption


@dataclass(frozen=True)
class Page:
    """A frame with an HTML panel. A drawing beside it gets `width` inches, and adds to the caption."""

    panel: Element | None
    caption: str = ""
    drawing: Drawing | None = None
    width: float = WIDTH
    height: float = 0.0  # if it is to be taller than the screen, which then scrolls


Frame = Drawing | Page


class Offline(NamedTuple):
    """What a state does on a page with no kernel."""

    lacking: str = ""  # what needs Python, as the subject of a sentence
    hint: str = ""
    works: Collection[str] = ()  # the keys of controls, and the kinds of spots, to precompute
    shown: Hashable = None  # States that agree in `shown` have the same frames.
    hidden: Hashable = None  # States that agree in both `shown` and `hidden` count as one state.


@dataclass(frozen=True, eq=False, kw_only=True)
class Activity(ABC):
    """One state of a widget. An action returns the next state, or refuses with a ValueError."""

    land_on: int | None = None  # the frame that this state opens at; by default, the one in view

    height = HEIGHT  # of the screen, in inches; 0 lets it fit its content
    stepped = True  # whether several frames get Back, Next and a slider

    @abstractmethod
    def frames(self) -> Sequence[Frame]:
        """What can be shown without changing the state. A frame is drawn only when it is needed."""

    def controls(self) -> list[Element]:
        """What stands above the screen."""
        return []

    def touch(self, what: tuple) -> Touch:
        """What a spot in a picture does."""
        return None

    def hint(self) -> str:
        """One line on what can be done."""
        return ""

    def problem(self) -> str:
        """What is wrong with the input that this state holds."""
        return ""

    def still_frame(self) -> Drawing:
        """The drawing that stands for the widget where it cannot run."""
        first = self.frames()[0]
        assert not isinstance(first, Page), "an activity that opens with a page names its own drawing"
        return first

    def still(self) -> Picture:
        """The still frame, with its caption written under it."""
        drawing = self.still_frame()
        trial = Scene(WIDTH, self.height)  # the picture's height depends on the caption, so draw it twice
        caption = drawing(trial)
        lines = caption_lines(caption)
        labels = [shape.words for shape in trial.shapes if isinstance(shape, Text)]
        if lacks_glyphs(caption + "".join(labels)):
            lines.append(LACKING)

        def captioned(scene: Scene) -> str:
            for index, line in enumerate(lines):
                scene.text(0.1, self.height + 0.15 + LINE * index, line, size=FONT - 1)
            return drawing(scene.part("still", 0, 0, WIDTH, self.height))

        return paint(captioned, height=self.height + caption_height(lines))

    def folded(self) -> str:
        """HTML to store beside the still, if a reader without the widget would otherwise miss something."""
        return ""

    def published(self) -> Activity:
        """The state that stands for this one on a page with no kernel."""
        return self

    def offline(self) -> Offline:
        """What can be done on such a page. By default, the frames can be stepped through."""
        return Offline()


def caption_lines(caption: str) -> list[str]:
    """A caption as it is written under a still."""
    return wrap(caption, width=115)


def caption_height(lines: list[str]) -> float:
    """The inches that these lines add to a still."""
    return 0.1 + LINE * len(lines)


def rendered(
    frame: Frame, height: float, touch: Callable[[tuple], Touch], actions: dict[str, Action]
) -> dict[str, Any]:
    """A frame as the script takes it. The actions of its elements are added to `actions`."""
    page = frame if isinstance(frame, Page) else Page(panel=None, drawing=frame)
    body = [page.panel] if page.panel else []
    caption = page.caption
    if page.drawing:
        scene = Scene(page.width, page.height or height)
        caption = f"{caption} {page.drawing(scene)}".strip()
        body.append(as_svg(scene, caption, touch))
    return {
        "body": [packed(part, actions) for part in body],
        "caption": [packed(part, actions) for part in sentence(caption)],
    }


def outline(state: Activity, count: int, actions: dict[str, Action]) -> dict[str, Any]:
    """All that the script needs to know about a state, except its frames."""
    return {
        "count": count,
        "stepped": state.stepped and count > 1,
        "shape": f"{WIDTH} / {state.height}" if state.height else "auto",
        "controls": [packed(control, actions) for control in state.controls()],
        "hint": state.hint(),
        "problem": state.problem(),
    }
