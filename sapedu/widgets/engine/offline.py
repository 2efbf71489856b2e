"""Precomputing a widget's states, for a page with no kernel. static/stand-in.js plays them back."""

import json
from collections.abc import Hashable, Iterator
from dataclasses import replace
from typing import Any

from .activity import Activity, outline, rendered
from .markup import Action
from .svg import Drop, Inert, Touch

MOST_FRAMES = 8000
TOO_FAR = "Going further needs Python."
FROZEN = "Frozen on this page. {} needs Python: open the notebook."
GREYED = "{} needs Python, so it is greyed on this page."


def precomputed(start: Activity) -> dict[str, Any]:
    """The `views` that can be reached, each with its frames and `moves`, and the `nodes` they are made of."""
    graph = StateGraph()
    graph.place_of(start.published())
    views = [graph.view(state) for state in graph.states]  # which grow as the views find new ones
    return {"views": views, "nodes": list(map(json.loads, graph.nodes))}


class StateGraph:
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
        bodies = [part for frame in frames for part in frame["body"]]
        for tag, attributes, *children in _active([*view["controls"], *bodies]):
            key = attributes["data-action"]
            if tag == "select" and key in offline.works:  # a move per option
                for _, option, *_ in children:
                    moves[f"{key} {option['value']}"] = self._move(actions[key], option["value"])
            elif tag == "rect" or key in offline.works:
                moves[key] = self._move(actions[key])
            else:
                attributes["disabled"] = ""
        for frame in frames:
            frame["body"] = list(map(self._number, frame["body"]))
        frozen = bool(offline.lacking) and not moves and len(frames) == 1
        return view | {
            "controls": list(map(self._number, view["controls"])),
            "hint": offline.hint,
            "frozen": frozen,
            "notice": offline.lacking and (FROZEN if frozen else GREYED).format(offline.lacking),
            "land": state.land_on or 0,
            "frames": frames,
            "moves": moves,
        }

    def _frames(self, state: Activity, actions: dict[str, Action]) -> list[dict[str, Any]]:
        works = state.offline().works

        def touch(what: tuple) -> Touch:
            live = state.touch(what)
            if live is None or what[0] in works:
                return live
            return None if isinstance(live, Drop) else Inert()  # nobody tries a place to drop things on

        return [rendered(frame, state.height, touch, actions) for frame in state.frames()]

    def _move(self, action: Action, *value: str) -> dict[str, Any]:
        try:
            state = action(*value)
        except ValueError as error:
            return {"refusal": str(error)}
        place = self.place_of(replace(state.published(), land_on=None))
        return {"refusal": TOO_FAR} if place is None else {"to": place, "land": state.land_on}

    def _number(self, node: list | str | int) -> str | int:
        if not isinstance(node, list):
            return node
        tag, attributes, *children = node
        flat = json.dumps([tag, attributes, *map(self._number, children)])
        return self.nodes.setdefault(flat, len(self.nodes))


def _active(nodes: list) -> Iterator[list]:
    """The packed elements that have an action, at any depth."""
    for node in nodes:
        if isinstance(node, list):
            _, attributes, *children = node
            if "data-action" in attributes:
                yield node
            yield from _active(children)
