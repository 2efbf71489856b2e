"""From two files to a seminar list: upload, check, solve, look, download."""

from __future__ import annotations

from base64 import b64encode
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from textwrap import shorten
from typing import Any, NamedTuple

import pandas as pd
from ipywidgets import Widget

from .. import report
from .._support.wording import counted, isolated, isolated_text, number
from ..algorithms import greedy
from ..classfiles import write_assignment
from ..classfiles.errors import as_arguments
from ..classfiles.keywords import Keywords as Said
from ..classfiles.ratings import OWN_POINTS
from ..classfiles.reading import Reading, Understanding
from ..classfiles.sheets import MOST_BYTES
from ..draw.assignments import draw_sizes, sizes_height
from ..draw.engine.scene import Drawing, Scene
from ..draw.own_class import draw_ranks
from ..model import Assignment
from ..optimum import Solution, exact
from .engine.activity import Activity, Offline, Page
from .engine.markup import Element, button, element, grid, link_to_frame, menu, row, text_box, tick
from .engine.player import Player
from .parts.column_roles import (
    as_call,
    preference_columns,
    reading_menus,
    scale_boxes,
    seminar_columns,
    wishes_in_words,
)
from .parts.pins import Pins, cost_in_words, pin_controls

FILES = "Preferences", "Seminars"
FILE_OF = {"seminar": 1, "sizes": 1}  # the other keywords of read_class concern file 0
READ = "Columns", "Seminar columns", "Understood", "Pins"
SOLVED = "Choices", "Sizes", "Who lost out", "List"
MOST_ROWS, PREVIEW_ROWS, PREVIEW_COLUMNS = 1000, 60, 20


def solve_class(preferences: str | Path = "", seminars: str | Path = "") -> Widget:
    """Upload a class or name its files, solve it, look at the result and download the list (lesson 9).

    Parameters
    ----------
    preferences, seminars
        The paths of the two files that `read_class` takes. Either can be left out, and uploaded.

    Examples
    --------
    >>> from sapedu import examples, widgets
    >>> widget = widgets.solve_class(seminars=examples.samples() / "seminars.csv")
    """
    return Player(Solving((Source(""), Source(str(seminars)))).load(0, str(preferences)))


class Source(NamedTuple):
    """A path, or the name and content of an upload."""

    name: str
    content: bytes | None = None

    def plain(self) -> str:
        """The name without the spaces and quotes that come with a copied path."""
        return self.name.strip().strip('"')

    def path(self, folder: Path) -> Path:
        """The file to read. An upload is put in `folder` under its own name, which messages will use."""
        if self.content is None:
            return Path(self.plain())
        folder.mkdir()
        path = folder / Path(self.name).name
        path.write_bytes(self.content)
        return path


class Solved(NamedTuple):
    """The solver's result, Greedy's, the links to the written list, and what any pins cost."""

    solution: Solution
    quick: Assignment
    links: list[Element]
    cost: str


@dataclass(frozen=True, eq=False)
class Solving(Activity):
    """The files, what was said of them, the demands, and what has been worked out from exactly those."""

    sources: tuple[Source, ...]
    said: Mapping[str, Any] = field(default_factory=dict)  # keywords of read_class
    carried: tuple[str, ...] = ()
    checked: int = 0  # the student whose wishes are spelled out, and who can be pinned
    seconds: int = 30
    everyone: bool = False
    wanted: bool = False
    pins: Pins = Pins()
    reading: Reading | None = None
    solved: Solved | None = None
    fault: str = ""  # why there is no solution

    height, stepped = 3.6, False

    @property
    def found(self) -> Understanding | None:
        return self.reading.found if self.reading else None

    @property
    def from_moodle(self) -> bool:
        return bool(self.reading and any(table.having("moodle") for table in self.reading.tables.values()))

    def read(self) -> Solving:
        """Forget every result, and read both files."""
        fresh = replace(self, reading=None, solved=None, fault="", land_on=None)
        if all(source.name.strip() for source in self.sources):
            with TemporaryDirectory() as folder:
                first, second = (source.path(Path(folder, kind)) for source, kind in zip(self.sources, FILES))
                fresh = replace(fresh, reading=Reading(first, second, Said(**self.said)))
        return fresh if fresh.from_moodle == self.from_moodle else replace(fresh, wanted=fresh.from_moodle)

    def load(self, k: int, name: str, content: bytes | None = None) -> Solving:
        """Replace one of the two files, and forget what was said of the old one."""
        sources = (*self.sources[:k], Source(name, content), *self.sources[k + 1 :])
        said = {word: value for word, value in self.said.items() if FILE_OF.get(word, 0) != k}
        carried = self.carried if FILES[k] == "Seminars" else ()
        fresh = replace(self, sources=sources, said=said, carried=carried, pins=Pins()).read()
        return replace(fresh, land_on=fresh.reading.at if fresh.reading else 0)

    def say(self, changes: Mapping[str, Any]) -> Solving:
        """Read the files with other keywords. None withdraws one."""
        said = {word: value for word, value in {**self.said, **changes}.items() if value is not None}
        return replace(self, said=said).read()

    def carry(self, heading: str, on: bool) -> Solving:
        """Add a column to the written list, or take it off."""
        others = tuple(other for other in self.carried if other != heading)
        state = replace(self, carried=(*others, heading) if on else others, land_on=None)
        if self.solved:
            state = replace(state, solved=self.solved._replace(links=state._links(self.solved.solution)))
        return state

    def demand(self, **demands: Any) -> Solving:
        """Change the demands, and withdraw a list that no longer answers them."""
        return replace(self, **demands, solved=None, fault="", land_on=None)

    def solve(self) -> Solving:
        """Read the files again, in case they have changed, and run Greedy and the solver."""
        fresh = self.read()
        if not fresh.found:
            return fresh
        best = partial(exact, fresh.found.instance, self.seconds, self.everyone, fresh.wanted)
        try:
            solution = best(pinned=self.pins.pinned, must_run=self.pins.must_run)
            cost = cost_in_words(solution, best()) if self.pins else ""
        except (ValueError, TimeoutError, RuntimeError) as error:
            return replace(fresh, fault=str(error))
        solved = Solved(solution, greedy(fresh.found.instance).assignment, fresh._links(solution), cost)
        return replace(fresh, solved=solved, land_on=len(READ))

    def frames(self) -> list[Page]:
        if not self.reading:
            return [Page(_panel(), "Upload both files, or type their paths and press Enter.")]
        pages = [self._columns(self.reading, k) for k in range(len(FILES))]
        if not self.found:
            return pages
        if not self.solved:
            told = "" if self.fault else f"{self._count()} Press Solve when you are ready."
            return [*pages, Page(_understood(self.found), told), Page(self._pins(self.found), told)]
        solution, quick, _, cost = self.solved
        demands = self.everyone or self.wanted
        best, ignoring = solution.assignment, ", which ignores the demands," if demands else ""
        told = f"{solution!r} {cost or f'Greedy{ignoring} earns {number(quick.profit)}.'}"
        if self.found.warnings:
            told += f" Reading the files raised {counted(len(self.found.warnings), 'warning')}."
        label = ("optimum" if solution.optimal else "best found") + (" with pins" if self.pins else "")
        compared = {"Greedy": quick, label: best}
        lost = (f"{isolated_text(name)}: {what}" for name, what in report.disappointed(best).items())
        names = (
            *_bullets("Cancelled seminars", report.cancelled(best)),
            *_bullets("Unplaced, or not where they asked", lost),
        )
        listed = [(name, seminar, number(profit)) for name, seminar, profit in best.table().itertuples()]
        table = grid(["student", "seminar", "profit"], listed[:MOST_ROWS])
        return [
            *pages,
            Page(_understood(self.found), told),
            Page(self._pins(self.found), told),
            Page(None, told, partial(draw_ranks, compared)),
            Page(None, told, partial(draw_sizes, best), height=max(self.height, sizes_height(best))),
            Page(_panel(*names), told),
            Page(_panel(table, _rest(len(listed), MOST_ROWS, "students")), told),
        ]

    def _pins(self, found: Understanding) -> Element:
        i = min(self.checked, len(found.instance.students) - 1)
        controls = pin_controls(found.instance, self.pins, i, self.check, lambda pins: self.demand(pins=pins))
        return _panel(*controls)

    def check(self, i: int) -> Solving:
        """Turn to another student."""
        return replace(self, checked=i, land_on=None)

    def _columns(self, reading: Reading, k: int) -> Page:
        """A file's roles, with the fault or the warnings above them and the equivalent call below."""
        found, table = reading.found, reading.tables.get(k)
        problems = found.warnings if found else [reading.fault]
        alarms, fixes = [element("p", told, class_="alarm") for told in problems], []
        for when, fix in reading.fixes.items():
            if when != OWN_POINTS:  # its blanks are filled in the boxes under the table
                text = shorten(f"{as_arguments(fix)} {when}", 90, placeholder=" …")
                # A scale that gives points takes the place of numbers=.
                changes = {"numbers": None, **fix} if any(fix.get("scale", {}).values()) else fix
                fixes.append(button(text, partial(self.say, changes), label=f"Use: {when}"))
        parts = [element("div", *alarms, row("fixes", *fixes), key="alarms")]
        options = [button("Detect again", partial(self.say, dict.fromkeys(self.said)))]
        if table and k:
            parts.append(seminar_columns(table, self.said, self.say))
        elif table:
            parts += [preference_columns(table, self.say, self.carried, self.carry)]
            parts += scale_boxes(table, self.said, self.say)
            options[:0] = reading_menus(self.said, self.say)
        told = ""
        if found and not self.fault:
            students = dict(enumerate(found.instance.students[:PREVIEW_ROWS]))
            checked = self.checked if self.checked in students else 0
            check = menu("Student to check", students, checked, self.check)
            options.append(element("label", "Check", check))
            told = f"{self._count()} {wishes_in_words(found.instance, checked)} Does the form say so too?"
        call = as_call([source.plain() for source in self.sources], self.said)
        return Page(_panel(*parts, row("reading", *options), element("p", call, class_="call")), told)

    def controls(self) -> list[Element]:
        names = READ if self.found else READ[: len(FILES) if self.reading else 1]
        views = [link_to_frame(name, k) for k, name in enumerate(READ + SOLVED if self.solved else names)]
        limits = {s: f"Up to {s} s" for s in (30, 120, 600)}
        return [
            row("files", *self._file(0), *self._file(1)),
            row(
                "options",
                tick("Place everyone", self.everyone, lambda on: self.demand(everyone=on)),
                tick("Wanted seminars only", self.wanted, lambda on: self.demand(wanted=on)),
                menu("Time limit", limits, self.seconds, lambda s: replace(self, seconds=s, land_on=None)),
                button("Solve", self.solve),
                *(self.solved.links if self.solved else []),
            ),
            element("span", *views, key="views", role="group", aria_label="View", class_="switch"),
        ]

    def problem(self) -> str:
        return "The files could not be read." if self.reading and not self.found else self.fault

    def still_frame(self) -> Drawing:
        def drawing(scene: Scene) -> str:
            if not self.found:
                scene.title("No class has been read")
                fault = self.reading.fault if self.reading else "Upload both files, or type their paths."
                return isolated(fault)
            rules = draw_sizes(report.favourites(self.found.instance), scene)
            return f"{self._count()} These are the sizes if everyone had their first choice. {rules}"

        return drawing

    def published(self) -> Solving:
        """The solved class, with its files' names but not the folders of whoever published it."""
        named = (source._replace(name=Path(source.plain()).name) for source in self.sources)
        return replace(self.solve(), sources=tuple(named))

    def offline(self) -> Offline:
        return Offline("Changing the files, roles or demands", "Look through the views.")

    def _count(self) -> str:
        n, m = self.found.instance.profits.shape if self.found else (0, 0)
        return f"Read {counted(n, 'student')} and {counted(m, 'seminar')}."

    def _links(self, solution: Solution) -> list[Element]:
        details = self.found.details if self.found else pd.DataFrame()
        carry = details[[heading for heading in details if heading in self.carried]]
        return [_download(solution.assignment, kind, carry) for kind in ("xlsx", "csv")]

    def _file(self, k: int) -> list[Element]:
        source, label, load = self.sources[k], FILES[k], partial(self.load, k)
        name = source.name if source.content is None else f"{source.name} (uploaded)"
        box = text_box(label, name, load, placeholder="a path, or upload a file")
        accepted: dict[str, Any] = {"accept": ".csv,.tsv,.txt,.xlsx", "data_most": MOST_BYTES}
        accepted["aria_label"] = f"Upload the {label.lower()}"
        chooser = element("input", action=load, key=f"upload {k}", type="file", **accepted)
        upload = element("label", "Upload", chooser, class_="upload")
        return [element("label", label, box, class_="wide"), upload]


def _panel(*parts: Element) -> Element:
    return element("div", *parts, key="page", class_="panel", tabindex=0)


def _bullets(heading: str, items: Iterable[str]) -> list[Element]:
    return [element("b", heading), element("ul", *(element("li", item) for item in list(items) or ["none"]))]


def _rest(count: int, shown: int, what: str) -> Element:
    return element("p", f"These are the first {shown} of {count} {what}." if count > shown else "")


def _understood(found: Understanding) -> Element:
    instance, most = found.instance, PREVIEW_COLUMNS
    profits = instance.profits[:PREVIEW_ROWS, :most]
    rows = [[name, *map(number, row)] for name, row in zip(instance.students, profits)]
    return _panel(
        *_bullets("What was understood", found.notes),
        grid(["", *instance.seminars[:most]], [["sizes", *map(str, instance.sizes[:most])], *rows]),
        _rest(len(instance.students), PREVIEW_ROWS, "students"),
        _rest(len(instance.seminars), most, "seminars"),
    )


def _download(assignment: Assignment, kind: str, carry: pd.DataFrame) -> Element:
    with TemporaryDirectory() as folder:
        path = Path(folder, f"seminar-list.{kind}")
        write_assignment(assignment, path, carry)
        address = f"data:application/octet-stream;base64,{b64encode(path.read_bytes()).decode()}"
    return element("a", f"Download {kind}", key=kind, download=path.name, href=address)
