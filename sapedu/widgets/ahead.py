"""Working a widget's states out ahead, for a page with no kernel. static/stand-in.js plays them back."""

from __future__ import annotations

import json
from collections.abc import Hashable, Iterator
from dataclasses import replace
from typing import Any

from .activity import Activity, outline, rendered
from .markup import Action
from .svg import Touch

MOST_FRAMES = 8000
TOO_FAR = "Going further needs Python."


def worked_out(start: Activity) -> dict[str, Any]:
    """The `views` that can be reached, each with its frames and `moves`, and the `nodes` they are made of."""
    atlas = Atlas()
    atlas.place_of(start.published())
    views = [atlas.view(state) for state in atlas.states]  # which grow as the views find new ones
    return {"views": views, "nodes": list(map(json.loads, atlas.nodes))}


class Atlas:
    """The states found so far. Most shapes recur in many frames, so each is stored once, under a number."""

    def __init__(self) -> None:
        self.states: list[Activity] = []
        self.places: dict[Hashable, int] = {}
        self.nodes: dict[str, int] = {}
        self.inert: dict[Hashable, list[dict[str, Any]]] = {}  # frames that states can share
        self.frames_found = 0

    def place_of(self, state: Activity) -> int | None:
        """A state's number, or None if it is new and there is no room for more."""
        offline = state.offline()
        if (key := (offline.shown, offline.hidden)) not in self.places:
            if self.frames_found > MOST_FRAMES:
                return None
            self.places[key] = len(self.states)
            self.states.append(state)
            self.frames_found += 0 if offline.shown in self.inert else len(state.frames())
        return self.places[key]

    def view(self, state: Activity) -> dict[str, Any]:
        """What the player needs for one state, with the controls that need Python disabled."""
        offline, actions = state.offline(), dict[str, Action]()
        frames = self.inert.get(offline.shown) or self._frames(state, actions)
        if not actions:
            self.inert[offline.shown] = frames
        view = outline(state, len(frames), actions)
        moves: dict[str, dict[str, Any]] = {}
        for node in _active([*view["controls"], *(part for frame in frames for part in frame["body"])]):
            key = node[1]["data-action"]
            if node[0] == "rect" or key in offline.works:
                values = [[option[1]["value"]] for option in node[2:]] if node[0] == "select" else [[]]
                moves |= {" ".join([key, *value]): self._move(actions[key], value) for value in values}
            else:
                node[1] = node[1] | {"disabled": ""}
        for frame in frames:
            frame["body"] = list(map(self._number, frame["body"]))
        lacking = offline.lacking and f"{offline.lacking} needs Python."
        return view | {
            "controls": list(map(self._number, view["controls"])),
            "hint": f"{offline.hint} {lacking}".strip(),
            "land": state.land_on or 0,
            "frames": frames,
            "moves": moves,
        }

    def _frames(self, state: Activity, actions: dict[str, Action]) -> list[dict[str, Any]]:
        works = state.offline().works

        def touch(what: tuple) -> Touch:
            return state.touch(what) if what[0] in works else None

        return [rendered(frame, state.height, touch, actions) for frame in state.frames()]

    def _move(self, action: Action, value: list[str]) -> dict[str, Any]:
        try:
            state = action(*value)
        except ValueError as error:
            return {"refusal": str(error)}
        place = self.place_of(replace(state.published(), land_on=None))
        return {"refusal": TOO_FAR} if place is None else {"to": place, "land": state.land_on}

    def _number(self, node: list | str | int) -> str | int:
        if not isinstance(node, list):
            return node
        flat = json.dumps([*node[:2], *map(self._number, node[2:])])
        return self.nodes.setdefault(flat, len(self.nodes))


def _active(nodes: list) -> Iterator[list]:
    """The packed elements that have an action, at any depth."""
    for node in nodes:
        if isinstance(node, list):
            if "data-action" in node[1]:
                yield node
            yield from _active(node[2:])
