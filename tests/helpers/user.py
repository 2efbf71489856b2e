"""Someone at a widget, without a browser: this sends the messages that the widget's script would.

A widget describes its page as a list of nodes. A node is a text, or a list [tag, attributes, *children].
"""

import copy
import json
from itertools import count

TAGS_WITH_TEXT = {"text", "td", "li", "p"}
ATTRIBUTES_OF_CONTROLS = {"data-action", "data-go", "readonly"}
NO_VALUE = object()


def nodes(tree):
    """Every node that is not a text, at any depth of a list of nodes."""
    for node in tree:
        if not isinstance(node, str):
            yield node
            yield from nodes(children_of(node))


def children_of(node):
    return node[2:]


def text_of(tree):
    return "".join(node if isinstance(node, str) else text_of(children_of(node)) for node in tree)


def through_json(message):
    """The message as a browser would get it. This raises if JSON cannot carry the message."""
    return json.loads(json.dumps(message, allow_nan=False))


class User:
    """Looks at one frame of a widget at a time, and uses its controls. The actions return the user."""

    def __init__(self, widget):
        self.widget = widget
        self.index = widget.view["land"]  # of the frame that is shown
        self.tickets = count()
        self.sent = []  # the messages from the widget to the browser
        widget.send = self._receive

    def _receive(self, message):
        self.sent.append(through_json(message))

    @property
    def count(self):
        """The number of frames."""
        return self.widget.view["count"]

    @property
    def frame(self):
        self.widget._handle_custom_msg({"want": self.index}, buffers=[])
        return self.sent[-1]["frame"]

    @property
    def caption(self):
        return text_of(self.frame["caption"])

    @property
    def problem(self):
        """The complaint on the screen, if there is one."""
        view = self.widget.view
        return view.get("refusal") or self.frame.get("problem") or view["problem"]

    @property
    def words(self):
        """All the text in the frame's body."""
        body = nodes(self.frame["body"])
        return [text_of(children) for tag, _, *children in body if tag in TAGS_WITH_TEXT]

    def go(self, index):
        """Show a frame. A negative index counts from the end."""
        self.index = range(self.count)[index]
        return self

    def walk(self):
        """Every frame's caption. Each frame must be sound, and differ from the others."""
        frames = [self.go(index).frame for index in range(self.count)]
        assert [frame["problem"] for frame in frames if "problem" in frame] == []
        different_frames = {json.dumps(frame) for frame in frames}
        assert len(different_frames) == len(frames)
        return [text_of(frame["caption"]) for frame in frames]

    def shapes(self):
        """The attributes of everything in the frame, by key."""
        every_attributes = [node[1] for node in nodes(self.frame["body"])]
        return {attributes["key"]: attributes for attributes in every_attributes if "key" in attributes}

    def controls(self):
        """Everything that can be used at the moment, by its name. Of two with one name, the first counts."""
        controls = {}
        page = [*self.frame["body"], *self.widget.view["controls"]]
        for tag, attributes, *children in nodes(page):
            if ATTRIBUTES_OF_CONTROLS.isdisjoint(attributes):
                continue
            name = attributes.get("aria-label") or text_of(children) or attributes["key"]
            options = [option[1].get("value") for option in nodes(children)]
            controls.setdefault(name, {"tag": tag, "options": options, **attributes})
        return copy.deepcopy(controls)

    def use(self, name, value=NO_VALUE, *, content=None):
        """Click the named control, or give it a value. An upload also has the `content` of its file."""
        control = self.controls()[name]
        if "data-go" in control:
            return self.go(control["data-go"])
        return self.report(control["data-action"], value, content=content)

    def report(self, action, value=NO_VALUE, *, content=None):
        """Tell the widget of an action, check its answer, and go to the frame that the answer names."""
        message = {"action": action, "index": self.index, "ticket": next(self.tickets)}
        buffers = []
        if value is not NO_VALUE:
            message["value"] = value
        if content is not None:
            message["part"] = 0
            buffers.append(memoryview(content))
        self.widget._handle_custom_msg(message, buffers)

        view = through_json(self.widget.view)
        assert view["ticket"] == message["ticket"]
        assert "Something went wrong" not in view.get("refusal", "")
        if view["land"] is not None:
            self.index = view["land"]
        self.index = min(self.index, self.count - 1)
        assert list(view["frames"]) == [str(self.index)]
        return self
