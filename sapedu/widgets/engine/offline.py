"""Precomputing a widget's states, for a page with no kernel. static/stand-in.js plays them back."""

import json
from collections.abc import Hashable, Iterator
from dataclasses import replace
from typing import Any

from .activity import Activity, Offline, outline, rendered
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
    views = []
    for state in graph.states:  # this list grows, as each view finds the states that it leads to
        views.append(graph.view(state))
    nodes = [json.loads(node) for node in graph.node_numbers]
    return {"views": views, "nodes": nodes}


class StateGraph:
    """The states found so far. Most shapes recur in many frames, so each is stored once, under a number."""

    def __init__(self) -> None:
        self.states: list[Activity] = []
        self.places: dict[Hashable, int] = {}  # each state's index in `states`
        self.node_numbers: dict[str, int] = {}  # for each element, written as JSON
        self.shared_frames: dict[Hashable, list[dict[str, Any]]] = {}  # frames with no action, by `shown`
        self.frames_found = 0

    def place_of(self, state: Activity) -> int | None:
        """A state's number, or None if it is new and there is no room for more."""
        offline = state.offline()
        key = (offline.shown, offline.hidden)
        if key not in self.places:
            if self.frames_found > MOST_FRAMES:
                return None
            self.places[key] = len(self.states)
            self.states.append(state)
            if offline.shown not in self.shared_frames:
                self.frames_found += len(state.frames())
        return self.places[key]

    def view(self, state: Activity) -> dict[str, Any]:
        """What the player needs for one state, with the controls that need Python disabled."""
        offline = state.offline()
        actions: dict[str, Action] = {}
        frames = self.shared_frames.get(offline.shown) or self._frames(state, actions)
        if not actions:
            self.shared_frames[offline.shown] = frames
        view = outline(state, len(frames), actions)

        elements = list(view["controls"])
        for frame in frames:
            elements += frame["body"]
        moves = self._moves(elements, actions, offline)

        for frame in frames:
            frame["body"] = [self._number(node) for node in frame["body"]]
        is_frozen = bool(offline.lacking) and not moves and len(frames) == 1
        return view | {
            "controls": [self._number(node) for node in view["controls"]],
            "hint": offline.hint,
            "frozen": is_frozen,
            "notice": _notice(offline, is_frozen),
            "land": state.land_on or 0,
            "frames": frames,
            "moves": moves,
        }

    def _moves(self, elements: list, actions: dict[str, Action], offline: Offline) -> dict[str, Any]:
        """Where each of the packed elements leads. One that needs Python is disabled instead."""
        moves = {}
        for tag, attributes, *children in _active(elements):
            key = attributes["data-action"]
            is_spot = tag == "rect"  # `_frames` has left an action only to the spots that work
            if tag == "select" and key in offline.works:
                for _, option_attributes, *_ in children:
                    value = option_attributes["value"]
                    moves[f"{key} {value}"] = self._move(actions[key], value)
            elif is_spot or key in offline.works:
                moves[key] = self._move(actions[key])
            else:
                attributes["disabled"] = ""
        return moves

    def _frames(self, state: Activity, actions: dict[str, Action]) -> list[dict[str, Any]]:
        """A state's frames as the script takes them. A spot that needs Python is greyed."""
        works = state.offline().works

        def touch(what: tuple) -> Touch:
            with_python = state.touch(what)
            kind_of_spot = what[0]
            if with_python is None or kind_of_spot in works:
                return with_python
            if isinstance(with_python, Drop):  # nothing can be dragged, so nobody tries this spot
                return None
            return Inert()

        return [rendered(frame, state.height, touch, actions) for frame in state.frames()]

    def _move(self, action: Action, *value: str) -> dict[str, Any]:
        """The state that an action leads to, or the reason why it is refused."""
        try:
            state = action(*value)
        except ValueError as error:
            return {"refusal": str(error)}
        place = self.place_of(replace(state.published(), land_on=None))
        if place is None:
            return {"refusal": TOO_FAR}
        return {"to": place, "land": state.land_on}

    def _number(self, node: list | str | int) -> str | int:
        """The number under which a packed element is stored. Text and numbers stay as they are."""
        if not isinstance(node, list):
            return node
        tag, attributes, *children = node
        child_numbers = [self._number(child) for child in children]
        as_json = json.dumps([tag, attributes, *child_numbers])
        if as_json not in self.node_numbers:
            self.node_numbers[as_json] = len(self.node_numbers)
        return self.node_numbers[as_json]


def _notice(offline: Offline, is_frozen: bool) -> str:
    """The line above a widget that says what needs Python."""
    if not offline.lacking:
        return ""
    template = FROZEN if is_frozen else GREYED
    return template.format(offline.lacking)


def _active(nodes: list) -> Iterator[list]:
    """The packed elements that have an action, at any depth."""
    for node in nodes:
        if isinstance(node, list):
            _, attributes, *children = node
            if "data-action" in attributes:
                yield node
            yield from _active(children)
