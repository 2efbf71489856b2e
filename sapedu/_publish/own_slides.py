"""Checks on the HTML of a lecturer's own slide: that it needs no other file, and that it is not too full."""

import math
import mimetypes
from base64 import b64encode
from pathlib import Path
from urllib.parse import unquote, urlsplit

from bs4 import BeautifulSoup, Tag

IMAGE_STYLE = "max-width:100%;max-height:15em;object-fit:contain;"  # in em, to shrink with the slide's type
MOST_LINES_IN_A_LECTURE = 20
MOST_LINES_IN_A_LESSON = 27  # which has smaller type, and more code
LETTERS_PER_LINE = 110
LINES_PER_IMAGE = 12


def standing_alone(html: str, folder: Path) -> tuple[str, set[str]]:
    """A slide's HTML with the local files that it shows inside it, and what will not work in the hall."""
    slide = BeautifulSoup(html, "html.parser")
    problems = []
    for element in slide.select("[src]"):
        problems.append(_embed(element, folder))
    for sheet in slide.select("link[href]"):
        problems.append(f"The style sheet {sheet['href']} is not in the deck.")
    if slide.select("pre.mermaid"):
        problems.append("A Mermaid diagram is shown as its text. Put it in as an image.")
    for link in slide.select("a[href]"):
        problems.append(_check_link(link))
    for image in slide.select("img:not(.picture img)"):
        image["style"] = IMAGE_STYLE + str(image.get("style", ""))
    return str(slide), {problem for problem in problems if problem}


def _embed(element: Tag, folder: Path) -> str | None:
    """Put the file that an element shows into the element, or say why that cannot be done."""
    address = str(element["src"])
    if address.startswith("data:"):
        return None
    if address.lower().startswith(("http:", "https:", "//")):
        return f"{address} shows only with a network. Save it beside the notebook, and name that file."
    name = unquote(address).removeprefix("file://")
    file = folder / name
    try:
        content = file.read_bytes()
    except (OSError, ValueError):
        name = name.removeprefix("./")
        element.replace_with(f"[{name} is missing]")
        return f"{name} is missing or cannot be read, and the slide says so in its place."
    media_type, _ = mimetypes.guess_type(file.name)
    element["src"] = f"data:{media_type or 'application/octet-stream'};base64,{b64encode(content).decode()}"
    return None


def _check_link(link: Tag) -> str | None:
    """A link to a notebook becomes plain text, since a browser cannot show one."""
    address = str(link["href"])
    is_to_slide = address.startswith("#/")  # as in #/7
    is_to_web = address.startswith("//") or ":" in address.partition("/")[0]
    if is_to_slide or is_to_web:
        return None
    file = urlsplit(address).path
    if not file or file.endswith(".ipynb"):
        link.unwrap()
        return "A link to a notebook or to a heading cannot work in a deck, so it is plain text."
    return f"The link to {unquote(file)} works only while that file goes along with the deck."


def is_crowded(html: str) -> bool:
    """Whether a slide seems too full. Only a browser can measure it, so this estimates its lines."""
    slide = BeautifulSoup(html, "html.parser")
    for unseen in slide.select("aside.notes, .on-paper, script, style, details:not([open])"):
        unseen.extract()
    lines = len(slide.select("tr")) + LINES_PER_IMAGE * len(slide.select("img:not(.shown img)"))
    for table in slide.select("table"):
        table.extract()
    letters_per_line = LETTERS_PER_LINE
    if slide.select(".lecture:not(.wide, .words-only)"):  # the words have half of the slide
        letters_per_line //= 2
    for line in slide.get_text().splitlines():
        lines += math.ceil(len(line.strip()) / letters_per_line)
    most_lines = MOST_LINES_IN_A_LECTURE if slide.select(".lecture") else MOST_LINES_IN_A_LESSON
    return lines > most_lines
