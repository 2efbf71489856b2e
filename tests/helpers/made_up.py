"""Made-up classes whose truth is known, written to files with the quirks that real ones have."""

import csv
import io
import random
from dataclasses import dataclass, field

FIRST_NAMES = ["Ada", "Bo", "Cy", "Di", "Eli", "Fay", "Gus", "Hal", "Ida", "Jo", "Kit", "Lu", "Mo", "Nia"]
LAST_NAMES = ["Quill", "Thimble", "Marrow", "Example", "Sample", "Specimen", "Figment", "Dummy", "Standin"]
LAST_NAMES += ["Madeup", "Nobody", "Fable", "Mockup", "Placeholder"]
SEMINARS = ["Kites", "Moss", "Runes", "Glassblowing", "Tides", "Old Maps", "Yodelling"]
NAME_HEADINGS = [("Nom", "Prenom"), ("Sukunimi", "Etunimi"), ("Surname", "Imię"), ("Apellido", "Nombre")]
FOREIGN_CHOICES = ["Eka", "Toka", "Kolmas"]
SCALES = [("Impossible", "Fine", "Keen"), ("ungern", "egal", "gern"), ("Meh", "No preference", "Wow")]
SPELLINGS = ["{} (Room 4)", "Seminar: {}", "{}e"]
LAYOUTS = ["choices", "foreign choices", "no header", "list", "words", "points", "wishes", "transposed"]
DELIMITERS = ",;\t"
CHOICES = 3  # how many seminars a student ranks


@dataclass
class MadeUp:
    """Two files, and what their owner knows."""

    profits: dict = field(default_factory=dict)  # by the set of words in each student's name
    sizes: list = field(default_factory=list)
    scale: dict = field(default_factory=dict)
    headings: dict = field(default_factory=dict)  # of the columns of sizes, by their role
    said: dict = field(default_factory=dict)  # the arguments that the owner passes without being asked
    quirks: set = field(default_factory=set)
    preferences: str = ""
    seminars: str = ""

    def gets_quirk(self, quirk, rng, chance):
        """Give the class a quirk with this chance, and return whether the class has the quirk."""
        if rng.random() < chance:
            self.quirks.add(quirk)
        return quirk in self.quirks


def made_up(seed):
    """A random class. The same seed gives the same class."""
    rng = random.Random(seed)
    course = MadeUp()
    layout = rng.choice(LAYOUTS)
    course.quirks.add(layout)
    people = random_people(course, rng)
    seminars = rng.sample(SEMINARS, k=rng.randint(4, 7))

    rows = seminar_rows(course, seminars, len(people), rng)
    course.seminars = as_text(rows, delimiter=rng.choice(DELIMITERS))

    rows = preference_rows(course, layout, people, seminars, rng)
    delimiter = rng.choice(DELIMITERS)
    if layout in ("choices", "no header", "points") and course.gets_quirk("spaces", rng, chance=0.15):
        lines = [" ".join(map(str, row)) for row in rows]
    else:
        lines = as_text(rows, delimiter).splitlines()
    if course.gets_quirk("comment", rng, chance=0.3):
        lines.insert(rng.randint(0, len(lines)), "# came late, asked by mail, added by hand")
    course.preferences = "\n".join(lines)
    return course


def random_people(course, rng):
    """Pairs of a first name and a last name."""
    count = rng.randint(4, 14)
    last_names = rng.sample(LAST_NAMES, k=count)
    if course.gets_quirk("namesakes", rng, chance=0.5):
        last_names = rng.choices(last_names[: count // 2], k=count)
    first_names = rng.sample(FIRST_NAMES, k=count)
    return list(zip(first_names, last_names))


def as_text(rows, delimiter):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator="\n").writerows(rows)
    return text.getvalue()


def seminar_rows(course, seminars, student_count, rng):
    """The rows of the file of seminars. This also records the true sizes in `course`."""
    course.headings = {"max": rng.choice(["max", "capacity", "Obergrenze", "Enintään"])}
    if course.gets_quirk("min", rng, chance=0.6):
        course.headings["min"] = rng.choice(["min", "min", "Untergrenze"])
    if course.gets_quirk("active", rng, chance=0.4):
        course.headings["active"] = rng.choice(["active", "spring"])
    if course.headings.get("active") == "spring":  # only the file's owner can tell what this means
        course.said = {"sizes": {"active": "spring"}}
    roles = [role for role in ("min", "max", "active") if role in course.headings]

    no_limit = None  # how the file says that a seminar has no largest size
    if course.gets_quirk("no limit", rng, chance=0.3):
        no_limit = rng.choice(["", "unlimited", "No limit"])
    unlimited, inactive = rng.sample(seminars, k=2)

    rows = [["seminar"] + [course.headings[role] for role in roles]]
    for name in seminars:
        smallest = rng.randint(2, 3) if "min" in roles else 1
        largest = rng.randint(4, 12)
        cells = {"min": smallest, "max": largest, "active": "no" if name == inactive else "yes"}
        if name == unlimited and no_limit is not None:
            cells["max"] = no_limit
            largest = student_count
        rows.append([name] + [cells[role] for role in roles])

        if name == inactive and "active" in roles:
            course.sizes.append([0])
        else:
            course.sizes.append([0, *range(smallest, min(largest, student_count) + 1)])
    return rows


def preference_rows(course, layout, people, seminars, rng):
    """The rows of the file of preferences. This also records the true profits in `course`."""
    spelling = {name: name for name in seminars}  # how this file writes each seminar
    if course.gets_quirk("spelling", rng, chance=0.15):
        pattern = rng.choice(SPELLINGS)
        for name in rng.choice([seminars, seminars[:1]]):
            spelling[name] = pattern.format(name)
    course.scale = {word: points for points, word in enumerate(rng.choice(SCALES))}
    splits_names = layout != "transposed" and course.gets_quirk("split name", rng, chance=0.6)
    if layout not in ("transposed", "wishes") and course.gets_quirk("repeat", rng, chance=0.3):
        people = [rng.choice(people), *people]  # the later row counts

    rows = []
    for first, last in people:
        answer_rows, profits = answers_of_one(course, layout, seminars, spelling, rng)
        course.profits[frozenset([first, last])] = profits
        name_cells = [last, first] if splits_names else [f"{first} {last}"]
        rows += [name_cells + answers for answers in answer_rows]

    name_headings = rng.choice(NAME_HEADINGS) if splits_names else ["Name"]
    header = [*name_headings, *answer_headings(layout, spelling)]
    if layout == "transposed":
        label_rows = rng.choice([[], [header], [["", *FOREIGN_CHOICES]]])
        return list(zip(*label_rows, *rows))
    if layout == "no header":
        return rows
    return [header, *rows]


def answer_headings(layout, spelling):
    match layout:
        case "foreign choices":
            return FOREIGN_CHOICES
        case "list":
            return ["Ranking"]
        case "words":
            return list(spelling.values())
        case "points":
            return [f"Points [{name}]" for name in spelling.values()]
        case "wishes":
            return ["seminar", "rank"]
    return ["choice 1", "choice 2", "choice 3"]


def answers_of_one(course, layout, seminars, spelling, rng):
    """The cells in each of a student's rows, and the profits that those cells stand for."""
    if layout == "words":
        words = rng.choices(list(course.scale), k=len(seminars))
        return [words], [course.scale[word] for word in words]
    if layout == "points":
        points = rng.choices([0, 20, 50], k=len(seminars))
        return [points], points

    ranking = rng.sample(seminars, k=CHOICES)
    profits = [CHOICES - ranking.index(name) if name in ranking else 0 for name in seminars]
    cells = [spelling[name] for name in ranking]
    if layout == "wishes":
        return [[cell, rank] for rank, cell in enumerate(cells, start=1)], profits
    if layout == "list":
        separator = rng.choice([",", ", "])
        cells = [separator.join(cells)]
    return [cells], profits
