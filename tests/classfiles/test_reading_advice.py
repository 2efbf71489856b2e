"""What a message suggests must be safe to paste, and the cause that it gives must be true."""

import json
import re
from collections import Counter
from pathlib import Path

import pytest

from sapedu.classfiles import understand
from tests.helpers.made_up import made_up

CASES = sorted((Path(__file__).parent / "class-files-advice").iterdir())
INSIDE = r'(?:"[^"]*"|[^"\]}])*'  # of a list or a dictionary
ARGUMENT = rf'\w+=(?:"\w+"|\[{INSIDE}\]|\{{{INSIDE}\}})'
SUGGESTION = re.compile(rf"((?:{ARGUMENT}, )*{ARGUMENT})(?= (?:if|to|for|with)\b) (.*?)(?:, or |\.$)")
# A class is only wrong in the open if a warning has these words.
DOUBTS = {
    "students": "student=|column per student",
    "profits": "repeats= dropped",
    "sizes": "if one is the min",
}
CAUSES = {
    "no header was recognised": "no header",
    "separated by spaces": "spaces",
    "Spell the seminars alike": "spelling",
    "seems to be a column per student": "transposed",
}
UNREADABLE = {"spaces", "spelling", "transposed"}  # the file must be changed


def suggestions(message):
    """The arguments in a message as a user would paste them, each with the words that follow it."""
    return [(eval(f"dict({code})"), when) for code, when in SUGGESTION.findall(message)]


def wrong_in(instance, made):
    """Which parts of the class are not true."""
    profits = {frozenset(name.split()): list(row) for name, row in zip(instance.students, instance.profits)}
    wrong = set()
    if len(instance.students) != len(made.profits) or profits.keys() != made.profits.keys():
        wrong.add("students")
    elif profits != made.profits:
        wrong.add("profits")
    if [sizes.up_to(len(made.profits)) for sizes in instance.sizes] != made.sizes and "students" not in wrong:
        wrong.add("sizes")
    return wrong


def denies(made, fix, when):
    """Whether the suggestion is for what a column of sizes does not mean, which only its owner can know."""
    return when.startswith("if that gives the") and not fix["sizes"].items() <= made.headings.items()


class Player:
    """A user who pastes every suggestion, on top of what was said before."""

    def __init__(self, made, folder, met):
        self.made, self.met = made, met
        self.files = folder / "p.csv", folder / "s.csv"
        for path, text in zip(self.files, [made.preferences, made.seminars]):
            path.write_text(text, encoding="utf-8")
        self.tried, self.faults, self.reached = [], [], False

    def play(self, said, depth=5):
        if said in self.tried:
            return
        self.tried.append(said)
        for message in self.messages(said) if depth else []:
            for fix, when in suggestions(message):
                if not denies(self.made, fix, when):
                    self.met.update(f"{keyword}=" for keyword in fix)
                    self.play(said | self.filled_in(said, fix), depth - 1)

    def messages(self, said):
        """Read the class, judge the outcome, and return what the user is told."""
        try:
            found = understand(*self.files, **said)
        except ValueError as error:
            self.met["refusal"] += 1
            for cause, quirk in CAUSES.items():
                if cause in str(error):
                    self.met[quirk] += 1
                    if quirk not in self.made.quirks:
                        self.faults.append(("false cause", said, str(error)))
            return [str(error)]
        wrong = wrong_in(found.instance, self.made)
        self.met["warned" if wrong else "true"] += 1
        self.reached = self.reached or not wrong
        for part in wrong:
            if not re.search(DOUBTS[part], " ".join(found.warnings)):
                self.faults.append((f"wrong {part} in silence", said, found.warnings))
        return found.warnings

    def filled_in(self, said, fix):
        if ... not in fix.get("scale", {}).values():
            return fix
        self.met["blanks"] += 1
        with pytest.raises(ValueError, match=r"scale still has \.\.\. for"):
            understand(*self.files, **(said | fix))
        return {"scale": {word: self.made.scale.get(word, 0) for word in fix["scale"]}}


def play_all(seeds, folder):
    """The faults, and a count of all that was met."""
    faults, met = [], Counter()
    for seed in seeds:
        made = made_up(seed)
        player = Player(made, folder, met)
        player.play(made.said)
        faults += [(seed, *fault) for fault in player.faults]
        # Nothing suggests the argument for a min under an unknown heading, but a warning names it.
        if not (player.reached or made.quirks & UNREADABLE or made.headings.get("min") == "Untergrenze"):
            faults.append((seed, "dead end", player.tried))
    return faults, met


def test_every_suggestion_leads_to_the_true_class_a_refusal_or_a_warning(tmp_path):
    faults, met = play_all(range(250), tmp_path)
    assert faults == []
    kinds = ["student=", "answers=", "sizes=", "scale=", "repeats=", "blanks", *CAUSES.values()]
    assert [kind for kind in [*kinds, "true", "warned", "refusal"] if met[kind] < 3] == []


@pytest.mark.parametrize("folder", CASES, ids=lambda folder: folder.name)
def test_files_that_once_got_bad_advice(folder):
    expected = json.loads((folder / "expected.json").read_text(encoding="utf-8"))
    said, texts = expected.pop("arguments", {}), expected.pop("or_says", None)
    try:
        found = understand(next(folder.glob("preferences.*")), folder / "seminars.csv", **said)
    except ValueError as error:
        told, result = str(error), None
    else:
        told, instance = " ".join(found.warnings), found.instance
        result = {"students": list(instance.students), "seminars": list(instance.seminars)}
        result |= {"profits": instance.profits.tolist(), "sizes": [list(k) for k in instance.sizes]}
    assert result == expected or any(text in told for text in texts or [])


ONE = "name,choice 1|Ada,Art"
SPLIT = "Nom,Prenom,choice 1|Quill,Ada,Art|Quill,Bo,Law|Marrow,Cy,Art"


def refusal(read, *texts, **said):
    with pytest.raises(ValueError) as error:
        read(*texts, **said)
    return str(error.value)


def offered(message):
    return [fix for fix, _ in suggestions(message)]


def sizes_of(found):
    return list(map(str, found.instance.sizes))


@pytest.mark.parametrize("said", [{}, {"repeats": "last"}, {"lists": "ranked"}])
def test_namesakes_under_half_a_name_are_never_merged(read, said):
    assert offered(refusal(read, SPLIT, **said)) == [{"student": ["Nom", "Prenom"]}, {"student": ["Nom"]}]


def test_namesakes_with_a_row_per_wish_and_no_seminar_in_common(read):
    text = "Nom,Prenom,seminar,points|Quill,Ada,Art,9|Quill,Bo,Law,9|Marrow,Cy,Art,9|Marrow,Cy,Law,5"
    assert {"student": ["Nom", "Prenom"]} in offered(refusal(read, text))


def test_who_insists_on_half_a_name_is_warned(read):
    assert read(SPLIT, student="Nom", repeats="last").warnings == (
        "p.csv: Rows taken for one student differ under 'Prenom', and may be several. "
        """Say student=["Nom", "Prenom"] if 'Prenom' is part of the name.""",
        "p.csv: repeats= dropped 1 of 3 rows. Their numbers: 2.",
    )


@pytest.mark.parametrize(
    "text",
    [
        "name,Vegetarian,choice 1|Ada Quill,yes,Art|Ada Quill,no,Law|Bo Fig,no,Art",
        "name,Comments,choice 1|Ada Quill,Thanks,Art|Ada Quill,Sorry,Law|Bo Fig,Hello,Art",
        "name,email,Town,choice 1|Ada,a@x.test,Ely,Art|Ada,a@x.test,Rye,Law|Bo,b@x.test,Ely,Art",
        "ID,Town,choice 1|s17,Ely,Art|s17,Rye,Law|s18,Ely,Art",
    ],
)
def test_someone_who_answers_twice_may_change_other_answers(read, text):
    assert read(text, repeats="last").instance.profits.argmax(axis=1).tolist() == [1, 0]


@pytest.mark.parametrize(
    "text",
    [
        "name,Subject,choice 1|Ada Quill,Physics,Art|Bo Fig,History,Law",
        "name,Lecturer,seminar,points|Ada Quill,Dry,Art,9|Ada Quill,Wet,Law,5|Bo Fig,Dry,Art,7",
    ],
)
def test_words_beside_a_whole_name_raise_no_doubt(read, text):
    assert read(text).warnings == ()


def test_student_does_not_part_the_rows_of_one_e_mail_in_silence(read):
    found = read("name,email,choice 1|Ada,a@x.test,Art|A.,a@x.test,Law", student="name")
    assert found.warnings == ("p.csv: Rows taken for different students share a value under: 'email'.",)


@pytest.mark.parametrize(
    ("said", "sizes"),
    [
        ({"max": "Bis"}, ["2-3", "closed"]),
        ({"max": "Bis", "min": None}, ["1-3", "closed"]),
        ({"max": "Bis", "active": None}, ["2-3", "2-4"]),
    ],
)
def test_sizes_overrules_only_what_it_names(read, said, sizes):
    found = read(ONE, "name,min,Bis,active|Art,2,3,1|Law,2,4,0", sizes=said)
    assert (sizes_of(found), found.warnings) == (sizes, ())


@pytest.mark.parametrize(
    ("seminars", "doubt"),
    [
        ("name,max,open|Art,3,Year 1|Law,2,no", "'open' is ignored"),
        ("name,max,group size|Art,3,2|Law,2,2", "'group size' is ignored"),
        ("name,max,Room size|Art,3,large|Law,2,small", "'Room size' is ignored"),
        ("name,max,Von|Art,3,2|Law,2,2", "if one is the min"),
    ],
)
def test_a_doubtful_column_that_sizes_leaves_out_is_a_warning(read, seminars, doubt):
    found = read(ONE, seminars, sizes={"max": "max"})
    assert sizes_of(found) == ["1-3", "1-2"]
    assert doubt in found.warnings[0]


@pytest.mark.parametrize("cell", ["", "unlimited", "No limit", "∞"])
def test_a_seminar_without_a_limit_can_take_the_whole_class(read, cell):
    text = "name,choice 1|Ada,Art|Bo,Art|Cy,Art"
    found = read(text, f"name,min,max|Art,2,{cell}|Law,5,{cell}|Maths,1,2")
    assert sizes_of(found) == ["2-3", "5", "1-2"]
    assert ["read as no limit" in told for told in found.warnings] == ([] if cell else [True])


def test_a_suggested_scale_never_guesses_the_order_of_words(read):
    grid = "name,Art,Law,Maths,Music|Ada,Impossible,Fine,Keen,"
    assert offered(refusal(read, grid)) == [{"scale": {"Impossible": ..., "Fine": ..., "Keen": ...}}]
    assert offered(refusal(read, grid, scale={"Fine": 1})) == [
        {"scale": {"Impossible": ..., "Fine": 1, "Keen": ...}}
    ]
    assert offered(refusal(read, grid + "5")) == [
        {"scale": {"Impossible": ..., "Fine": ..., "Keen": ..., "5": ...}}
    ]
    assert offered(refusal(read, "name,Art,Law,Maths,Music|Ada,Top,2nd,,")) == [
        {"scale": {"Top": ..., "2nd": ...}}
    ]
    assert offered(refusal(read, "name,Art,Law,Maths,Music|Ada,no,yes,,")) == [{"scale": {"no": 0, "yes": 1}}]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("name,Wahl|Ada,Seminar: Law|Bo,Seminar: Art", "'Seminar: Law'.*Did you mean 'Law'"),
        ("name,Kurse|Ada,Musik;Mathe|Bo,Mathe;Musik", "row 2: unknown seminar 'Musik'.*'Music'"),
        ('name,Kurse|Ada,"Musik, Mathe"|Bo,"Mathe, Musik"', "unknown seminar 'Musik'.*'Music'"),
        ("name,Arte,Lawe,Mathe,Musik|Ada,9,5,,", "row 1: unknown seminar 'Arte'.*Did you mean 'Art'"),
        ("name,choice 1|Ada,Art|Bo,Law (Room 14)", "row 3: .*Did you mean 'Law'"),
        ("name,Kurse|Ada,Kunst|Bo,Recht", "no seminars were found.*'Ada', 'Kunst'"),
        ("name Art Law Maths Music|Ada 9 5 0 0|Bo 0 5 9 0", "separated by spaces"),
        ("Ada Art,Law|Bo Law,Music", "separated by spaces"),
        ("Student 1,Student 2,Student 3|Art,Law,Music|Law,Art,Maths", "column per student"),
        ("S1,S2,S3|Art,Art,Music|Law,Maths,Law", "column per student"),
        ("Name,Ada,Bo|1st,Art,Law|2nd,Law,Maths", "column per student"),
        ("Name,Ada,Bo|Art,Keen,Fine|Law,Fine,Keen|Maths,Fine,Fine|Music,Keen,Keen", "Transpose"),
    ],
)
def test_a_file_that_must_be_changed_gets_its_cause_and_no_argument(read, text, cause):
    message = refusal(read, text)
    assert re.search(cause, message)
    assert offered(message) == []


def test_spaces_in_the_seminars_file(read):
    assert re.match("s.csv.*separated by spaces", refusal(read, ONE, "name max|Art 3|Law 2"))


@pytest.mark.parametrize("header", ["name\twishes", "# name\twishes", "#\twishes"])
def test_comments_do_not_change_the_delimiter(read, header):
    found = read(f"{header}|Ada\tArt,Law|# late, by mail|#also, late|// and, so|Bo\tLaw,Art")
    assert found.instance.profits.tolist() == [[2, 1, 0, 0], [1, 2, 0, 0]]


def test_students_numbered_like_the_seminars_are_no_column_of_wishes(read):
    found = read("id,Kurse|1,2;3|2,3;1|3,3;2", "seminar,max|1,2|2,2|3,2")
    assert found.instance.profits.tolist() == [[0, 2, 1], [1, 0, 2], [0, 1, 2]]


def test_tabs_between_words_outrank_more_commas_but_padding_does_not(read):
    lists = "Ada\tArt,Law,Maths|Bo\tLaw,Maths,Art|Cy\tMaths,Art,Law"
    with pytest.raises(ValueError, match=r'student=\["column 1"\], answers=\["column 2"\]'):
        read(lists)
    found = read(lists, student="column 1", answers="column 2").instance
    assert (found.students, found.profits[0].tolist()) == (("Ada", "Bo", "Cy"), [3, 2, 1, 0])
    assert read("name,choice 1,choice 2\t|Ada,Art,Law\t|Bo,Law,Art\t").instance.students == ("Ada", "Bo")
