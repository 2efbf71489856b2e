"""Someone at a widget, without a browser: this sends the messages that the script would."""

import copy
import json
from itertools import count


def nodes(tree):
    """Every [tag, attributes, *children] in a list of them."""
    for node in tree:
        if not isinstance(node, str):
            yield node
            yield from nodes(node[2:])


def text_of(tree):
    return "".join(node if isinstance(node, str) else text_of(node[2:]) for node in tree)


class User:
    def __init__(self, widget):
        self.widget, self.index, self.tickets = widget, widget.view["land"], count()
        self.sent = []
        widget.send = lambda message: self.sent.append(json.loads(json.dumps(message, allow_nan=False)))

    @property
    def count(self):
        return self.widget.view["count"]

    @property
    def frame(self):
        self.widget._handle_custom_msg({"want": self.index}, [])
        return self.sent[-1]["frame"]

    @property
    def caption(self):
        return text_of(self.frame["caption"])

    @property
    def problem(self):
        view = self.widget.view
        return view.get("refusal") or self.frame.get("problem") or view["problem"]

    @property
    def words(self):
        """All the text on the screen."""
        return [
            text_of(node[2:]) for node in nodes(self.frame["body"]) if node[0] in ("text", "td", "li", "p")
        ]

    def go(self, index):
        self.index = range(self.count)[index]
        return self

    def walk(self):
        """Every frame's caption. Each frame must be sound, and differ from the others."""
        frames = [self.go(index).frame for index in range(self.count)]
        assert [frame["problem"] for frame in frames if "problem" in frame] == []
        assert len({json.dumps(frame) for frame in frames}) == len(frames)
        return [text_of(frame["caption"]) for frame in frames]

    def shapes(self):
        """The attributes of everything in the frame, by key."""
        return {node[1]["key"]: node[1] for node in nodes(self.frame["body"]) if "key" in node[1]}

    def controls(self):
        """Everything that can be used now, by its name."""
        found = {}
        for tag, attributes, *children in nodes([*self.frame["body"], *self.widget.view["controls"]]):
            if "data-action" in attributes or "data-go" in attributes or "readonly" in attributes:
                name = attributes.get("aria-label") or text_of(children) or attributes["key"]
                found.setdefault(
                    name, {"tag": tag, "options": [c[1].get("value") for c in nodes(children)], **attributes}
                )
        return copy.deepcopy(found)

    def use(self, name, *value, content=None):
        """Click the named control, or give it a value."""
        control = self.controls()[name]
        if "data-go" in control:
            return self.go(control["data-go"])
        return self.report(control["data-action"], *value, content=content)

    def report(self, action, *value, content=None):
        message = {"action": action, "index": self.index, "ticket": next(self.tickets)}
        message |= {"value": value[0]} if value else {}
        message |= {} if content is None else {"part": 0}
        self.widget._handle_custom_msg(message, [] if content is None else [memoryview(content)])
        view = json.loads(json.dumps(self.widget.view, allow_nan=False))
        assert view["ticket"] == message["ticket"]
        assert "Something went wrong" not in view.get("refusal", "")
        self.index = min(self.index if view["land"] is None else view["land"], self.count - 1)
        assert list(view["frames"]) == [str(self.index)]
        return self
