"""An editable table of profits and sizes, with Greedy's result beside it and its run behind it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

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
from .engine.markup import Action, Element, button, element, menu, row, text_box
from .engine.player import Player
from .parts.instance_text import InstanceText, as_code

RESULT = 5.3  # inches for the picture beside the table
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
    return Player(Editing(InstanceText.of(instance), lowest=1.0).solved())


@dataclass(frozen=True, eq=False)
class Editing(Activity):
    """The table, with either Greedy's run on it or what is wrong with it. A challenge keeps its `lowest`.

    If the `depth` is above 0, `seeded` has the runs from all seeds, and `history` is the winning one.
    """

    typed: InstanceText
    history: History | None = None
    fault: str = ""
    lowest: float | None = None
    depth: int = 0
    seeded: SeedPictures | None = None

    @property
    def ratio(self) -> float:
        """Greedy's profit over the best one known."""
        assert self.history
        best = self.history.solution.profit
        return self.history.run.profit / best if best else 1.0

    def solved(self) -> Editing:
        """Read the table and run Greedy. Text that cannot be read stays in the table, to be mended."""
        try:
            instance = self.typed.instance()
            seeded = SeedPictures.of(instance, self.depth) if self.depth else None
        except ValueError as error:
            return replace(self, history=None, seeded=None, fault=str(error))
        history = seeded.history if seeded else History(greedy(instance))
        new = replace(self, history=history, seeded=seeded, fault="")
        return new if self.lowest is None else replace(new, lowest=min(self.lowest, new.ratio))

    def with_depth(self, depth: int) -> Editing:
        """The same table, solved with seeds of this depth."""
        return replace(self, depth=depth, land_on=0).solved()

    def result(self, scene: Scene) -> str:
        """The picture beside the table."""
        if self.seeded:
            return self.seeded.result(scene)
        if self.history:
            return RunPictures(self.history).result(scene)
        scene.title("There is no result yet")
        return ""

    def edit(self, change: Callable[..., InstanceText], *where: object) -> Action:
        """The action that makes a change to the table, with whatever was typed."""
        return lambda *text: replace(self, typed=change(*where, *text)).solved()

    def frames(self) -> list[Frame]:
        if not self.history:
            return [Page(self.table(), drawing=self.result, width=RESULT)]
        frames: list[Frame] = [Page(self.table(), self.score(), self.result, RESULT)]
        if self.seeded:
            frames.append(self.seeded.seeds)
        return frames + RunPictures(self.history).frames()

    def score(self) -> str:
        """In a challenge, the ratio and the lowest so far."""
        return "" if self.lowest is None else f"Score {self.ratio:.3f}; your lowest is {self.lowest:.3f}."

    def table(self) -> Element:
        """A row per student and a column per seminar, under the seminars' names and sizes."""
        typed, edit = self.typed, self.edit
        columns = list(enumerate(typed.seminars))

        def line(key: str, *cells: Element | str) -> Element:
            return element("tr", *(element("td", cell) for cell in cells), key=key)

        def name(kind: str, k: int, text: str) -> Element:
            change = edit(typed.with_text, f"{kind}s", k)
            return text_box(f"Name of {kind} {k + 1}", text, change, class_="name")

        def profit(i: int, b: int) -> Element:
            label = f"Profit of {typed.students[i]} in {typed.seminars[b]}"
            change = edit(typed.with_profit, i, b)
            return text_box(label, typed.profits[i][b], change, key=f"profit {i} {b}", inputmode="decimal")

        def sizes(b: int) -> Element:
            label, change = f"Sizes of {typed.seminars[b]}", edit(typed.with_text, "sizes", b)
            return text_box(label, typed.sizes[b], change, key=f"sizes {b}", class_="sizes")

        def remove(kind: str, k: int, change: Callable[[int], InstanceText]) -> Element:
            return button("×", edit(change, k), label=f"Remove {kind} {k + 1}")

        rows = [line("names", "", *(name("seminar", b, text) for b, text in columns))]
        rows.append(line("sizes", "sizes", *(sizes(b) for b, _ in columns)))
        for i, text in enumerate(typed.students):
            cells = name("student", i, text), *(profit(i, b) for b, _ in columns)
            rows.append(line(f"row {i}", *cells, remove("student", i, typed.without_student)))
        rows.append(line("remove", "", *(remove("seminar", b, typed.without_seminar) for b, _ in columns)))
        add_student = button("Add a student", edit(typed.with_student))
        add_seminar = button("Add a seminar", edit(typed.with_seminar))
        kind = "editor many" if len(columns) > 4 else "editor"
        table = element("table", element("tbody", *rows), class_=kind)
        return element("div", row("add", add_student, add_seminar), table, key="editor", class_="panel")

    def controls(self) -> list[Element]:
        code = as_code(self.history.instance) if self.history else ""
        look: dict[str, Any] = {"type": "text", "readonly": "", "class_": "code"}
        line = element("input", key="code", value=code, aria_label="Line to paste", **look)
        copy = element("button", "Copy", key="copy", data_copy=code)
        if self.lowest is not None:  # a challenge is against plain Greedy
            return [row("paste", line, copy)]
        return [row("paste", self.depth_menu(), line, copy)]

    def depth_menu(self) -> Element:
        """The choice between plain Greedy and seeds, up to the paper's depth of 3."""
        options = {0: "No seeds: plain Greedy"}
        for depth in sorted({1, 2, 3, self.depth} - {0}):
            options[depth] = f"Seeds of up to {counted(depth, 'seminar')}"
        return menu(SEEDS, options, self.depth, self.with_depth)

    def hint(self) -> str:
        return f"Type in the table. Write sizes as 2, 4 or as 1-3. {self.what_next_does()}"

    def what_next_does(self) -> str:
        """The part of the hint that holds on a page too."""
        if self.depth:
            return "Press Next to see the seeds, and then the winning run."
        return "Press Next to step through Greedy's run."

    def offline(self) -> Offline:
        return Offline("Editing the table", self.what_next_does(), works=[SEEDS], shown=self.depth)

    def problem(self) -> str:
        return self.fault

    def still_frame(self) -> Drawing:
        history = self.history
        if not history:
            return self.result

        instance = history.instance

        def drawing(scene: Scene) -> str:
            left, right = scene.panels(table=WIDTH - RESULT, result=RESULT)
            draw_profits(instance, left)
            rules = "; ".join(f"{isolated(name)}: {k}" for name, k in zip(instance.seminars, instance.sizes))
            score = "" if self.lowest is None else f" The score is {self.ratio:.3f}."
            return f"The sizes are {rules}. {self.result(right)}{score}"

        return drawing
