"""The README and the pages of docs/ that the website publishes."""

import re
from pathlib import Path

# Any other page of docs/ stays in the repository.
GUIDES = [
    "installing",
    "teaching",
    "marking",
    "exams",
    "publishing",
    "exercises",
    "widgets",
    "class-files",
    "library",
    "speed",
    "contributing",
    "writing-lessons",
]
WHEEL = "sapedu-VERSION-py3-none-any.whl"  # as docs/installing.md writes it


def manual(root: Path, wheel: str) -> dict[str, str]:
    """Each page's path and its Markdown. `wheel` is the path of that file in the site."""
    names = ["README.md"] + [f"docs/{name}.md" for name in GUIDES]
    pages = {name: (root / name).read_text("utf-8") for name in names}
    pages["README.md"] = pages["README.md"].replace("# sapedu", "# Getting started", 1)
    pages["docs/installing.md"] = _with_wheel(pages["docs/installing.md"], wheel)
    unlisted = [page.name for page in root.glob("docs/*.md") if page.stem not in GUIDES]
    return {name: _without_links(text, unlisted) for name, text in pages.items()}


def _with_wheel(text: str, wheel: str) -> str:
    """The wheel gets its real name, which is a link where it stands alone."""
    linked = text.replace(f"`{WHEEL}`", f'<a href="../{wheel}" download>{WHEEL}</a>')
    return linked.replace(WHEEL, Path(wheel).name)


def _without_links(text: str, unlisted: list[str]) -> str:
    """A link to a page that is not published becomes its words alone."""
    for name in unlisted:
        address = rf"(docs/)?{re.escape(name)}(#.*?)?"
        link = rf"\[(?P<words>[^]]*)\]\({address}\)"
        text = re.sub(link, r"\g<words> (in the repository)", text)
    return text
