"""Made-up classes whose truth is known, written to files with the quirks that real ones have."""

import csv
import io
import random
from dataclasses import dataclass, field

FIRST = ["Ada", "Bo", "Cy", "Di", "Eli", "Fay", "Gus", "Hal", "Ida", "Jo", "Kit", "Lu", "Mo", "Nia"]
LAST = ["Quill", "Thimble", "Marrow", "Example", "Sample", "Specimen", "Figment", "Dummy", "Standin"]
LAST += ["Madeup", "Nobody", "Fable", "Mockup", "Placeholder"]
SEMINARS = ["Kites", "Moss", "Runes", "Glassblowing", "Tides", "Old Maps", "Yodelling"]
SPLIT_NAMES = [("Nom", "Prenom"), ("Sukunimi", "Etunimi"), ("Surname", "Imię"), ("Apellido", "Nombre")]
WORDS = [("Impossible", "Fine", "Keen"), ("ungern", "egal", "gern"), ("Meh", "No preference", "Wow")]
SPELLINGS = ["{} (Room 4)", "Seminar: {}", "{}e"]
LAYOUTS = ["choices", "foreign choices", "no header", "list", "words", "points", "wishes", "transposed"]


@dataclass
class MadeUp:
    """Two files, and what their owner knows."""

    profits: dict = field(default_factory=dict)  # by the set of words in each student's name
    sizes: list = field(default_factory=list)
    scale: dict = field(default_factory=dict)
    headings: dict = field(default_factory=dict)  # of the sizes
    said: dict = field(default_factory=dict)  # the arguments of the first call
    quirks: set = field(default_factory=set)
    preferences: str = ""
    seminars: str = ""

    def has(self, quirk, chance, rng):
        """Draw whether the class has a quirk."""
        if rng.random() < chance:
            self.quirks.add(quirk)
        return quirk in self.quirks


def made_up(seed):
    rng, made = random.Random(seed), MadeUp()
    layout = rng.choice(LAYOUTS)
    made.quirks.add(layout)
    count = rng.randint(4, 14)
    last = rng.sample(LAST, count)
    if made.has("namesakes", 0.5, rng):
        last = rng.choices(last[: count // 2], k=count)
    people = list(zip(rng.sample(FIRST, count), last))
    seminars = rng.sample(SEMINARS, rng.randint(4, 7))
    made.seminars = as_text(seminar_rows(made, seminars, count, rng), rng.choice(",;\t"))
    rows = preference_rows(made, layout, people, seminars, rng)
    delimiter = rng.choice(",;\t")
    if layout in ("choices", "no header", "points") and made.has("spaces", 0.15, rng):
        lines = [" ".join(map(str, row)) for row in rows]
    else:
        lines = as_text(rows, delimiter).splitlines()
    if made.has("comment", 0.3, rng):
        lines.insert(rng.randint(0, len(lines)), "# came late, asked by mail, added by hand")
    made.preferences = "\n".join(lines)
    return made


def as_text(rows, delimiter):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator="\n").writerows(rows)
    return text.getvalue()


def seminar_rows(made, seminars, students, rng):
    made.headings = {"max": rng.choice(["max", "capacity", "Obergrenze", "Enintään"])}
    if made.has("min", 0.6, rng):
        made.headings["min"] = rng.choice(["min", "min", "Untergrenze"])
    if made.has("active", 0.4, rng):
        made.headings["active"] = rng.choice(["active", "spring"])
    roles = [role for role in ("min", "max", "active") if role in made.headings]
    rows = [["seminar", *(made.headings[role] for role in roles)]]
    no_limit = rng.choice(["", "unlimited", "No limit"]) if made.has("no limit", 0.3, rng) else None
    unlimited, inactive = rng.sample(seminars, 2)
    for name in seminars:
        low, high = rng.randint(2, 3) if "min" in roles else 1, rng.randint(4, 12)
        cells = {"min": low, "max": high, "active": "no" if name == inactive else "yes"}
        if name == unlimited and no_limit is not None:
            cells["max"], high = no_limit, students
        closed = name == inactive and "active" in roles
        made.sizes.append([0] if closed else [0, *range(low, min(high, students) + 1)])
        rows.append([name, *(cells[role] for role in roles)])
    if made.headings.get("active") == "spring":  # nothing but its owner can tell what this means
        made.said = {"sizes": {"active": "spring"}}
    return rows


def preference_rows(made, layout, people, seminars, rng):
    spelling = {name: name for name in seminars}
    if made.has("spelling", 0.15, rng):
        pattern = rng.choice(SPELLINGS)
        spelling |= {name: pattern.format(name) for name in rng.choice([seminars, seminars[:1]])}
    made.scale = {word: points for points, word in enumerate(rng.choice(WORDS))}
    split = layout != "transposed" and made.has("split name", 0.6, rng)
    if layout not in ("transposed", "wishes") and made.has("repeat", 0.3, rng):
        people = [rng.choice(people), *people]  # the later row counts
    rows = []
    for first, last in people:
        answers, profits = answers_of_one(made, layout, seminars, spelling, rng)
        made.profits[frozenset([first, last])] = profits
        name = [last, first] if split else [f"{first} {last}"]
        rows += [name + cells for cells in answers]
    asked = {
        "foreign choices": ["Eka", "Toka", "Kolmas"],
        "list": ["Ranking"],
        "words": list(spelling.values()),
        "points": [f"Points [{spelling[name]}]" for name in seminars],
        "wishes": ["seminar", "rank"],
    }.get(layout, ["choice 1", "choice 2", "choice 3"])
    header = [*(rng.choice(SPLIT_NAMES) if split else ["Name"]), *asked]
    if layout == "transposed":
        labels = rng.choice([[], [header], [["", "Eka", "Toka", "Kolmas"]]])
        return list(zip(*labels, *rows))
    return rows if layout == "no header" else [header, *rows]


def answers_of_one(made, layout, seminars, spelling, rng):
    """The cells in each of a student's rows, and the profits that they stand for."""
    if layout == "words":
        words = rng.choices(list(made.scale), k=len(seminars))
        return [words], [made.scale[word] for word in words]
    if layout == "points":
        points = rng.choices([0, 20, 50], k=len(seminars))
        return [points], points
    chosen = rng.sample(seminars, 3)
    profits = [3 - chosen.index(name) if name in chosen else 0 for name in seminars]
    cells = [spelling[name] for name in chosen]
    if layout == "wishes":
        return [[cell, rank] for rank, cell in enumerate(cells, 1)], profits
    return [[rng.choice([",", ", "]).join(cells)] if layout == "list" else cells], profits
