"""The one widget class. It sends an activity's frames to the script, and acts on its clicks."""

import os
import time
from dataclasses import replace
from typing import Any

import anywidget
import traitlets
from IPython.display import display

from ...draw.engine.canvas import PUBLISHING, as_output
from .activity import Activity, outline, rendered
from .handout import PLAYER, SCRIPT, STYLES, static_player
from .markup import Action
from .saved import IN_JUPYTER, saved_copy

PREFETCHED = 200  # a widget with no more frames than this gets them all, in the background
OPENING = 1.0  # seconds that it spends on them before it opens
NEARBY = 6  # a longer one gets only this many on either side of the frame in view


class Player(anywidget.AnyWidget):
    """An activity in the browser.

    The script asks for a frame with {"want": index}, and gets it in a message. It reports a click with
    {"action": key, "index": the frame in view, "ticket": ...}, and gets a new `view` that carries the ticket.
    """

    _esm, _css = SCRIPT, STYLES
    view = traitlets.Dict().tag(sync=True)

    def __init__(self, state: Activity) -> None:
        self._version = 0
        self._upload: list[bytes] = []
        index = self._enter(state) or 0
        count, deadline = len(self._frames), time.monotonic() + OPENING
        frames = {index: self._frame(index)}
        for k in range(count if count <= PREFETCHED else 0):
            if time.monotonic() < deadline:
                frames[k] = self._frame(k)
        super().__init__(view=self._outline | {"land": index, "frames": frames})
        self.on_msg(lambda _, message, buffers: self._receive(message, buffers))

    def _enter(self, state: Activity) -> int | None:
        """Go to a state, and return the frame that it opens at."""
        land_on, state = state.land_on, replace(state, land_on=None)
        frames, actions = state.frames(), dict[str, Action]()
        described = outline(state, len(frames), actions)  # this may raise, so nothing is changed before it
        self._state, self._frames, self._actions = state, frames, actions
        self._drawn: dict[int, dict[str, Any]] = {}
        self._version += 1
        reach = len(frames) if len(frames) <= PREFETCHED else NEARBY
        self._outline = described | {"version": self._version, "reach": reach}
        return land_on

    def _frame(self, index: int) -> dict[str, Any]:
        if index not in self._drawn:
            if len(self._drawn) >= PREFETCHED:
                self._drawn.clear()
            state = self._state
            try:
                self._drawn[index] = rendered(self._frames[index], state.height, state.touch, self._actions)
            except Exception as error:
                self._drawn[index] = {"body": [], "caption": [], "problem": self._explain(error)}
        return self._drawn[index]

    def _receive(self, message: dict[str, Any], buffers: list[Any]) -> None:
        if "want" in message:
            index = self._within(message["want"])
            self.send({"version": self._version, "index": index, "frame": self._frame(index)})
            return
        if "part" in message:  # a file comes in parts, since Jupyter drops a message of over 10 MiB
            self._upload[message["part"] :] = map(bytes, buffers)
        if "action" in message:
            self._act(message)

    def _act(self, message: dict[str, Any]) -> None:
        """Answer every click. One on a control that an earlier click has removed changes nothing."""
        self._frame(self._within(message["index"]))
        values = [message["value"]] if "value" in message else []
        if "part" in message:
            values, self._upload = [*values, b"".join(self._upload)], []
        answer: dict[str, Any] = {"ticket": message["ticket"], "land": None}
        try:
            action = self._actions.get(message["action"])
            if action and (state := action(*values)):
                answer["land"] = self._enter(state)
        except Exception as error:
            answer["refusal"] = self._explain(error)
        index = self._within(message["index"] if answer["land"] is None else answer["land"])
        self.view = self._outline | answer | {"frames": {index: self._frame(index)}}

    def _within(self, index: int) -> int:
        return min(index, len(self._frames) - 1)

    def _explain(self, error: Exception) -> str:
        """An exception in a widget would otherwise vanish into a log that nobody has open."""
        if isinstance(error, ValueError | TimeoutError | OSError):
            return str(error)
        self.log.error("A widget failed", exc_info=error)
        return f"Something went wrong ({type(error).__name__}: {error})."

    def _ipython_display_(self) -> None:
        data, metadata = self._repr_mimebundle_()
        display(data, metadata=metadata, raw=True)
        if os.environ.get(IN_JUPYTER):
            display({"text/html": saved_copy(data)}, raw=True)

    def _repr_mimebundle_(self, **options: Any) -> Any:
        data, metadata = super()._repr_mimebundle_(**options) or ({}, {})
        picture = self._state.still()
        still, described = as_output(picture)
        data |= still | {"text/plain": repr(picture)}
        if folded := self._state.folded():
            data["text/html"] = folded
        if os.environ.get(PUBLISHING):
            data[PLAYER] = static_player(self._state)
        return data, metadata | described
