"""Loading a CSV or TSV file: finding its delimiter, and cutting its text into cells."""

import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import islice, takewhile
from typing import NamedTuple

from .cells import tidy
from .errors import Unreadable
from .sheets import MOST_ROWS, SAVE_AS, Row, Sheet, check_size
from .text_encoding import decode

DELIMITERS = "\t,;|"  # On a tie, the first of these wins.
DOS_END_OF_FILE = "\x1a"

# PDF, RTF, XML and HTML files begin like this.
START_OF_DOCUMENT = re.compile(r"\s*(%PDF|\{\\rtf|<(\?xml|!doctype|html|table))", flags=re.IGNORECASE)
CONTROL_CHARACTER = re.compile(r"[\0-\x08]")
DECLARED_DELIMITER = re.compile(
    r'"?sep=(?P<delimiter>.)"?'  # Excel's 'sep=;', perhaps in quotation marks
    r"[,;\t ]*(\r\n|\r|\n)",  # empty cells, and the end of the line
    flags=re.IGNORECASE,
)
LINE = re.compile(
    r"[^\r\n]*(?:\r\n|\r|\n)"  # a line with its line break
    r"|[^\r\n]+"  # a last line without one
)
# This matches once in each line that has more than spaces, delimiters and quotation marks.
FILLED_LINE = re.compile(r'[^\s,;|"][^\r\n]*')
COMMENT = re.compile(
    r"(?<![^\r\n]) *"  # the start of a line
    r"(#(?!\d)|//)"  # '#' or '//', but not '#12'
    r'([^\r\n"]|"[^\r\n"]*")*'  # the rest of the line, up to a lone quotation mark, which may close a cell
)
TAB_BETWEEN_WORDS = re.compile(r'[^\s,;|"]\t+[^\s,;|]')  # A tab beside a delimiter is only padding.


def read_csv(data: bytes, expected_names: Iterable[str]) -> Sheet:
    """The sheet in a text file. Names that are expected in it help to guess its encoding."""
    text, warnings = decode(data, expected_names)
    _check_is_plain_text(text, encoding_is_guessed=bool(warnings))
    text = text.rstrip(DOS_END_OF_FILE)

    declaration = DECLARED_DELIMITER.match(text)
    if declaration:
        delimiter = declaration["delimiter"]
        text = text[declaration.end() :]  # Excel hides this line, and does not count it as a row.
    else:
        delimiter = _guess_delimiter(text[:500_000])

    filled_lines = islice(FILLED_LINE.finditer(text), MOST_ROWS + 1)
    check_size(rows=sum(1 for _ in filled_lines), cells=text.count(delimiter))
    return Sheet(_read_rows(text, delimiter), delimiter=delimiter, warnings=warnings)


def _check_is_plain_text(text: str, encoding_is_guessed: bool) -> None:
    if START_OF_DOCUMENT.match(text):
        raise Unreadable(f"this is a document or a web page, not a table. {SAVE_AS}")
    start = text[:10_000]
    # Nearly any bytes can be decoded with some code page, so a guessed text is judged more strictly.
    most_controls = len(start) / 50 if encoding_is_guessed else len(start) / 10
    if len(CONTROL_CHARACTER.findall(start)) > most_controls or "\0" * 4 in text:
        raise Unreadable(f"this is a binary or damaged file, not a table. {SAVE_AS}")


def _read_rows(text: str, delimiter: str) -> list[Row]:
    """The rows that are not empty."""
    rows = []
    number = 0
    try:
        for number, record in enumerate(_records(text, delimiter, strict=True), start=1):
            cells = list(map(tidy, record))
            if any(cells):
                rows.append(Row(number, cells))
    except csv.Error:
        cause = "a quotation mark is out of place or never closed, or a cell is far too long."
        if '" "' in text:
            cause += " Columns cannot be separated by spaces: put commas, semicolons or tabs between them."
        raise Unreadable(cause, row=number + 1) from None
    return rows


def _records(text: str, delimiter: str, strict: bool) -> Iterator[list[str]]:
    """The cells of each row, as the csv module cuts them."""
    text = _without_spaces_after_quoted_cells(text, delimiter)
    lines = (line[0] for line in LINE.finditer(text))
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=strict)


def _without_spaces_after_quoted_cells(text: str, delimiter: str) -> str:
    """The csv module allows no spaces between a closing quotation mark and the end of its cell."""
    borders = rf"{re.escape(delimiter)}\r\n"
    last_spaces = rf"[ \xa0]+(?![^{borders}])"
    if not re.search(f'"{last_spaces}', text):
        return text
    quoted_cell = rf'(?<![^{borders}]) *"[^"]*(?:""[^"]*)*"'  # Each is matched whole, so its inside is kept.
    return re.sub(f"({quoted_cell})(?:{last_spaces})?", r"\1", text)


def _guess_delimiter(text: str) -> str:
    """The delimiter that splits the most rows evenly."""
    without_comments = COMMENT.sub("", text)
    top_comments = "\n".join(takewhile(COMMENT.match, text.splitlines()))
    with_top_comments = f"{top_comments}\n{without_comments}"
    has_tab_between_words = bool(TAB_BETWEEN_WORDS.search(without_comments))

    def evidence(delimiter: str) -> tuple[int, int, bool, int]:
        """Each entry breaks a tie in the entries before it."""
        body = _try_delimiter(without_comments, delimiter)
        whole = _try_delimiter(with_top_comments, delimiter)  # One of these comments may be the header.
        is_likely_tab = delimiter == "\t" and has_tab_between_words  # A cell seldom holds a tab.
        return body.score, whole.score, is_likely_tab, whole.usual_width

    return max(DELIMITERS, key=evidence)


class Trial(NamedTuple):
    """How a delimiter splits the first rows of a text."""

    score: int  # Each row that is split scores 1, and another 1 if it has the usual width.
    usual_width: int


def _try_delimiter(text: str, delimiter: str) -> Trial:
    rows_of_width: Counter[int] = Counter()
    with suppress(csv.Error):
        for cells in islice(_records(text, delimiter, strict=False), 5000):
            if len(cells) > 1:
                rows_of_width[len(cells)] += 1
    if not rows_of_width:
        return Trial(score=0, usual_width=0)
    usual_width, usual_rows = rows_of_width.most_common(1)[0]
    return Trial(score=rows_of_width.total() + usual_rows, usual_width=usual_width)
