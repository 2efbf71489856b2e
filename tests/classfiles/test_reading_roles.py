"""What the reader proposes, what it refuses to guess, and what the user can say."""

import re
from contextlib import suppress
from pathlib import Path

import pytest

from sapedu.classfiles import understand
from tests.classfiles.examples import (
    RANKED,
    as_expectation,
    example_files,
    expectation,
    grid_header,
    offered,
    size_texts,
)

CASES = sorted((Path(__file__).parent / "class-files").iterdir())
# The same four seminars, which the preferences may refer to in three ways.
BY_ID = "id,title,max|7,Art,2|3,Law,2|12,Maths,2|1,Music,2"
BY_NUMBER = "nr,title,max|1,Art,2|2,Law,2|3,Maths,2|4,Music,2"
BY_NAME = "seminar,max|Art,2|Law,2|Maths,2|Music,2"
WISHES = "Ada,Art,1|Ben,Music,2|Ada,Maths,3|Ben,Law,1|Ada,Law,2"
RATED = "Ada,1,5,5,2|Ben,4,1,4,4"


def pasted(read, text, seminars, refusal):
    """What each of a refusal's arguments leads to. One that is wrong for the file may be refused in turn."""
    for fix in offered(refusal.value):
        with suppress(ValueError):
            yield read(text, seminars, **fix).instance


@pytest.mark.parametrize("folder", CASES, ids=lambda folder: folder.name)
def test_shapes_of_published_files(folder):
    expected = expectation(folder)
    arguments = expected.pop("arguments", {})
    files = example_files(folder)
    assert as_expectation(understand(*files, **arguments).instance) == expected

    # Without the arguments, the class is read just the same, or the error suggests those keywords.
    try:
        unaided = understand(*files)
    except ValueError as error:
        assert arguments.keys() in [fix.keys() for fix in offered(error)]
    else:
        assert as_expectation(unaided.instance) == expected


@pytest.mark.parametrize(
    ("text", "seminars"),
    [
        ("name,choice 1,choice 2,choice 3|Ada,7,3,12|Ben,3,1,", BY_ID),
        ("name,Year,choice 1,choice 2,choice 3|Ada,1,1,2,3|Ben,2,2,4,", BY_NUMBER),
        ("name,Room,choice 1,choice 2,choice 3|Ada,1,Art,Law,Maths|Ben,2,Law,Music,", BY_NUMBER),
        ("name,choice 1,choice 2,choice 3|Ada,7,Law,12|Ben,3,Music,", BY_ID),
        ("student,p1,p2,p3|Ada,7,3,12|Ben,3,1,", BY_ID),
        ("name,wishes|Ada,7 3 12|Ben,3 1", BY_ID),
        ('name,wishes|Ada,"[7, 3, 12]"|Ben,"[3, 1]"', BY_ID),
        ("name,wishes|Ada,\"['Art', 'Law', 'Maths']\"|Ben,\"['Law', 'Music']\"", BY_NAME),
        ('name,ranking|Ada,"Art\nLaw\nMaths"|Ben,"Law\nMusic"', BY_NAME),
        ("name,7,3,12,1|Ada,1st,2nd,3rd,|Ben,,1st,,2nd", BY_ID),
        (
            "name,wishes|Ada,A1;B2;C3|Ben,B2;D4",
            "Lecturer,Code,Title,max|Cy,A1,Art,2|Cy,B2,Law,2|Di,C3,Maths,2|Di,D4,Music,2",
        ),
        ("name,Wunsch 3,Wunsch 1,Wunsch 2|Ada,Maths,Art,Law|Ben,,Law,Music", BY_NAME),
        (
            "name,Choice 1 (not one taken before),Choice 2 if the previous is full,Choice 3|"
            "Ada,Art,Law,Maths|Ben,Law,Music,",
            BY_NAME,
        ),
        (
            "Start,Q1,Q2|Start Date,Your name,Rank from most to least wanted|"
            '"{""ImportId"":""a""}",b,c|'
            "1/5/26,Ada,Art;Law;Maths|1/5/26,Ben,Law;Music",
            BY_NAME,
        ),
        ("name,choice 0,choice 1,choice 2|Ada,Art,Law,Maths|Ben,Law,Music,", BY_NAME),
        ("name,choice 1|Ada,Art;Law;Maths|Ben,Law;Music", BY_NAME),
        ("name,Q1 - Art,Q1 - Law,Q1 - Maths,Q1 - Music|Ada,1st,2nd,3rd,|Ben,,1st,,2nd", BY_NAME),
        (
            "# autumn, round 2, final, draft|name,1,2,3|Ada,Art,Law,Maths|#late|# Cy,Art,,|Ben,Law,Music,",
            BY_NAME,
        ),
        ("student,seminar,rank|" + WISHES, BY_NAME),
        ("rank,project,student|1,7,Ada|2,3,Ada|3,12,Ada|1,3,Ben|2,1,Ben", BY_ID),
        ("student,project,rank|Ada,1,1|Ada,2,2|Ada,3,3|Ben,2,1|Ben,4,2", BY_NUMBER),
        ("id,name,course,points|9,Ada,Art,3|5,Ada,Law,2|4,Ada,Maths,1|7,Ben,Law,3|8,Ben,Music,2", BY_NAME),
        (grid_header("Rate (1 = not interested, 3 = very interested)") + "Ada,3,2,1,|Ben,,3,,2", BY_NAME),
    ],
)
def test_read_unaided(read, text, seminars):
    instance = read(text, seminars).instance
    assert instance.students == ("Ada", "Ben")
    assert instance.seminars == ("Art", "Law", "Maths", "Music")
    assert instance.profits.tolist() == RANKED


@pytest.mark.parametrize(
    ("text", "seminars", "cause", "profits"),
    [
        ("name,1,2,3|Ada,1,2,3|Ben,2,4,", BY_NUMBER, "no column", RANKED),
        (
            "student,score,seminar,Wahl|Ada,81,Art,1|Ada,81,Law,2|Ben,82,Law,1",
            BY_NAME,
            "'Wahl'",
            [[2, 1, 0, 0], [0, 2, 0, 0]],
        ),
        ("Ada,Art>Law>Maths|Ben,Law>Music", BY_NAME, "no header", RANKED),
        ("Ada,7>3>12|Ben,3>1", BY_ID, "no header", RANKED),
        ("name,choice 1,choice 2,choice 3|Ada,Art,Law,Maths|Ben,Law,Music,keine", BY_NAME, "'keine'", RANKED),
        (
            "name,Art,Law,Maths,Music,Best|Ada,9,5,,,Art|Ben,,9,,5,Law",
            BY_NAME,
            "'Best' holds",
            [[9, 5, 0, 0], [0, 9, 0, 5]],
        ),
        (
            "name,Art,Law,Maths,Music,Yoga|Ada,9,5,,,1|Ben,,9,,5,2",
            BY_NAME,
            "'Yoga'",
            [[9, 5, 0, 0], [0, 9, 0, 5]],
        ),
        ("name,Art,Law,Maths,Music|Ada,9,5,-1,|Ben,,9,,5", BY_NAME, "negative", [[9, 5, 0, 0], [0, 9, 0, 5]]),
        ("name,Art,Law,Maths,Music|Ada,x,x,,|Ben,,,,x", BY_NAME, "is text", [[1, 1, 0, 0], [0, 0, 0, 1]]),
        (
            "name,Topic 1,Topic 2,Topic 3,Topic 4|Ada,2,3,1,|Ben,,1,,2",
            BY_NUMBER,
            "seminars, or ratings",
            [[2, 1, 3, 0], [0, 3, 0, 2]],
        ),
        (grid_header("Bewerte (1 = sehr gern)") + RATED, BY_NAME, "legend", [[4, 0, 0, 3], [1, 4, 1, 1]]),
        (grid_header("De 1 (mucho) a 5 (nada)") + RATED, BY_NAME, "legend", [[4, 0, 0, 3], [1, 4, 1, 1]]),
        (grid_header("Rate 1-5, lower is better") + RATED, BY_NAME, "legend", [[4, 0, 0, 3], [1, 4, 1, 1]]),
        ("1 = love it|name,Art,Law,Maths,Music|" + RATED, BY_NAME, "legend", [[4, 0, 0, 3], [1, 4, 1, 1]]),
        (grid_header("Rate (1 = best)") + RATED, BY_NAME, "not a rank", [[4, 0, 0, 3], [1, 4, 1, 1]]),
        ("student,seminar,priority|" + WISHES, BY_NAME, "which way", RANKED),
        (
            "student,seminar,rank|Ada,Art,0|Ada,Law,1|Ada,Maths,2|Ada,Music,3|Ben,Law,0",
            BY_NAME,
            "best rank",
            [[4, 3, 2, 1], [0, 4, 0, 0]],
        ),
        (
            "Oppilas,Kurssi,Pisteet|Ada,Art,30|Ada,Law,20|Ben,Law,30",
            BY_NAME,
            "one wish",
            [[30, 20, 0, 0], [0, 30, 0, 0]],
        ),
        ("name,seminar|Ada,Art|Ada,Law|Ada,Maths|Ben,Law|Ben,Music", BY_NAME, "twice", RANKED),
        (
            "name,Kurse|Ada,Law;Art|Ben,Law;Music|Cy,Art;Music|Di,Law;Art",
            BY_NAME,
            "tick boxes",
            [[1, 1, 0, 0], [0, 1, 0, 1], [1, 0, 0, 1], [1, 1, 0, 0]],
        ),
        ("name,Select all that apply|Ada,Law;Art|Ben,Art;Law", BY_NAME, "tick boxes", [[1, 1, 0, 0]] * 2),
        ("name,Form,choice 1|Ada,7b,Art|Ada,7c,Law", BY_NAME, "twice", [[1, 0, 0, 0], [0, 1, 0, 0]]),
        ("name,choice 1|Ada,1", "id,room,title,max|1,2,Art,2|2,1,Law,2", "more than one", [[1, 0]]),
    ],
)
def test_a_refusal_shows_an_argument_that_settles_it(read, text, seminars, cause, profits):
    with pytest.raises(ValueError, match=cause) as refusal:
        read(text, seminars)
    assert profits in [instance.profits.tolist() for instance in pasted(read, text, seminars, refusal)]


@pytest.mark.parametrize(
    ("seminars", "cause", "sizes"),
    [
        ("Kurssi,Enintään,Vähintään|Art,12,2|Law,4,3", "no header for the sizes", ["2-12", "3-4"]),
        ("Kurssi,Koot|Art,2 4|Law,3", "no header for the sizes", ["2, 4", "3"]),
        ("Art,4|Law,3", "no header for the sizes", ["1-4", "1-3"]),
        ("name,max A,max B|Art,3,4|Law,3,5", "several columns", ["1-4", "1-5"]),
        ("name,max,open|Art,3,Year 1|Law,2,no", "whether it runs", ["1-3", "1-2"]),
        ("name,min,max,group size|Art,2,9,3|Law,2,8,4", "only size", ["2-9", "2-8"]),
        ("name,max hours,seats|Art,9,3|Law,8,4", "several columns", ["1-3", "1-4"]),
    ],
)
def test_sizes_in_any_language(read, seminars, cause, sizes):
    with pytest.raises(ValueError, match=cause) as refusal:
        read("name,choice 1|Ada,Art", seminars)
    instances = pasted(read, "name,choice 1|Ada,Art", seminars, refusal)
    assert sizes in [size_texts(instance) for instance in instances]


@pytest.mark.parametrize(
    "seminars",
    [
        "name,max,Active|Art,3,TRUE|Law,,FALSE",
        "name,max,cancelled|Art,3,|Law,3,yes",
        "name,max,Status|Art,3,open|Law,3,Cancelled",
        "name,max,available|Art,3,yes|Law,3,no",
        "name,min_level,max_level,seats|Art,5,7,3|Law,5,7,0",
        "name,max,Min. grade|Art,3,2|Law,0,2",
        "Taller,Mínimo,Máximo|Art,1,3|Law,0,0",
    ],
)
def test_what_closes_a_seminar_and_what_is_no_size(read, seminars):
    assert size_texts(read("name,choice 1|Ada,Art", seminars).instance) == ["1-3", "closed"]


def test_titles_that_two_seminars_share_show_their_codes(read):
    instance = read("name,choice 1|Ada,9", "id,title,max|8,Art,2|9,Art,2|10,,2").instance
    assert instance.seminars == ("Art (8)", "Art (9)", "10")
    assert instance.profits.tolist() == [[0, 1, 0]]


@pytest.mark.parametrize(
    ("header", "rows", "students", "warned"),
    [
        ("Nom complet,Courriel", ["Ada Quill,a@x.test", "Bo Fig,b@x.test"], ("Ada Quill", "Bo Fig"), True),
        ("Supervisor name,Email", ["Cy Dry,a@x.test", "Di Wet,b@x.test"], ("a@x.test", "b@x.test"), False),
        ("Username,Name", ["aq1,Ada", "bf2,Ben"], ("Ada", "Ben"), False),
        ("Note,Nummer", ["1.3,17", "2.7,12"], ("17", "12"), True),
        ("grade,sid", ["85,17", "91,12"], ("17", "12"), True),
        ("sid,Betyg", ["17,B+", "12,A"], ("17", "12"), True),
        ("Nota,Matrícula", ["9,9001", "10,9002"], ("9001", "9002"), True),
        ("GPA,Year", ["3.5,1", "3.1,2"], ("Student 1", "Student 2"), True),
    ],
)
def test_names_are_never_grades_and_a_guess_is_a_warning(read, header, rows, students, warned):
    found = read(f"{header},choice 1|{rows[0]},Art|{rows[1]},Law")
    assert found.instance.students == students
    assert bool(found.warnings) == warned


@pytest.mark.parametrize(
    ("text", "seminars", "warning"),
    [
        ("name,Art,Law,Maths,Music|Ada,1,5,5,2|Ben,4,1,4,4", BY_NAME, "higher number is taken to be better"),
        ("name,Taken last year,choice 1|Ada,Law,Art", BY_NAME, "Ignored though it names seminars"),
        ("name,wishes|Ada,Art;Law|Ben,Law;Music", BY_NAME, 'lists="ticked"'),
        ("name,choice 1|Ada,Art|late entries follow|Ben,Law", BY_NAME, "single cell"),
        ("name,choice 1|Ada,Art", "name,Vähintään,max|Art,2,3", "if one is the min"),
        ("name,choice 1|Ada,1", "Nr,Kurssi,max|1,Art,3", "Taken for the titles"),
    ],
)
def test_other_guesses_are_warnings(read, text, seminars, warning):
    assert any(warning in message for message in read(text, seminars).warnings)


def test_everything_can_be_said_and_then_nothing_is_guessed(read):
    found = read(
        "Sukunimi,Toka,Etunimi,Eka,Viime vuonna|Quill,L,Ada,A,L|Fig,-,Bo,L,A|Quill,A,Ada,L,L",
        "Opettaja,Tunnus,Nimi,Yli,Ali|Cy,A,Art,4,2|Di,L,Law,3,3",
        student=["Etunimi", "Sukunimi"],
        answers=["Eka", "Toka"],
        seminar=["Tunnus", "Nimi"],
        sizes={"min": "Ali", "max": "Yli"},
        scale={1: 10, 2: 2.5},
        repeats="first",
    )
    assert found.instance.table().T.to_dict("list") == {"Ada Quill": [10, 2.5], "Bo Fig": [0, 10]}
    assert found.instance.seminars == ("Art", "Law")
    assert found.warnings == ("p.csv: repeats= dropped 1 of 3 rows. Their numbers: 4.",)
    assert found.details["Viime vuonna"].to_dict() == {"Ada Quill": "L", "Bo Fig": "A"}


def test_repeats_go_by_e_mail_and_spare_namesakes(read):
    text = "name,email,choice 1|Ada,a@x.test,Art|Ada,b@x.test,Law|A.,a@x.test,Maths"
    instance = read(text, repeats="last").instance
    assert instance.students == ("A.", "Ada (b@x.test)")
    assert instance.profits.argmax(axis=1).tolist() == [2, 1]


def test_all_offending_rows_are_listed_at_once(read):
    with pytest.raises(ValueError) as refusal:
        read("name,choice 1|Ada,Yoga|Ben,Art|Cy,Judo|Di,Yoga|" + "|".join(f"P{k},X{k}" for k in range(30)))
    lines = str(refusal.value).splitlines()
    assert re.fullmatch("p.csv, row 2: unknown seminar 'Yoga'.* The same in row 5.", lines[0])
    assert lines[1].startswith("row 4: unknown seminar 'Judo'")
    assert lines[20] == "There are 12 more."
    with pytest.raises(ValueError, match="row 2: .*'Art'.*\nrow 3: .*'Law'"):
        read("name,choice 1|Ada,Art", "name,min,max|Art,3,2|Law,1,many")


@pytest.mark.parametrize(
    "text",
    [
        "name,Veto 1,Veto 2|Ada,Art,Law",
        "name,choice 1,Avoid 2|Ada,Art,Law",
        "name,Block 1,Block 2|Ada,Art,Law",
        "name,Rank from least to most preferred|Ada,Art;Law",
        "name,choice 1 (worst),choice 2 (best)|Ada,Art,Law",
    ],
)
def test_seminars_that_may_not_be_wishes_best_first_are_refused(read, text):
    with pytest.raises(ValueError, match="least wanted|does not say which choices are the wishes"):
        read(text)


def test_a_row_of_sums_is_no_student_whatever_its_label(read):
    grid = "name,Art,Law,Maths,Music|Ada,50,20,,|Ben,,50,20,|Cy,20,,50,|"
    assert read(grid + "All,70,70,70,0").instance.students == ("Ada", "Ben", "Cy")
    assert read(grid + "Al,70,70,60,0").instance.students[-1] == "Al"


def test_a_transposed_grid_is_refused(read):
    with pytest.raises(ValueError, match="Transpose"):
        read("seminar,Ada,Ben|Art,9,0|Law,5,9|Maths,0,0|Music,0,5")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"student": "Nmae"}, "no single column is headed 'Nmae'. Did you mean 'name'"),
        ({"student": "Art", "answers": "Art"}, "named twice"),
        ({"answers": []}, "at least one"),
        ({"answers": {"Art", "Law"}}, "has an order"),
        ({"seminar": "title"}, "s.csv, row 1: no single column"),
        ({"sizes": {"most": "max"}}, "sizes must map"),
        ({"scale": {"1": 4}}, "'5' under 'Law' is not in the scale"),
        ({"scale": {"1": -4}}, "from 0 up"),
        ({"scale": {"1": 4, 1: 3}}, "twice"),
        ({"scale": {"1": 4}, "numbers": "ranks"}, "leave numbers out"),
        ({"scale": [4, 3]}, "scale must map"),
        ({"lists": "tick"}, 'lists must be "ranked", "ticked"'),
        ({"repeats": True}, "repeats must be"),
    ],
)
def test_bad_arguments(read, arguments, message):
    with pytest.raises(ValueError, match=message):
        read("name,Art,Law,Maths,Music|" + RATED, **arguments)
