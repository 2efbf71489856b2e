"""What a message suggests must be safe to paste, and the cause that it gives must be true."""

import re
from collections import Counter
from pathlib import Path

import pytest

from sapedu.classfiles import understand
from tests.classfiles.examples import (
    as_expectation,
    example_files,
    expectation,
    offered,
    refusal,
    size_texts,
    suggestions,
)
from tests.helpers.made_up import made_up

CASES = sorted((Path(__file__).parent / "class-files-advice").iterdir())
# If a part of the class is read wrongly, a warning must have these words.
WARNING_FOR = {
    "students": "student=|column per student",
    "profits": "repeats= dropped",
    "sizes": "if one is the min",
}
# An error may give one of these causes only if the files have that quirk.
QUIRK_BEHIND = {
    "no header was recognised": "no header",
    "separated by spaces": "spaces",
    "Spell the seminars alike": "spelling",
    "seems to be a column per student": "transposed",
}
UNREADABLE_QUIRKS = {"spaces", "spelling", "transposed"}  # With these, the file itself must be changed.
MOST_ATTEMPTS_IN_A_ROW = 5


def wrong_parts(instance, truth):
    """Which of 'students', 'profits' and 'sizes' differ from those of the made-up class."""
    profits = {frozenset(name.split()): list(row) for name, row in zip(instance.students, instance.profits)}
    class_size = len(truth.profits)
    if len(instance.students) != class_size or profits.keys() != truth.profits.keys():
        return {"students"}
    wrong = set()
    if profits != truth.profits:
        wrong.add("profits")
    if [sizes.up_to(class_size) for sizes in instance.sizes] != truth.sizes:
        wrong.add("sizes")
    return wrong


def mistakes_a_size_column(truth, fix, condition):
    """Whether a suggestion gives a column of sizes a false meaning, which only the file's owner can know."""
    return condition.startswith("if that gives the") and not fix["sizes"].items() <= truth.headings.items()


class PastingUser:
    """A user who tries every suggestion, on top of the arguments that led to it."""

    def __init__(self, truth, folder, events):
        self.truth = truth
        self.events = events  # This counts the kinds of outcome and suggestion that come up.
        self.files = (folder / "p.csv", folder / "s.csv")
        for path, text in zip(self.files, [truth.preferences, truth.seminars]):
            path.write_text(text, encoding="utf-8")
        self.tried = []
        self.failures = []
        self.reached_the_truth = False

    def follow_suggestions(self, arguments, attempts_left=MOST_ATTEMPTS_IN_A_ROW):
        if arguments in self.tried:
            return
        self.tried.append(arguments)
        if attempts_left == 0:
            return
        for message in self.read(arguments):
            for fix, condition in suggestions(message):
                if not mistakes_a_size_column(self.truth, fix, condition):
                    self.events.update(f"{keyword}=" for keyword in fix)
                    self.follow_suggestions(arguments | self.filled_in(arguments, fix), attempts_left - 1)

    def read(self, arguments):
        """Read the class, judge the outcome, and return the messages that the user sees."""
        try:
            found = understand(*self.files, **arguments)
        except ValueError as error:
            self.judge_refusal(arguments, str(error))
            return [str(error)]
        self.judge_class(arguments, found)
        return found.warnings

    def judge_refusal(self, arguments, message):
        self.events["refusal"] += 1
        for cause, quirk in QUIRK_BEHIND.items():
            if cause in message:
                self.events[quirk] += 1
                if quirk not in self.truth.quirks:
                    self.failures.append(("false cause", arguments, message))

    def judge_class(self, arguments, found):
        wrong = wrong_parts(found.instance, self.truth)
        self.events["warned" if wrong else "true"] += 1
        if not wrong:
            self.reached_the_truth = True
        for part in wrong:
            if not re.search(WARNING_FOR[part], " ".join(found.warnings)):
                self.failures.append((f"wrong {part} in silence", arguments, found.warnings))

    def filled_in(self, arguments, fix):
        """The fix, with the true points in place of any '...' in its scale."""
        if ... not in fix.get("scale", {}).values():
            return fix
        self.events["blanks"] += 1
        with pytest.raises(ValueError, match=r"scale still has \.\.\. for"):
            understand(*self.files, **(arguments | fix))
        return {"scale": {word: self.truth.scale.get(word, 0) for word in fix["scale"]}}


def can_be_reached(truth):
    """Whether suggestions alone should lead to the true class."""
    # Nothing suggests the argument for a min under an unknown heading, but a warning names the column.
    has_unknown_min = truth.headings.get("min") == "Untergrenze"
    # Choice columns without numbers are not suggested together, since one of them could be barred seminars.
    return not has_unknown_min and not truth.quirks & {"foreign choices", "no header", *UNREADABLE_QUIRKS}


def test_every_suggestion_leads_to_the_true_class_a_refusal_or_a_warning(tmp_path):
    failures = []
    events = Counter()
    for seed in range(250):
        truth = made_up(seed)
        user = PastingUser(truth, tmp_path, events)
        user.follow_suggestions(truth.said)
        failures += [(seed, *failure) for failure in user.failures]
        if can_be_reached(truth) and not user.reached_the_truth:
            failures.append((seed, "dead end", user.tried))
    assert failures == []

    # The made-up classes must bring up every kind of event, or the test would show little.
    suggested = ["student=", "sizes=", "scale=", "repeats=", "blanks"]
    outcomes = ["true", "warned", "refusal", *QUIRK_BEHIND.values()]
    assert [event for event in suggested + outcomes if events[event] < 3] == []


@pytest.mark.parametrize("folder", CASES, ids=lambda folder: folder.name)
def test_files_that_once_got_bad_advice(folder):
    """Either the class is read as expected, or a message has one of the phrases under 'or_says'."""
    expected = expectation(folder)
    arguments = expected.pop("arguments", {})
    phrases = expected.pop("or_says", [])
    try:
        found = understand(*example_files(folder), **arguments)
    except ValueError as error:
        assert any(phrase in str(error) for phrase in phrases)
    else:
        warnings = " ".join(found.warnings)
        assert as_expectation(found.instance) == expected or any(phrase in warnings for phrase in phrases)


ONE_STUDENT = "name,choice 1|Ada,Art"
SPLIT_NAMES = "Nom,Prenom,choice 1|Quill,Ada,Art|Quill,Bo,Law|Marrow,Cy,Art"


@pytest.mark.parametrize("arguments", [{}, {"repeats": "last"}, {"lists": "ranked"}])
def test_namesakes_under_half_a_name_are_never_merged(read, arguments):
    assert offered(refusal(read, SPLIT_NAMES, **arguments)) == [
        {"student": ["Nom", "Prenom"]},
        {"student": ["Nom"]},
    ]


def test_namesakes_with_a_row_per_wish_and_no_seminar_in_common(read):
    text = "Nom,Prenom,seminar,points|Quill,Ada,Art,9|Quill,Bo,Law,9|Marrow,Cy,Art,9|Marrow,Cy,Law,5"
    assert {"student": ["Nom", "Prenom"]} in offered(refusal(read, text))


def test_who_insists_on_half_a_name_is_warned(read):
    assert read(SPLIT_NAMES, student="Nom", repeats="last").warnings == (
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
    ("headings", "sizes"),
    [
        ({"max": "Bis"}, ["2-3", "closed"]),
        ({"max": "Bis", "min": None}, ["1-3", "closed"]),
        ({"max": "Bis", "active": None}, ["2-3", "2-4"]),
    ],
)
def test_sizes_overrules_only_what_it_names(read, headings, sizes):
    found = read(ONE_STUDENT, "name,min,Bis,active|Art,2,3,1|Law,2,4,0", sizes=headings)
    assert size_texts(found.instance) == sizes
    assert found.warnings == ()


@pytest.mark.parametrize(
    ("seminars", "warning"),
    [
        ("name,max,open|Art,3,Year 1|Law,2,no", "'open' is ignored"),
        ("name,max,group size|Art,3,2|Law,2,2", "'group size' is ignored"),
        ("name,max,Room size|Art,3,large|Law,2,small", "'Room size' is ignored"),
        ("name,max,Von|Art,3,2|Law,2,2", "if one is the min"),
    ],
)
def test_a_doubtful_column_that_sizes_leaves_out_is_a_warning(read, seminars, warning):
    found = read(ONE_STUDENT, seminars, sizes={"max": "max"})
    assert size_texts(found.instance) == ["1-3", "1-2"]
    assert warning in found.warnings[0]


@pytest.mark.parametrize("cell", ["", "unlimited", "No limit", "∞"])
def test_a_seminar_without_a_limit_can_take_the_whole_class(read, cell):
    text = "name,choice 1|Ada,Art|Bo,Art|Cy,Art"
    found = read(text, f"name,min,max|Art,2,{cell}|Law,5,{cell}|Maths,1,2")
    assert size_texts(found.instance) == ["2-3", "5", "1-2"]
    assert ["read as no limit" in warning for warning in found.warnings] == ([] if cell else [True])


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
    assert re.match("s.csv.*separated by spaces", refusal(read, ONE_STUDENT, "name max|Art 3|Law 2"))


@pytest.mark.parametrize("header", ["name\twishes", "# name\twishes", "#\twishes"])
def test_comments_do_not_change_the_delimiter(read, header):
    found = read(f"{header}|Ada\tArt,Law|# late, by mail|#also, late|// and, so|Bo\tLaw,Art")
    assert found.instance.profits.tolist() == [[2, 1, 0, 0], [1, 2, 0, 0]]


def test_students_numbered_like_the_seminars_are_no_column_of_wishes(read):
    found = read("id,Kurse|1,2;3|2,3;1|3,3;2", "seminar,max|1,2|2,2|3,2")
    assert found.instance.profits.tolist() == [[0, 2, 1], [1, 0, 2], [0, 1, 2]]


def test_tabs_between_words_outrank_more_commas_but_padding_does_not(read):
    lists = "Ada\tArt,Law,Maths|Bo\tLaw,Maths,Art|Cy\tMaths,Art,Law"
    with pytest.raises(ValueError, match=r'answers=\["column 2"\]'):
        read(lists)
    found = read(lists, student="column 1", answers="column 2").instance
    assert found.students == ("Ada", "Bo", "Cy")
    assert found.profits[0].tolist() == [3, 2, 1, 0]
    assert read("name,choice 1,choice 2\t|Ada,Art,Law\t|Bo,Law,Art\t").instance.students == ("Ada", "Bo")
