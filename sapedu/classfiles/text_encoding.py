"""From the bytes of a text file to its text. The file does not say which encoding it is in."""

import re
from collections.abc import Iterable
from contextlib import suppress

from .cells import normalized
from .errors import Unreadable
from .sheets import SAVE_AS

BYTE_ORDER_MARK = "\ufeff"
UNDECODABLE = "\ufffd"  # With errors="replace", Python puts this for bytes that it cannot decode.
# A code page is an old encoding with one byte for each character. On a tie, the first of these wins.
CODE_PAGES = {
    "cp1252": "Windows Western European",
    "cp1250": "Windows Central European",
    "cp1251": "Windows Cyrillic",
    "mac_roman": "Mac Roman",
    "cp850": "DOS Western European",
}
NOT_ASCII = re.compile(rb"[\x80-\xff]")
WORD = re.compile(rb"[A-Za-z\x80-\xff]{2,}")  # Any byte outside ASCII may be a letter.
BETWEEN_WORDS = re.compile(r"[\s–—’]")  # a space, a dash or an apostrophe


def decode(data: bytes, expected_names: Iterable[str]) -> tuple[str, list[str]]:
    """The text, and a warning if its encoding is a guess."""
    text = _decode_unicode(data)
    if text is not None:
        return text, []
    page = _guess_code_page(data, expected_names)
    warning = (
        f"The text is not UTF-8, and {CODE_PAGES[page]} ({page}) is a guess. "
        "If names look wrong, save the file as CSV UTF-8."
    )
    return data.decode(page), [warning]


def _decode_unicode(data: bytes) -> str | None:
    """The text, if it is in UTF-8, UTF-16 or UTF-32."""
    # UTF-32 comes before UTF-16, because its byte-order mark may begin with that of UTF-16.
    for encoding in ("utf-8", "utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be"):
        if data.startswith(BYTE_ORDER_MARK.encode(encoding)):
            try:
                return data.decode(encoding).lstrip(BYTE_ORDER_MARK)
            except UnicodeDecodeError as error:
                row = data[: error.start].decode(encoding).count("\n") + 1
                raise Unreadable(f"the {encoding.upper()} text is damaged here. {SAVE_AS}", row) from None

    with suppress(UnicodeDecodeError):
        return data.decode(_encoding_without_mark(data))
    return None


def _encoding_without_mark(data: bytes) -> str:
    """In UTF-16, every second byte of an English text is 0. Any other text may be in UTF-8."""
    start = data[:2000]
    zeros_at_even_places = start[0::2].count(0)
    zeros_at_odd_places = start[1::2].count(0)
    if abs(zeros_at_even_places - zeros_at_odd_places) <= len(start) / 8:
        return "utf-8"
    return "utf-16-be" if zeros_at_even_places > zeros_at_odd_places else "utf-16-le"


def _guess_code_page(data: bytes, expected_names: Iterable[str]) -> str:
    """The code page that makes the most expected names of the words, and then the fewest garbled ones."""
    accented_words = {word for word in WORD.findall(data[:500_000]) if not word.isascii()}
    expected = normalized(" ".join(expected_names))

    def plausibility(page: str) -> tuple[int, int]:
        decoded = []
        for word in accented_words:
            parts = BETWEEN_WORDS.split(word.decode(page, errors="replace"))
            decoded += [part for part in parts if not part.isascii()]
        recognised = sum(normalized(word) in expected for word in decoded)
        garbled = sum(_is_garbled(word, page) for word in decoded)
        return recognised, -garbled

    used_bytes = bytes(set(data))
    possible = [page for page in CODE_PAGES if UNDECODABLE not in used_bytes.decode(page, errors="replace")]
    page = max(possible, key=plausibility)
    _check_code_page(page, accented_words)
    return page


def _check_code_page(page: str, accented_words: set[bytes]) -> None:
    """Refuse the best code page if half of the words are in another script, or are UTF-8 after all."""
    in_another_script = 0
    in_utf8 = 0
    for word in accented_words:
        if _is_garbled(word.decode(page), page) and len(NOT_ASCII.findall(word)) > 2:
            in_another_script += 1
        if UNDECODABLE not in word.decode("utf-8", errors="replace"):
            in_utf8 += 1
    if accented_words and max(in_another_script, in_utf8) >= len(accented_words) / 2:
        raise Unreadable(f"the file is binary, damaged, or in an unknown encoding. {SAVE_AS}")


def _is_garbled(word: str, page: str) -> bool:
    """A real word has letters of one alphabet, and no capital in its middle."""
    word = word.strip("“”„‘«»…")
    has_usual_case = word.islower() or word.istitle() or word.isupper()
    has_latin_letter = any(letter.isascii() for letter in word)
    should_be_latin = page != "cp1251"
    return not (word.isalpha() and has_usual_case and has_latin_letter == should_be_latin)
