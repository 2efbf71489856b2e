"""An editable table of profits and sizes, with Greedy's result beside it and its run behind it."""

from __future__ import annotations

from dataclasses import dataclass, replace

from ipywidgets import Widget

from .._support.wording import counted, isolated
from ..algorithms import greedy
from ..draw.assignments import draw_profits
from ..draw.engine.scene import Drawing, Scene
from ..draw.engine.style import WIDTH
from ..draw.greedy_run import RunPictures
from ..draw.parts.history import History
from ..draw.seeds import SeedPictures
from ..model import Instance, whole_number
from .engine.activity import Activity, Frame, Offline, Page
from .engine.markup import Element, element, menu, row
from .engine.player import Player
from .parts.instance_table import instance_table
from .parts.instance_text import InstanceText, as_code

RESULT_WIDTH = 5.3  # inches, for the picture beside the table
SEEDS = "Seeds"  # the name of the menu
STARTER = Instance([[3, 2, 0], [0, 2, 0], [0, 0, 2], [0, 0, 2]], [[1], [2], [2]])


def own_instance(instance: Instance = STARTER, depth: int = 0) -> Widget:
    """Edit an instance in a table, step through Greedy on it, and get its `Instance(...)` line.

    With seeds, it shows what Greedy earns from each, and steps through the winning run (lesson 7).

    Parameters
    ----------
    instance
        What the table starts with: at most 50 students and 12 seminars. By default, a small example.
    depth
        The most seminars that a seed opens; 0 is plain Greedy. A menu in the widget changes it. The widget
        tries at most 1,000 seeds, and says so if there are more.

    Examples
    --------
    >>> from sapedu import examples, widgets
    >>> widget = widgets.own_instance(examples.electives())
    >>> widget = widgets.own_instance(examples.needs_two_seeds(), depth=2)
    """
    depth = whole_number(depth, "depth")
    return Player(Editing(InstanceText.of(instance), depth=depth).solved())


def challenge(instance: Instance = STARTER) -> Widget:
    """Edit an instance, and see how low you can push Greedy's ratio to the optimum (lessons 3 and 11).

    Parameters
    ----------
    instance
        What the table starts with, as in `own_instance`.

    Examples
    --------
    >>> from sapedu import widgets
    >>> widget = widgets.challenge()
    """
    return Player(Editing(InstanceText.of(instance), lowest_ratio=1.0).solved())


@dataclass(frozen=True, eq=False)
class Editing(Activity):
    """The table as it is typed, with either Greedy's run on it or the `fault` that it has.

    If the `depth` is above 0, `seeded` has the runs from all seeds, and `history` is the winning one.
    """

    typed: InstanceText
    history: History | None = None
    fault: str = ""
    lowest_ratio: float | None = None  # the lowest so far in a challenge, and otherwise None
    depth: int = 0
    seeded: SeedPictures | None = None

    @property
    def is_challenge(self) -> bool:
        return self.lowest_ratio is not None

    @property
    def ratio(self) -> float:
        """Greedy's profit over the best one known."""
        assert self.history
        best_profit = self.history.solution.profit
        return self.history.run.profit / best_profit if best_profit else 1.0

    def solved(self) -> Editing:
        """Read the table and run Greedy. Text that cannot be read stays in the table, to be mended."""
        try:
            instance = self.typed.instance()
            seeded = SeedPictures.of(instance, self.depth) if self.depth else None
        except ValueError as error:
            return replace(self, history=None, seeded=None, fault=str(error))
        history = seeded.history if seeded else History(greedy(instance))
        state = replace(self, history=history, seeded=seeded, fault="")
        if self.lowest_ratio is None:
            return state
        return replace(state, lowest_ratio=min(self.lowest_ratio, state.ratio))

    def with_text(self, typed: InstanceText) -> Editing:
        """Another table, solved."""
        return replace(self, typed=typed).solved()

    def with_depth(self, depth: int) -> Editing:
        """The same table, solved with seeds of this depth."""
        return replace(self, depth=depth, land_on=0).solved()

    def draw_result(self, scene: Scene) -> str:
        """Draw the picture beside the table."""
        if self.seeded:
            return self.seeded.result(scene)
        if self.history:
            return RunPictures(self.history).result(scene)
        scene.title("There is no result yet")
        return ""

    def frames(self) -> list[Frame]:
        table = instance_table(self.typed, use=self.with_text)
        frames: list[Frame] = [Page(table, self.score(), drawing=self.draw_result, width=RESULT_WIDTH)]
        if self.seeded:
            frames.append(self.seeded.seeds)
        if self.history:
            frames += RunPictures(self.history).frames()
        return frames

    def score(self) -> str:
        """In a challenge with a result, a sentence with the ratio and the lowest ratio so far."""
        if self.is_challenge and self.history:
            return f"Score {self.ratio:.3f}; your lowest is {self.lowest_ratio:.3f}."
        return ""

    def controls(self) -> list[Element]:
        code = as_code(self.history.instance) if self.history else ""
        code_box = element(
            "input",
            key="code",
            type="text",
            value=code,
            readonly="",
            class_="code",
            aria_label="Line to paste",
        )
        copy_button = element("button", "Copy", key="copy", data_copy=code)
        if self.is_challenge:  # a challenge is against plain Greedy, so it offers no seeds
            return [row("paste", code_box, copy_button)]
        return [row("paste", self.depth_menu(), code_box, copy_button)]

    def depth_menu(self) -> Element:
        """The choice between plain Greedy and seeds, up to the paper's depth of 3."""
        options = {0: "No seeds: plain Greedy"}
        for depth in sorted({1, 2, 3, self.depth} - {0}):
            options[depth] = f"Seeds of up to {counted(depth, 'seminar')}"
        return menu(SEEDS, options, self.depth, self.with_depth)

    def hint(self) -> str:
        return f"Type in the table. Write sizes as 2, 4 or as 1-3. {self.what_next_does()}"

    def what_next_does(self) -> str:
        """The part of the hint that is also true on a published page."""
        if self.depth:
            return "Press Next to see the seeds, and then the winning run."
        return "Press Next to step through Greedy's run."

    def offline(self) -> Offline:
        return Offline(
            lacking="Editing the table", hint=self.what_next_does(), works=[SEEDS], shown=self.depth
        )

    def problem(self) -> str:
        return self.fault

    def still_frame(self) -> Drawing:
        return self.draw_still

    def draw_still(self, scene: Scene) -> str:
        """Draw the result, with a picture of the profits in place of the table."""
        if not self.history:
            return self.draw_result(scene)
        instance = self.history.instance
        left, right = scene.panels(table=WIDTH - RESULT_WIDTH, result=RESULT_WIDTH)
        draw_profits(instance, left)
        result = self.draw_result(right)
        sizes = [f"{isolated(name)}: {allowed}" for name, allowed in zip(instance.seminars, instance.sizes)]
        caption = f"The sizes are {'; '.join(sizes)}. {result}"
        if self.is_challenge:
            caption += f" The score is {self.ratio:.3f}."
        return caption
