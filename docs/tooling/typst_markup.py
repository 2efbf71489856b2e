"""Pieces of Markdown that pandoc hands on to Typst. The functions that they call are in book.typ."""

import json
import re
from html import unescape


def raw(code: str) -> str:
    """A block of Typst code, which pandoc leaves as it is."""
    return f"```{{=typst}}\n{code}\n```"


def label(name: str) -> str:
    """A label for the heading that it follows."""
    return f"`<{name}>`{{=typst}}"


def within(function: str, *markdown: str) -> str:
    """Paragraphs of Markdown as the content of a Typst function."""
    return "\n\n".join([raw(f"#{function}["), *markdown, raw("]")])


def with_lead(lead: str, markdown: str) -> str:
    """Text that begins with its name. Above code, the name has a line of its own."""
    markdown = markdown.strip()
    if markdown.startswith("```"):
        return f"{within('lead', lead)}\n\n{markdown}"
    return f"{lead} {markdown}"


def page_arguments(labels: dict[str, str]) -> str:
    """The arguments that ask for the page of each label, after the word that is its key."""
    return ", ".join(f"{word}: <{name}>" for word, name in labels.items())


def see_pages(labels: dict[str, str], own_label: str) -> str:
    """A line that gives the page of each label, and has a label itself."""
    return raw(f"#see({page_arguments(labels)}) <{own_label}>")


def html_output(html: str) -> str:
    """An output in HTML, for book.lua to read."""
    return f"````html-output\n{html}\n````"


def picture(number: str, alt: str, share_of_width: float, caption: str) -> str:
    """A numbered figure. Its `caption` is HTML, with no tag but that for subscripts."""
    content = ""
    for position, piece in enumerate(re.split("</?sub>", caption.strip())):
        text = _string(unescape(piece))
        is_subscript = position % 2 == 1
        content += f"#sub({text})" if is_subscript else f"#{text}"
    return raw(f'#picture("{number}", {_string(alt)}, {share_of_width:.0%})[{content}]')


def _string(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)
