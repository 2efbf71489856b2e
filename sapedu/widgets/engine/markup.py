"""Page elements as plain data. The browser builds them node by node, so a name can never become markup."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from html import escape
from typing import Any

from ..._support.wording import pieces

Action = Callable[..., Any]  # returns the widget's next state


@dataclass(frozen=True)
class Element:
    """An HTML or SVG element. Using it calls `action`, with its value if it has one."""

    tag: str
    attributes: dict[str, Any]
    children: Sequence[Element | str] = ()
    action: Action | None = None


def element(tag: str, *children: Element | str, action: Action | None = None, **attributes: Any) -> Element:
    """An element whose attributes are named as in Python: `aria_label` is aria-label, and `class_` is class.

    `key` tells it from its siblings, and must be unique in the widget if it has an action.
    """
    html_attributes = {}
    for name, value in attributes.items():
        if value is not None:
            html_name = name.rstrip("_").replace("_", "-")
            html_attributes[html_name] = value
    return Element(tag, html_attributes, children, action)


def packed(node: Element | str, actions: dict[str, Action]) -> list | str:
    """An element as [tag, attributes, *children]. Its actions are added to `actions`, under their keys."""
    if isinstance(node, str):
        return node
    attributes = node.attributes
    if node.action:
        actions[attributes["key"]] = node.action
        attributes = attributes | {"data-action": attributes["key"]}
    children = [packed(child, actions) for child in node.children]
    return [node.tag, attributes, *children]


def as_markup(node: Element | str) -> str:
    """An element as HTML text, for a place where the script does not run."""
    if isinstance(node, str):
        return escape(node)
    attributes = ""
    for name, value in node.attributes.items():
        if name != "key":
            attributes += f' {name}="{escape(str(value))}"'
    if node.tag == "img":  # it has no closing tag
        return f"<img{attributes}>"
    content = "".join(as_markup(child) for child in node.children)
    return f"<{node.tag}{attributes}>{content}</{node.tag}>"


def sentence(text: str) -> list[Element | str]:
    """A sentence with its subscripts."""
    return [element("sub", piece) if is_subscript else piece for piece, is_subscript in pieces(text)]


def button(text: str, action: Action, pressed: bool | None = None, label: str | None = None) -> Element:
    """A button. `label` names it if its text does not."""
    return element("button", text, action=action, key=label or text, aria_pressed=pressed, aria_label=label)


def link_to_frame(text: str, index: int) -> Element:
    """A button that shows another frame, which takes no Python."""
    return element("button", text, key=f"frame {index}", data_go=index)


def switch(label: str, options: Iterable[str], chosen: str, action: Callable[[str], Any]) -> Element:
    """One of a few choices, all in view."""
    buttons = [button(option, partial(action, option), pressed=option == chosen) for option in options]
    return element("span", *buttons, key=label, role="group", aria_label=label, class_="switch")


def menu(label: str, options: Mapping[Any, str], chosen: Any, action: Callable[[Any], Any]) -> Element:
    """A menu of values, each with a name that explains itself."""
    value_of = {str(value): value for value in options}  # the browser reports a choice as text

    def choose(text: str) -> Any:
        if text not in value_of:
            return None
        return action(value_of[text])

    entries = [element("option", name, value=str(value)) for value, name in options.items()]
    return element("select", *entries, action=choose, key=label, aria_label=label, value=str(chosen))


def text_box(label: str, value: str, action: Callable[[str], Any], **attributes: Any) -> Element:
    """A line of text that takes effect on Enter, or when it is left."""
    attributes = {"key": label, "aria_label": label, "spellcheck": False, **attributes}
    return element("input", action=action, type="text", value=value, **attributes)


def tick(text: str, on: bool, action: Callable[[bool], Any], label: str | None = None) -> Element:
    """A tick box. `label` names it if its text does not."""
    box = element("input", action=action, key=label or text, aria_label=label, type="checkbox", checked=on)
    return element("label", box, text)


def row(key: str, *controls: Element | str) -> Element:
    """Controls on a line of their own, which wraps, or scrolls if it has very many menus."""
    return element("div", *controls, key=key, class_="strip")


def grid(headings: Sequence[object], rows: Iterable[Sequence[object]]) -> Element:
    """A table of text."""
    head = element("thead", _table_row("th", headings))
    body = element("tbody", *[_table_row("td", cells) for cells in rows])
    return element("table", head, body)


def _table_row(cell_tag: str, values: Sequence[object]) -> Element:
    cells = [element(cell_tag, str(value)) for value in values]
    return element("tr", *cells)
