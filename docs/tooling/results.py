"""The lessons' numbered results as boxes with titles, since the website's search looks at titles."""

import re

# A quotation that begins with a name in bold, such as "**Lemma 4.**" or "**Theorem 13.4.**".
RESULT = re.compile(
    r"""
    ^>\ \*\*
    (?P<name> (?:Definition|Lemma|Theorem|Corollary|Claim|Proposition) \ \d+ (?:\.\d+)? )
    \.?\*\*\ ?
    (?P<statement> .* (?:\n>.*)* )
    """,
    re.MULTILINE | re.VERBOSE,
)
QUOTATION_MARK = re.compile(r"^> ?", re.MULTILINE)


def with_titled_results(markdown: str, lesson: str) -> str:
    """The Markdown with a box for each result. `lesson` keeps the boxes' addresses unique in the site."""

    def box(result: re.Match[str]) -> str:
        name = result["name"]
        address = re.sub(r"\W", "-", f"result {lesson} {name}").lower()  # website.js looks for "result-"
        statement = QUOTATION_MARK.sub("", result["statement"])
        return f"````{{admonition}} {name}\n:name: {address}\n:class: result\n\n{statement}\n````"

    return RESULT.sub(box, markdown)
