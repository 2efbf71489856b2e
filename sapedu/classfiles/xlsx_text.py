"""The escapes in the texts of an xlsx workbook, where '_x000D_' stands for the character with code 000D."""

import re

ESCAPE = re.compile("_x(?P<code>[0-9A-Fa-f]{4})_")
# XML cannot hold most control characters, halves of surrogate pairs, and the last two of these codes.
# It would also turn a carriage return into a line feed.
NOT_IN_XML = "[\0-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]"
START_OF_FALSE_ESCAPE = (
    "_(?=x[0-9A-Fa-f]{1,4}"  # '_x0041', or '_x41', which LibreOffice takes for the same
    f"(?:_|{NOT_IN_XML}))"  # an underscore, or a character whose own escape will begin with one
)
NEEDS_ESCAPE = re.compile(f"{NOT_IN_XML}|{START_OF_FALSE_ESCAPE}")


def escaped(text: str) -> str:
    """The text as a workbook stores it: 'Bob_x0041_' becomes 'Bob_x005F_x0041_'."""
    return NEEDS_ESCAPE.sub(lambda character: f"_x{ord(character[0]):04X}_", text)


def unescaped(stored: str) -> str:
    """The text that a spreadsheet shows for what a workbook stores."""
    if "_x" not in stored:
        return stored
    text = ESCAPE.sub(lambda escape: chr(int(escape["code"], base=16)), stored)
    # The codes are those of UTF-16, in which it takes two of them to make a character such as an emoji.
    return text.encode("utf-16", errors="surrogatepass").decode("utf-16", errors="replace")
