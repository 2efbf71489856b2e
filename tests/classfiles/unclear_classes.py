"""Made-up classes of the kinds in class-files-unclear, in other languages, sizes, orders and formats."""

import csv
import random
from itertools import product

from openpyxl import Workbook

FIRST_NAMES = ["Ada", "Bo", "Cy", "Di", "Eli", "Fay", "Gus", "Hal", "Ida", "Jo", "Kit", "Lu", "Mo", "Nia"]
LAST_NAMES = ["Quill", "Thimble", "Marrow", "Example", "Sample", "Specimen", "Figment", "Dummy", "Fable"]
TITLES = ["Kites", "Moss", "Runes", "Glass", "Tides", "Old Maps", "Yodelling", "Knots", "Ferns", "Clocks"]
# For each language: the headings of the name, of its two halves, of the class, of a wish and of the barred.
LANGUAGES = [
    ("Student", "Surname", "First name", "Form", "Preference {}", "Cannot attend"),
    ("Name", "Nachname", "Vorname", "Klasse", "{}. Wunsch", "Gesperrt"),
    ("Élève", "Nom", "Prenom", "Classe", "Voeu n°{}", "Interdits"),
    ("Studente", "Cognome", "Nome", "Sezione", "scelta_{}", "Vietati"),
    ("Oppilas", "Sukunimi", "Etunimi", "Luokka", "Toive {}", "Estetyt"),
    ("Студент", "Фамилия", "Имя", "Группа", "Выбор {}", "Нельзя"),
]


class UnclearClass:
    """The rows of two files, and the class that they stand for. Each kind changes a plain class."""

    def __init__(self, kind, seed):
        rng = self.rng = random.Random(f"{kind.__name__} {seed}")
        self.name, self.last, self.first, self.form, self.wish, self.barred = rng.choice(LANGUAGES)
        self.people = rng.sample(list(product(LAST_NAMES, FIRST_NAMES)), k=rng.choice([4, 7, 25, 90]))
        self.students = [" ".join(person) for person in self.people]
        self.choices = rng.randint(2, 4)
        self.choose_seminars(numbered=rng.random() < 0.4)
        self.suffix = rng.choice([".csv", ".xlsx"])
        self.arguments = {}
        self.or_says = []
        self.rows = kind(self)

    def choose_seminars(self, numbered):
        count = self.rng.randint(6, 10)
        self.seminars = [str(b + 1) for b in range(count)] if numbered else self.rng.sample(TITLES, k=count)
        self.seminar_rows = [["seminar", "max"]] + [[name, 3] for name in self.seminars]
        self.wishes = self.random_lists(self.choices)

    def random_lists(self, length):
        return [self.rng.sample(self.seminars, k=length) for _ in self.students]

    def name_columns(self):
        return [[self.name, *self.students]]

    def wish_columns(self, wishes=None, heading=None):
        places = enumerate(zip(*(wishes or self.wishes)), start=1)
        return [[(heading or self.wish).format(place), *cells] for place, cells in places]

    def write(self, folder):
        files = [folder / f"preferences{self.suffix}", folder / f"seminars{self.suffix}"]
        for path, rows in zip(files, [self.rows, self.seminar_rows]):
            if self.suffix == ".xlsx":
                workbook = Workbook()
                for row in rows:
                    workbook.active.append(list(row))
                workbook.save(path)
            else:
                with path.open("w", encoding="utf-8", newline="") as file:
                    csv.writer(file, delimiter=self.rng.choice(",;\t")).writerows(rows)
        return files

    def expectation(self):
        profits = []
        for wishes in self.wishes:
            points = {name: len(wishes) - place for place, name in enumerate(wishes)}
            profits.append([points.get(name, 0) for name in self.seminars])
        sizes = [[0, 1, 2, 3]] * len(self.seminars)
        return {"students": self.students, "seminars": self.seminars, "profits": profits, "sizes": sizes}


def as_rows(columns):
    return list(zip(*columns))


def barred_beside_choices(course):
    most = course.rng.choice([1, 2])
    barred = []
    for wishes in course.wishes:
        others = [name for name in course.seminars if name not in wishes]
        barred.append(", ".join(course.rng.sample(others, k=course.rng.choice([0, 1, most, most]))))
    barred[1] = ", ".join([name for name in course.seminars if name not in course.wishes[1]][:most])
    columns = course.wish_columns()
    columns.insert(course.rng.randint(0, len(columns)), [course.barred, *barred])
    return as_rows(course.name_columns() + columns)


def two_series(course):
    pattern = course.rng.choice(
        ["P{}_{{}}", "{wish} (round {})", "Block {} {wish}", "{wish} {season}", "{wish}"]
    )
    headings = [
        pattern.format(count, wish=course.wish, season=season)
        for count, season in [(1, "Herbst"), (2, "Lenz")]
    ]
    first = course.wish_columns(heading=headings[0])
    second = course.wish_columns(course.random_lists(course.choices), heading=headings[1])
    columns = course.rng.choice([first + second, second + first, list(sum(zip(first, second), ()))])
    return as_rows(course.name_columns() + columns)


def _rows_of_ranks(course):
    rows = []
    for student, wishes in zip(course.students, course.wishes):
        rows.append([student, *(wishes.index(name) + 1 for name in course.seminars)])
    course.or_says = ["header"]
    return rows


def first_student_like_a_header(course):
    course.choose_seminars(numbered=True)
    course.wishes = [course.seminars, *course.random_lists(len(course.seminars))[1:]]
    if course.rng.random() < 0.3:
        course.students = [f"Student {count + 1}" for count in range(len(course.students))]
    return _rows_of_ranks(course)


def ranks_without_a_header(course):
    course.wishes = course.random_lists(len(course.seminars))
    if course.rng.random() < 0.2:
        course.wishes[0] = course.seminars
    if course.rng.random() < 0.7:
        answers = [f"column {b + 2}" for b in range(len(course.seminars))]
        course.arguments = {"student": ["column 1"], "answers": answers, "numbers": "ranks"}
    return _rows_of_ranks(course)


def full_name_like_a_login(course):
    heading = course.rng.choice(
        ["User full name", "user_full_name", "User's full name", "User name", "UserFullName"]
    )
    addresses = ["E-mail"] + [f"u{count}@example.org" for count in range(len(course.students))]
    columns = [[heading, *course.students], addresses]
    course.rng.shuffle(columns)
    return as_rows(columns + course.wish_columns())


def lists_in_brackets(course):
    pattern = course.rng.choice(["({})", "( {} )", "{{{}}}"])
    separator = course.rng.choice([", ", ",", "; "])
    quote = course.rng.choice(["", "'"])
    lists = ["Ranking"]
    for wishes in course.wishes:
        lists.append(pattern.format(separator.join(f"{quote}{name}{quote}" for name in wishes)))
    return as_rows([*course.name_columns(), lists])


def long_comment_above_header(course):
    line = course.rng.choice(
        ["# note {}: made up", "// note {}", "Note {} of the office", "#{} is made up", "% {}"]
    )
    comments = [[line.format(count)] for count in range(course.rng.choice([59, 60, 64, 300]))]
    if course.rng.random() < 0.5:
        course.seminar_rows = comments + course.seminar_rows
    return comments + as_rows(course.name_columns() + course.wish_columns())


def namesakes_in_two_classes(course):
    forms = course.rng.choice([("5A", "6A"), ("11b", "12c"), ("Blue", "Green"), ("51", "52")])
    namesakes = course.rng.choice([1, len(course.people)])
    people = [(*person, forms[0]) for person in course.people]
    people += [(*person, forms[1]) for person in course.people[:namesakes]]
    course.students = [" ".join(person) for person in people]
    course.wishes = course.random_lists(course.choices)
    rows = as_rows(as_rows([(course.last, course.first, course.form), *people]) + course.wish_columns())
    return rows + rows[-1:]  # Someone has also answered twice.


def numbered_students_in_columns(course):
    course.choose_seminars(numbered=True)
    course.students = [f"Student {count + 1}" for count in range(len(course.students))]
    start = course.rng.choice([1, 1, 101])
    columns = [[start + count, *wishes] for count, wishes in enumerate(course.wishes)]
    labels = ["", *(course.wish.format(place + 1) for place in range(course.choices))]
    course.or_says = ["ranspose", "column per student"]
    return as_rows(course.rng.choice([columns, [labels, *columns]]))


def size_word_in_a_title(course):
    course.choose_seminars(numbered=False)
    title = course.rng.choice(["Sacred places", "Max Weber", "The limit of a series", "Size", "Upper Egypt"])
    course.seminars[course.rng.randrange(len(course.seminars))] = title
    course.wishes = course.random_lists(course.choices)
    columns = [
        [course.rng.choice(["seminar", "Kurs", "Atelier"]), *course.seminars],
        ["Dozent", *course.rng.choices(LAST_NAMES, k=len(course.seminars))],
    ]
    if course.rng.random() < 0.3:
        columns.insert(0, ["Nr", *range(1, len(course.seminars) + 1)])
    if course.rng.random() < 0.3:
        columns.append(["Obergrenze", *[3] * len(course.seminars)])
    else:
        course.or_says = ["no header for the sizes"]
    course.seminar_rows = as_rows(columns)
    return as_rows(course.name_columns() + course.wish_columns())


def wishes_without_names(course):
    course.students = [f"Student {count + 1}" for count in range(len(course.students))]
    course.or_says = ["header"]
    return course.wishes


KINDS = [
    barred_beside_choices,
    two_series,
    first_student_like_a_header,
    ranks_without_a_header,
    full_name_like_a_login,
    lists_in_brackets,
    long_comment_above_header,
    namesakes_in_two_classes,
    numbered_students_in_columns,
    size_word_in_a_title,
    wishes_without_names,
]
