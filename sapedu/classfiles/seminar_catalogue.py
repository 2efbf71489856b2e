"""Finding the seminars in the cells and headings of the preferences file."""

import re
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import islice

from .cells import NO_ANSWER, closest, excerpt, key, quoted, rank_in, words

MARKS = ";,>| "  # what may stand between the seminars of a list


class Catalogue:
    """The seminars in order, each known by its code and by its name. Both may hold punctuation."""

    def __init__(self, names: Sequence[str], codes: Sequence[str], closed: Iterable[int], file: str) -> None:
        self.names, self.codes, self.file = names, codes, file
        self.open = sorted(set(range(len(names))) - set(closed))
        unpadded = [code.lstrip("0") if code.isdigit() else "" for code in codes]
        self._index = {key(s): b for known in (unpadded, names, codes) for b, s in enumerate(known) if s}
        self._most_parts = {m: 1 + max((name.count(m) for name in self._index), default=0) for m in MARKS}
        self.mentioned = cache(self._mentioned)

    def find(self, text: str) -> int | None:
        return self._index.get(key(text))

    def in_heading(self, heading: str, loose: bool = False) -> tuple[str, int] | None:
        """The question and the seminar in 'Question [Seminar]'. A bare name has the question ''.

        If `loose`, any heading will do that starts or ends with a seminar.
        """
        ways = [("", heading)]
        if heading.endswith("]"):
            ways += [(heading[: at.end()], heading[at.end() : -1]) for at in re.finditer(r"\[", heading)]
        if loose and not rank_in(heading):
            cuts = [(heading[: at.start()], heading[at.end() :]) for at in re.finditer(r"[\W_]", heading)]
            ways += sorted([*cuts, *(cut[::-1] for cut in cuts)], key=lambda way: -len(way[1]))
        return next(((question, b) for question, name in ways if (b := self.find(name)) is not None), None)

    def _mentioned(self, text: str) -> int:
        """About how many seminars a cell lists."""
        return max(self._count(text, mark) for mark in MARKS)

    def fills(self, cells: Iterable[str]) -> bool:
        """Whether at least half of the first answers name a seminar."""
        answers = list(islice((cell for cell in cells if key(cell) not in NO_ANSWER), 200))
        return bool(answers) and 2 * sum(self.mentioned(cell) > 0 for cell in answers) >= len(answers)

    def separator(self, lists: list[str]) -> str:
        """The mark that cuts the most seminars out of these cells."""
        return max(MARKS, key=lambda mark: sum(self._count(text, mark) for text in lists))

    def _count(self, text: str, mark: str) -> int:
        known = [self.find(part) is not None for part in self.split(text, mark)]
        return sum(known) if mark != " " or all(known) else 0  # a sentence is no list

    def split(self, text: str, mark: str, longest: bool = True) -> list[str]:
        """Cut 'B;A;C;' or '[B, A]' at each mark, but keep together the parts that make up a name."""
        if re.fullmatch(r"\[[^\[\]]*\]", text) and self.find(text) is None:
            text = re.sub(r"""(?<![\w])['"]|['"](?![\w])""", "", text[1:-1])
        parts, found, start = text.split(mark), [], 0
        while start < len(parts):
            ends = range(start + 1, min(start + self._most_parts[mark], len(parts)) + 1)
            fitting = [end for end in ends if self.find(mark.join(parts[start:end])) is not None]
            end = (max if longest else min)(fitting, default=start + 1)
            if name := mark.join(parts[start:end]).strip():
                found.append(name)
            start = end
        return found

    def nearest(self, text: str) -> str | None:
        """The seminar that a text may mean: one that it holds or shortens, or one spelled much alike."""
        known = [name for name in dict.fromkeys([*self.codes, *self.names]) if not name.isdigit()]
        given = set(words(text))
        held = [name for name in known if words(name) and set(words(name)) <= given]
        shortened = [name for name in known if len(text) > 2 and key(name).startswith(key(text))]
        return max(held, key=len, default=None) or closest(text, known) or min(shortened, default=None)

    def unknown(self, name: str) -> str:
        """The cause to give for a name that is no seminar's."""
        near = self.nearest(name)
        hint = f" Did you mean {quoted(near)}?" if near else f" Its seminars are {excerpt(self.codes)}."
        return f"unknown seminar {quoted(name)}: it is not in {self.file}.{hint}"
