"""Looking up the seminars that the cells and headings of the preferences file name."""

import re
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import islice
from typing import NamedTuple

from .cells import NO_ANSWER, is_number, normalized, rank_in, words
from .messages import closest_spelling, excerpt, quoted

SEPARATORS = ";,>| "  # One of these stands between the seminars of a list.
NO_LETTER_OR_DIGIT = re.compile(r"[\W_]")
IN_BRACKETS = re.compile(r"\[[^\[\]]*\]|\([^()]*\)|\{[^{}]*\}")  # '[B, A]', '(B, A)' or '{B, A}', not nested
QUOTE_BESIDE_NAME = re.compile(
    r"""(?<![\w])['"]"""  # a quotation mark with no letter before it
    r"""|['"](?![\w])"""  # or with none after it, so that the one in O'Neill stays
)


class GridHeading(NamedTuple):
    """The parts of a heading such as 'Rate this [Poetry]'. A seminar's bare name has the question ''."""

    question: str
    seminar: int


class Catalogue:
    """The seminars in order, each known by its code and by its name. Both may hold punctuation."""

    def __init__(self, names: Sequence[str], codes: Sequence[str], closed: Iterable[int], file: str) -> None:
        self.names = names
        self.codes = codes
        self.file = file
        self.open = sorted(set(range(len(names))) - set(closed))

        # A spreadsheet may have dropped the zeros from '007'. If two spellings clash, the later one wins.
        unpadded_codes = [code.lstrip("0") if code.isdigit() else "" for code in codes]
        self._seminar_called: dict[str, int] = {}
        for spellings in (unpadded_codes, names, codes):
            for b, spelling in enumerate(spellings):
                if spelling:
                    self._seminar_called[normalized(spelling)] = b

        # A separator cuts no seminar's own name into more parts than this.
        self._most_parts = {}
        for separator in SEPARATORS:
            counts = [name.count(separator) for name in self._seminar_called]
            self._most_parts[separator] = 1 + max(counts, default=0)

        self.count_in = cache(self._count_in)  # Many cells are alike.

    def find(self, text: str) -> int | None:
        """The seminar that has this code or name."""
        return self._seminar_called.get(normalized(text))

    def knows(self, text: str) -> bool:
        """Whether some seminar has this code or name."""
        return normalized(text) in self._seminar_called

    def in_heading(self, heading: str, loose: bool = False) -> GridHeading | None:
        """The question and the seminar in 'Question [Seminar]' or 'Seminar'.

        If `loose`, any heading will do that starts or ends with a seminar.
        """
        splits = [("", heading)]
        if heading.endswith("]"):
            for bracket in re.finditer(r"\[", heading):
                splits.append((heading[: bracket.end()], heading[bracket.end() : -1]))
        if loose and not rank_in(heading):  # 'Choice 2' is not about the seminar with the code 2.
            splits += _loose_splits(heading)
        for question, name in splits:
            b = self.find(name)
            if b is not None:
                return GridHeading(question, b)
        return None

    def _count_in(self, text: str) -> int:
        """About how many seminars a cell lists."""
        return max(self._count_with(text, separator) for separator in SEPARATORS)

    def _count_with(self, text: str, separator: str) -> int:
        known = [self.knows(part) for part in self.split(text, separator)]
        if separator == " " and not all(known):
            return 0  # A sentence is no list.
        return sum(known)

    def mostly_in(self, cells: Iterable[str]) -> bool:
        """Whether at least half of the first 200 answers in these cells name a seminar."""
        all_answers = (cell for cell in cells if normalized(cell) not in NO_ANSWER)
        answers = list(islice(all_answers, 200))
        naming_seminars = sum(self.count_in(answer) > 0 for answer in answers)
        return bool(answers) and naming_seminars >= len(answers) / 2

    def mostly_in_words(self, cells: Iterable[str]) -> bool:
        """Like `mostly_in`, but without the numbers, which may be a seminar's code by chance."""
        return self.mostly_in(cell for cell in cells if not is_number(cell))

    def best_separator(self, lists: list[str]) -> str:
        """The separator that cuts the most seminars out of these cells."""

        def seminars_found(separator: str) -> int:
            return sum(self._count_with(text, separator) for text in lists)

        return max(SEPARATORS, key=seminars_found)

    def split(self, text: str, separator: str, prefer_long_names: bool = True) -> list[str]:
        """Cut 'B;A;C;' or '[B, A]' at each separator, but keep together the parts that make up a name."""
        if IN_BRACKETS.fullmatch(text) and not self.knows(text):
            text = QUOTE_BESIDE_NAME.sub("", text[1:-1])
        parts = text.split(separator)
        choose = max if prefer_long_names else min

        names = []
        start = 0
        while start < len(parts):
            last_end = min(start + self._most_parts[separator], len(parts))
            ends = range(start + 1, last_end + 1)
            ends_of_names = [end for end in ends if self.knows(separator.join(parts[start:end]))]
            end = choose(ends_of_names, default=start + 1)
            name = separator.join(parts[start:end]).strip()
            if name:
                names.append(name)
            start = end
        return names

    def nearest(self, text: str) -> str | None:
        """The seminar that a text may mean: one that it contains, that it misspells, or that it shortens."""
        names = [name for name in dict.fromkeys([*self.codes, *self.names]) if not name.isdigit()]
        words_of_text = set(words(text))
        contained = [name for name in names if words(name) and set(words(name)) <= words_of_text]
        if contained:
            return max(contained, key=len)
        spelled_alike = closest_spelling(text, names)
        if spelled_alike:
            return spelled_alike
        if len(text) <= 2:
            return None
        return min((name for name in names if normalized(name).startswith(normalized(text))), default=None)

    def explain_unknown(self, name: str) -> str:
        """The cause to give for a name that is no seminar's."""
        if self.count_in(name) > 1:
            return f"{quoted(name)} names several seminars, where one is expected."
        nearest = self.nearest(name)
        hint = f"Did you mean {quoted(nearest)}?" if nearest else f"Its seminars are {excerpt(self.codes)}."
        return f"unknown seminar {quoted(name)}: it is not in {self.file}. {hint}"


def _loose_splits(heading: str) -> list[tuple[str, str]]:
    """Each way to cut a heading into a question and a name, on either side. The longest name comes first."""
    name_last = []
    name_first = []
    for gap in NO_LETTER_OR_DIGIT.finditer(heading):
        before = heading[: gap.start()]
        after = heading[gap.end() :]
        name_last.append((before, after))
        name_first.append((after, before))
    return sorted(name_last + name_first, key=lambda split: len(split[1]), reverse=True)
