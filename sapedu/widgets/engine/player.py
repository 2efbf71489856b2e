"""The one widget class. It sends an activity's frames to the script, and acts on its clicks."""

import os
import time
from dataclasses import replace
from typing import Any

import anywidget
import traitlets
from IPython.display import display

from ...draw.engine.canvas import as_output
from .activity import Activity, outline, rendered
from .handout import SCRIPT, STYLES
from .markup import Action
from .saved import IN_JUPYTER, saved_copy

PREFETCHED = 200  # A widget with at most this many frames gets them all, in the background.
NEARBY = 6  # A longer widget gets only this many frames on either side of the one in view.
OPENING_SECONDS = 1.0  # A widget spends at most this long on drawing frames ahead, before it opens.


class Player(anywidget.AnyWidget):
    """An activity in the browser.

    The script asks for a frame with {"want": index}, and gets it in a message. It reports a click with
    {"action": key, "index": the frame in view, "ticket": ...}, and gets a new `view` that carries the ticket.
    """

    _esm = SCRIPT
    _css = STYLES
    view = traitlets.Dict().tag(sync=True)

    def __init__(self, state: Activity) -> None:
        self._version = 0
        self._upload: list[bytes] = []
        index = self._enter(state) or 0
        super().__init__(view=self._outline | {"land": index, "frames": self._opening_frames(index)})
        self.on_msg(lambda _, message, buffers: self._receive(message, buffers))

    def _opening_frames(self, first: int) -> dict[int, dict[str, Any]]:
        """The frame that the widget opens at, and as many others as there is time for."""
        deadline = time.monotonic() + OPENING_SECONDS
        frames = {first: self._frame(first)}
        if len(self._frames) <= PREFETCHED:
            for index in range(len(self._frames)):
                if time.monotonic() < deadline:
                    frames[index] = self._frame(index)
        return frames

    def _enter(self, state: Activity) -> int | None:
        """Go to a state, and return the frame that it opens at."""
        land_on = state.land_on
        state = replace(state, land_on=None)
        frames = state.frames()
        actions: dict[str, Action] = {}
        new_outline = outline(state, len(frames), actions)

        # The lines above may raise an error, so the widget is changed only from here on.
        self._state = state
        self._frames = frames
        self._actions = actions
        self._drawn: dict[int, dict[str, Any]] = {}
        self._version += 1
        reach = len(frames) if len(frames) <= PREFETCHED else NEARBY
        self._outline = new_outline | {"version": self._version, "reach": reach}
        return land_on

    def _frame(self, index: int) -> dict[str, Any]:
        """A frame as the script takes it. Drawing it also records its actions."""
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
            earlier_parts = self._upload[: message["part"]]
            self._upload = earlier_parts + [bytes(buffer) for buffer in buffers]
        if "action" in message:
            self._act(message)

    def _act(self, message: dict[str, Any]) -> None:
        """Answer every click. One on a control that an earlier click has removed changes nothing."""
        self._frame(self._within(message["index"]))  # so that the actions of the frame in view are known
        values = []
        if "value" in message:
            values.append(message["value"])
        if "part" in message:
            values.append(b"".join(self._upload))
            self._upload = []

        answer: dict[str, Any] = {"ticket": message["ticket"], "land": None}
        try:
            action = self._actions.get(message["action"])
            next_state = action(*values) if action else None
            if next_state:
                answer["land"] = self._enter(next_state)
        except Exception as error:
            answer["refusal"] = self._explain(error)

        wanted = message["index"] if answer["land"] is None else answer["land"]
        index = self._within(wanted)
        self.view = self._outline | answer | {"frames": {index: self._frame(index)}}

    def _within(self, index: int) -> int:
        """This index or, if there are too few frames, that of the last one."""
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
        """The widget, and a still of it for a viewer that cannot run widgets."""
        data, metadata = super()._repr_mimebundle_(**options) or ({}, {})
        still = self._state.still()
        still_data, still_metadata = as_output(still)
        data |= still_data
        data["text/plain"] = repr(still)
        folded = self._state.folded()
        if folded:
            data["text/html"] = folded
        return data, metadata | still_metadata
