"""Loading a CSV or TSV file: its encoding, its delimiter and its cells."""

import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import islice, takewhile

from .cells import key, tidy
from .errors import Unreadable
from .sheets import MOST_ROWS, SAVE_AS, Row, Sheet, check_size

CODE_PAGES = {
    "cp1252": "Windows Western European",
    "cp1250": "Windows Central European",
    "cp1251": "Windows Cyrillic",
    "mac_roman": "Mac Roman",
    "cp850": "DOS Western European",
}
# A line that starts with # or //. It stops short of a lone quotation mark, which may close a cell.
COMMENT = re.compile(r'(?<![^\r\n]) *(#(?!\d)|//)([^\r\n"]|"[^\r\n"]*")*')


def read_text(data: bytes, expected: Iterable[str]) -> Sheet:
    """The table in a text. The names `expected` in it help to tell one code page from another."""
    text, guesses = _decode(data, expected)
    if re.match(r"\s*(%PDF|\{\\rtf|<(\?xml|!doctype|html|table))", text, re.IGNORECASE):
        raise Unreadable(f"this is a document or a web page, not a table. {SAVE_AS}")
    start = text[:10_000]
    controls = len(re.findall(r"[\0-\x08]", start))
    if controls > len(start) / (50 if guesses else 10) or "\0" * 4 in text:
        raise Unreadable(f"this is a binary or damaged file, not a table. {SAVE_AS}")
    return _delimited(text.rstrip("\x1a"), guesses)


def _decode(data: bytes, expected: Iterable[str]) -> tuple[str, list[str]]:
    for encoding in ("utf-8", "utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be"):
        if data.startswith("\ufeff".encode(encoding)):
            try:
                return data.decode(encoding).lstrip("\ufeff"), []
            except UnicodeDecodeError as error:
                row = data[: error.start].decode(encoding).count("\n") + 1
                raise Unreadable(f"the {encoding.upper()} text is damaged here. {SAVE_AS}", row) from None
    even, odd = data[:2000:2].count(0), data[1:2000:2].count(0)
    with suppress(UnicodeDecodeError):
        if abs(even - odd) > len(data[:2000]) / 8:
            return data.decode("utf-16-be" if even > odd else "utf-16-le"), []
        return data.decode("utf-8"), []
    accented = {word for word in re.findall(rb"[A-Za-z\x80-\xff]{2,}", data[:500_000]) if not word.isascii()}
    names = key(" ".join(expected))

    def plausibility(page: str) -> tuple[int, int]:
        spelled = [part for word in accented for part in re.split(r"[\s–—’]", word.decode(page, "replace"))]
        spelled = [word for word in spelled if not word.isascii()]
        return sum(key(word) in names for word in spelled), -sum(_garbled(word, page) for word in spelled)

    usable = [page for page in CODE_PAGES if "\ufffd" not in bytes(set(data)).decode(page, "replace")]
    page = max(usable, key=plausibility)
    foreign = sum(
        _garbled(word.decode(page), page) and len(re.findall(rb"[\x80-\xff]", word)) > 2 for word in accented
    )
    partly_utf8 = sum("\ufffd" not in word.decode("utf-8", "replace") for word in accented)
    if accented and 2 * max(foreign, partly_utf8) >= len(accented):
        raise Unreadable(f"the file is binary, damaged, or in an unknown encoding. {SAVE_AS}")
    guess = f"The text is not UTF-8, and {CODE_PAGES[page]} ({page}) is a guess."
    return data.decode(page), [f"{guess} If names look wrong, save the file as CSV UTF-8."]


def _garbled(word: str, page: str) -> bool:
    """A real word has letters of one alphabet and no capital in its middle."""
    word = word.strip("“”„‘«»…")
    has_latin = any(letter.isascii() for letter in word)
    cased = word.islower() or word.istitle() or word.isupper()
    return not (word.isalpha() and cased and has_latin != (page == "cp1251"))


def _delimited(text: str, guesses: list[str]) -> Sheet:
    declared = re.match(r'"?sep=(.)"?[,;\t ]*(\r\n|\r|\n)', text, re.IGNORECASE)
    if declared:
        text = text[declared.end() :]  # Excel hides this line, and does not count it as a row
    delimiter = declared[1] if declared else _delimiter(text[:500_000])
    filled = re.finditer(r'[^\s,;|"][^\r\n]*', text)
    check_size(rows=sum(1 for _ in islice(filled, MOST_ROWS + 1)), cells=text.count(delimiter))
    rows, number = [], 0
    try:
        for number, cells in enumerate(_records(text, delimiter), 1):
            if any(cells := list(map(tidy, cells))):
                rows.append(Row(number, cells))
    except csv.Error:
        cause = "a quotation mark is out of place or never closed, or a cell is far too long."
        raise Unreadable(cause, number + 1) from None
    return Sheet(rows, delimiter=delimiter, guesses=guesses)


def _records(text: str, delimiter: str, strict: bool = True) -> Iterator[list[str]]:
    text = re.sub(rf'"[ \xa0]+(?=[{re.escape(delimiter)}\r\n]|$)', '"', text)
    lines = (line[0] for line in re.finditer(r"[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+", text))
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=strict)


def _delimiter(text: str) -> str:
    """The mark that splits the most rows evenly. Comments at the top break a tie: one may be the header."""
    plain = COMMENT.sub("", text)
    top = "\n".join(takewhile(COMMENT.match, text.splitlines()))
    tabbed = re.search(r'[^\s,;|"]\t+[^\s,;|]', plain)  # between two words, and so not as padding

    def merit(mark: str) -> tuple[int, int, bool, int]:
        (evenly, _), (with_top, width) = _regularity(plain, mark), _regularity(f"{top}\n{plain}", mark)
        return evenly, with_top, bool(tabbed) and mark == "\t", width  # a cell seldom holds a tab

    return max("\t,;|", key=merit)


def _regularity(text: str, delimiter: str) -> tuple[int, int]:
    """How many of the first rows this delimiter splits, and how evenly; then into how many cells."""
    widths: Counter[int] = Counter()
    with suppress(csv.Error):
        records = _records(text, delimiter, strict=False)
        widths.update(len(cells) for cells in islice(records, 200) if len(cells) > 1)
    width, times = widths.most_common(1)[0] if widths else (0, 0)
    return widths.total() + times, width
