"""Files that can be read in several ways, or in none. The reader offers each reading, or names the cause."""

import json
import re
from itertools import product
from pathlib import Path

import pytest

from sapedu.classfiles import understand
from sapedu.classfiles.keywords import Keywords
from sapedu.classfiles.reading import PREFERENCES, Reading
from tests.classfiles.examples import as_expectation, example_files, expectation, offered, refusal
from tests.classfiles.unclear_classes import KINDS, UnclearClass

CASES = sorted((Path(__file__).parent / "class-files-unclear").iterdir())
VARIANTS_OF_EACH_KIND = 12


def assert_previewed(message, instance):
    """The message must have shown the first student of a class, with the best wish first."""
    best = instance.seminars[instance.profits[0].argmax()]
    wishes = repr(best) if instance.profits[0].any() else "no seminar"
    assert f"{instance.students[0]!r}, who wants {wishes}" in message or "its sizes are" in message


def walk(files, arguments, tried, message=None):
    """Read the files. On a refusal, paste each suggestion in turn. Yield each class that this ends in."""
    if arguments in tried:
        return
    tried.append(arguments)
    try:
        instance = understand(*files, **arguments).instance
    except ValueError as error:
        for fix in offered(error):
            yield from walk(files, arguments | fix, tried, str(error))
    else:
        if message:
            assert_previewed(message, instance)
        yield as_expectation(instance)


def with_names_as_words(expected):
    """The parts of a name may come in any order."""
    return expected | {"students": [sorted(name.split()) for name in expected["students"]]}


def assert_modest(files, arguments, expected, or_says):
    """No wrong class at the first call. Some suggestions lead to the true class, or none leads to any."""
    classes = list(walk(files, arguments, tried=[]))
    if classes:
        assert with_names_as_words(expected) in map(with_names_as_words, classes)
    else:
        message = refusal(understand, *files, **arguments)
        assert any(phrase in message.splitlines()[0] for phrase in or_says), message
        assert "plain layout" in message
    return classes


@pytest.mark.parametrize("folder", CASES, ids=lambda folder: folder.name)
def test_unclear_files(folder):
    expected = expectation(folder)
    arguments = expected.pop("arguments", {})
    or_says = expected.pop("or_says", [])
    classes = assert_modest(example_files(folder), arguments, expected, or_says)
    assert not classes or expected in classes


@pytest.mark.parametrize("seed", range(VARIANTS_OF_EACH_KIND))
@pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.__name__)
def test_other_files_of_the_same_kinds(kind, seed, tmp_path):
    course = UnclearClass(kind, seed)
    assert_modest(course.write(tmp_path), course.arguments, course.expectation(), course.or_says)


def test_each_reading_shows_its_first_student(read):
    text = "name,Herbst 1,Herbst 2,Lenz 1,Lenz 2|Ada,Art,Law,Music,Art|Bo,Law,Art,Law,Maths"
    assert refusal(read, text).splitlines()[1:5] == [
        """Say answers=["Herbst 1", "Herbst 2"] if the wishes run from 'Herbst 1' to 'Herbst 2'.""",
        "    Then the class has 2 students. The first is 'Ada', who wants 'Art', then 'Law'.",
        """Or say answers=["Lenz 1", "Lenz 2"] if the wishes run from 'Lenz 1' to 'Lenz 2'.""",
        "    Then the class has 2 students. The first is 'Ada', who wants 'Music', then 'Art'.",
    ]


def test_a_reading_is_shown_though_a_later_row_is_refused(read):
    message = refusal(read, "name,Art,Law,Maths,Music|Ada,1,2,2,|Bo,1,2,3,4|Cy,1,2,3,9")
    assert "the first student is 'Ada', who wants 'Art', then 'Law' and 'Maths' equally. Row 4" in message
    assert "The first is 'Ada', who wants 'Law' and 'Maths' equally, then 'Art'." in message


def test_a_suggestion_for_the_sizes_shows_the_first_seminar(read):
    message = refusal(read, "name,choice 1|Ada,Art", "Kurs,Von,Bis|Art,2,5|Law,3,4")
    assert re.findall("first seminar is 'Art', and its sizes are: (.*)\\.", message) == ["2-5", "1-5", "5"]


def test_the_plain_layouts_in_the_messages_can_be_read(read):
    preferences = refusal(read, "name,age|Ada,19").splitlines()[-2:]
    seminars = refusal(read, "name,age|Ada,19", "Kurs,Dozent|Art,Quill").splitlines()[-2:]
    instance = read("|".join(preferences), "|".join([*seminars, "Film,1,2"])).instance
    assert instance.profits.tolist() == [[2, 1]]


@pytest.mark.parametrize(
    ("header", "readings"),
    [
        ("choice 1,choice 2,Reserve", [["choice 1", "choice 2"], ["choice 1", "choice 2", "Reserve"]]),
        ("choice 1,choice 2,Cannot attend", [["choice 1", "choice 2"]]),
        ("Q1a,Q1b,Q2a", []),
        ("Gesperrt,Wunsch 1,Wunsch 2", [["Wunsch 1", "Wunsch 2"], ["Gesperrt"]]),
        ("Wunsch 1,Wunsch 2,Gesperrt 3", [["Wunsch 1", "Wunsch 2"], ["Gesperrt 3"]]),
        ("Kein Wunsch 1,Wunsch 1,Wunsch 2", [["Wunsch 1", "Wunsch 2"], ["Kein Wunsch 1"]]),
        ("Veto,1st choice,Second choice", [["1st choice", "Second choice"]]),
        ("Q1 Gesperrt,Q2 Erstwunsch,Q3 Zweitwunsch", []),
        ("Erstwunsch,Zweitwunsch,Gesperrt", []),
        ("Top,choice 2,choice 3", []),
    ],
)
def test_only_one_series_is_suggested_together(read, header, readings):
    text = f"name,{header}|Ada,Art,Law,Maths|Bo,Law,Music,Art"
    assert [fix["answers"] for fix in offered(refusal(read, text))] == readings
    assert read(text, answers=header.split(",")).instance.profits.tolist() == [[3, 2, 1, 0], [1, 3, 0, 2]]


def test_a_list_in_a_numbered_column_is_not_joined_to_single_wishes(read):
    message = refusal(read, "name,Q1,Q2,Q3|Ada,Maths;Music,Art,Law|Bo,Art;Maths,Law,Music")
    assert "'Maths;Music' names several seminars" in message
    assert offered(message) == [{"answers": ["Q2", "Q3"]}, {"answers": ["Q1"]}]


def test_one_stray_list_is_refused_with_its_row(read):
    message = refusal(read, "name,Q1,Q2|Ada,Art,Law|Bo,Law,Music;Art|Cy,Law,Art")
    assert message == "p.csv, row 3: 'Music;Art' names several seminars, where one is expected."


def test_wishes_without_numbers_are_listed_to_copy(read):
    text = "name,Favourite,Backup,Impossible options|Ada,Art,Law,Maths;Music|Bo,Law,Music,Art;Maths"
    message = refusal(read, text)
    assert offered(message) == []
    headings = json.loads(re.search(r"The columns are (\[.*\])", message)[1])
    assert read(text, answers=headings[:2]).instance.profits.tolist() == [[2, 1, 0, 0], [0, 2, 0, 1]]


def test_columns_without_a_header_are_not_suggested_together(read):
    text = "Ada,Art,Law,Maths|Bo,Law,Music,Art"
    message = refusal(read, text)
    assert "Add a header" in message
    assert offered(message) == []
    instance = read(text, answers=["column 2", "column 3"]).instance
    assert instance.students == ("Ada", "Bo")
    assert instance.profits.tolist() == [[2, 1, 0, 0], [0, 2, 0, 1]]


def test_no_choice_columns_are_proposed_without_a_header(tmp_path):
    (tmp_path / "p.csv").write_text("Ada,Art,Law\nBo,Law,Maths")
    (tmp_path / "s.csv").write_text("seminar,max\nArt,2\nLaw,2\nMaths,2")
    reading = Reading(tmp_path / "p.csv", tmp_path / "s.csv", Keywords())
    assert reading.tables[PREFERENCES].having("choice") == []


@pytest.mark.parametrize(
    ("text", "arguments", "cause"),
    [
        ("name,ranking|Ada,(2, 4, 3)|Bo,(1, 2, 4)|Cy,(3, 1, 2)", {}, "A list in brackets is cut"),
        ("student,1,2,3,4,5|choice 1,4,2,1,4,4|choice 2,3,3,2,1,2", {}, "column per student"),
        ("student,1,2,3,4|choice 1,4,2,1,4|choice 2,3,3,2,1", {}, "column per student"),
        ("student,1,2,3,4,5|Wunsch 1,4,2,1,4,4|Wunsch 2,3,3,2,1,2", {}, "column per student"),
        ("1,2,3|4,4,2|3,1,4|2,3,1", {}, "ranspose"),
        ("s1,1,2,3,4|s2,2,1,4,3|s3,4,3,1,2", {"numbers": "ranks"}, "the header, or the first student"),
        ("student choice1 choice2|3 2 1|2 1 4|1 4 3", {}, "separated by spaces"),
        ('"Ada Quill" "1" "2"|"Bo Fig" "2" "3"', {}, "separated by spaces"),
    ],
)
def test_a_file_that_must_be_changed_gets_its_cause_and_no_suggestion(read, text, arguments, cause):
    message = refusal(read, text, "nr,max|1,2|2,2|3,2|4,2", **arguments)
    assert cause in message
    assert offered(message) == []


def test_spaces_are_dropped_after_a_quoted_cell_but_not_inside_one(read):
    found = read('name,choice 1|"Ada ""A"" , Jr." ,Art|"Bo" ,"Law" ')
    assert found.instance.students == ('Ada "A" , Jr.', "Bo")


def test_a_column_of_seminars_is_no_part_of_a_name(read):
    found = read("name,Gesperrt,choice 1|Ada,Law,Art|Bo,Music,Law", answers="choice 1")
    assert found.warnings == ()


def test_remarks_after_the_number_do_not_break_a_series(read):
    found = read("name,Voeu 2 (facultatif),Voeu 1 (obligatoire)|Ada,Law,Art|Bo,,Law")
    assert found.instance.profits.tolist() == [[2, 1, 0, 0], [0, 2, 0, 0]]


def test_a_header_like_a_student_is_read_when_the_user_says_how(read):
    files = ("Nimi,1,2,3|Ada,2,1,3|Bo,3,1,2", "seminar,max|1,2|2,2|3,2")
    assert "first student may be missing" in " ".join(read(*files, numbers="ranks").warnings)
    found = read(*files, numbers="ranks", student="Nimi")
    assert (found.instance.profits.tolist(), found.warnings) == ([[2, 3, 1], [1, 3, 2]], ())


def test_namesakes_under_a_full_name_are_two_people(read):
    text = "User full name,E-mail,choice 1|Ada,a@x.test,Art|Ada,b@x.test,Law"
    assert read(text).instance.students == ("Ada (a@x.test)", "Ada (b@x.test)")


def test_pieces_of_a_list_are_not_suggested_as_no_wish(read):
    message = refusal(read, 'name,ranking|Ada,"1,{2,3},4"|Bo,"2,1,{3,4}"', "nr,max|1,2|2,2|3,2|4,2")
    assert "unknown seminar '{2'" in message
    assert offered(message) == []


@pytest.mark.parametrize(
    ("separator", "cause"),
    [
        (" ", "separated by spaces"),
        ("   ", "separated by spaces"),
        (":", "by ':'"),
        (" / ", "by '/'"),
        ("，", "by '，'"),
    ],
)
@pytest.mark.parametrize(
    "text",
    [
        "user,choice 1,choice 2|u1,Art,Law|u2,Law,Music",
        "student,first,second|Ada Quill,Art,Law|Bo Fig,Law,Music",
        "u1,Art,Law|u2,Law,Music",
        "name,Art,Law,Maths,Music|Ada,9,5,0,0|Bo,0,5,9,0",
    ],
)
def test_a_separator_that_is_not_read_is_named(read, text, separator, cause):
    assert cause in refusal(read, text.replace(",", separator))
    assert cause in refusal(read, text, "seminar,max|Art,3|Law,2".replace(",", separator))


def test_numbered_students_before_spaces_are_no_first_choices(read):
    text = "id choice1 choice2|1 2 3|2 3 1|3 1 4|4 2 1"
    assert "separated by spaces" in refusal(read, text, "nr,max|1,2|2,2|3,2|4,2")
    assert read("ranking|Art Law|Law Music").instance.profits.tolist() == [[2, 1, 0, 0], [0, 2, 0, 1]]


def test_whole_rows_in_quotation_marks(read):
    message = refusal(read, '"name,choice 1,choice 2"|"Ada,Art,Law"|"Bo,Law,Music"')
    assert "'Ada,Art,Law' is one cell. Split the cells at each ','" in message


SEMINAR_LISTS = [
    "nr,seminar,min,max,Room size|1,Art,1,3,30|2,Law,2,4,24|3,Maths,1,2,30",
    "Room size,nr,seminar,max|large,1,Art,3|small,2,Law,4|small,3,Maths,2",
    "nr,seminar,max hours,seats,open,Semester 1|1,Art,9,3,Year 1,1|2,Law,8,4,no,2|3,Maths,8,4,no,1",
    "Nr,Kurs,Dozent,Obergrenze|1,Art,Quill,3|2,Law,Fig,4|3,Maths,Fig,2",
    "Autumn term|nr,seminar,sizes,Student number|1,Art,2 4,1|2,Law,3,2|3,Maths,1 2,3",
]
PREFERENCE_TABLES = [
    "Timestamp,Student number,Name,choice 1,choice 2|1/5/26 9:00,17,Ada,Art,Law|1/5/26 9:01,18,Bo,Law,Maths",
    "id,Group size,Wunsch 1,Wunsch 2|1,2,1,2|2,3,2,3|3,2,1,3|4,1,2,1",
    "name,T-shirt size,Kurse|Ada,M,Art;Law|Bo,S,Law;Art;Maths",
    "name,Art,Law,Maths|Ada,9,5,0|Bo,0,9,5",
    "student,seminar,points|Ada,Art,9|Ada,Law,5|Bo,Law,9|Bo,Maths,2",
]


@pytest.mark.parametrize("seminars", SEMINAR_LISTS)
@pytest.mark.parametrize("preferences", PREFERENCE_TABLES)
def test_swapped_files_are_noticed_and_right_ones_are_not_called_swapped(read, preferences, seminars):
    assert refusal(read, seminars, preferences).startswith("The files seem to be swapped: p.csv holds")

    misspelled = preferences.replace("Art", "Kunst").replace("Law", "Recht").replace("Maths", "Mathe")
    ragged = seminars + "|4,Music,1,2,3,4,5,6"
    repeated = seminars + "|" + seminars.split("|")[-1]
    for texts in product([preferences, misspelled], [seminars, ragged, repeated]):
        try:
            read(*texts)
        except ValueError as error:
            assert "swapped" not in str(error)


def test_swapped_files_with_lists_of_numbers(read):
    assert "swapped" in refusal(read, "nr,max,Room size|1,3,30|2,3,24", "Nimi,Kurssit|Ada,1;2|Bo,2;1")


def test_numbers_under_a_question_for_each_seminar_may_be_ranks(read):
    message = refusal(read, "name,Q7_1,Q7_2,Q7_3|Ada,2,3,1|Bo,1,2,3", "nr,max|1,2|2,2|3,2")
    assert "who wants '2', then '3', then '1'" in message
    assert "who wants '3', then '1', then '2'" in message


def test_namesakes_in_two_classes_with_a_row_per_wish(read):
    text = "name,Classe,seminar,points|Ada Fig,5A,Art,9|Ada Fig,6A,Law,9|Bo Fig,5A,Art,9|Bo Fig,5A,Law,5"
    assert offered(read(text).warnings[0]) == [{"student": ["name", "Classe"]}]


def test_two_grids_are_offered_apart(read):
    text = "name,A [Art],A [Law],B [Art],B [Law]|Ada,9,5,0,7|Bo,5,9,7,0"
    fixes = offered(refusal(read, text, "seminar,max|Art,2|Law,2"))
    assert fixes == [{"answers": ["A [Art]", "A [Law]"]}, {"answers": ["B [Art]", "B [Law]"]}]
