"""The layouts of a class's files, and what is refused in them."""

from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sapedu.classfiles import read_class, understand
from sapedu.classfiles.seminars import parse_sizes
from sapedu.model import Sizes
from sapedu.model.sizes import runs
from tests.classfiles.examples import RANKED, grid_header, size_texts

SAMPLES = Path(__file__).parents[2] / "notebooks" / "samples"
FOUR_SEMINARS = "seminar,min,max|Art,1,3|Law,2,4|Maths,1,2|Music,1,2"
GRID = "student,Art,Law,Maths,Music|"
CHOICES = "student,choice 1,choice 2,choice 3|"
MICROSOFT = "ID,Start time,Completion time,Email,Name,"
TIMES = "5/1/26 9:00,5/1/26 9:01"


@pytest.mark.parametrize("name", ["points", "google-forms", "microsoft-forms", "moodle"])
def test_every_sample_is_the_same_class(name):
    expected = read_class(SAMPLES / "choices.csv", SAMPLES / "seminars.csv")
    found = understand(SAMPLES / f"{name}.csv", SAMPLES / "seminars.csv")
    assert found.instance == expected
    assert bool(found.warnings) == (name == "moodle")
    assert sorted(expected.profits.sum(axis=1)) == [0, 5] + [6] * 22
    assert size_texts(expected) == ["3-6", "2, 4, 6", "4", "3-4, 6-8", "3-5", "4-8"]


def test_min_max_sample():
    instance = read_class(SAMPLES / "choices.csv", SAMPLES / "seminars-min-max.csv")
    assert size_texts(instance) == ["3-6", "2-6", "4", "3-8", "3-5", "4-8"]


def test_real_points(real_data):
    folder = real_data / "sdu-2016"
    instance = read_class(folder / "profits.csv", folder / "seminars.csv")
    expected = np.loadtxt(folder / "profits.csv", delimiter=",", skiprows=1, usecols=range(1, 101))
    assert instance.profits.shape == (416, 100)
    assert np.array_equal(instance.profits, expected)
    assert {0, 3, 4, 6, 7, 8} in [set(sizes) for sizes in instance.sizes]


def test_real_choices(real_data):
    instance = read_class(real_data / "agh-2003" / "choices.csv", real_data / "agh-2003" / "seminars.csv")
    assert np.sort(instance.profits).tolist() == [list(range(1, 10))] * 146
    assert instance.profits[0].tolist() == [1, 8, 2, 3, 7, 6, 5, 4, 9]


@pytest.mark.parametrize(
    "text",
    [
        CHOICES + "Ada,Art,Law,Maths|Ben,Law,Music,",
        CHOICES + "Ada, ART ,law,Maths|,,,|Ben,Law,Music,none|Total,2,2,1",
        "Choices, round 2||" + CHOICES + "Ada,Art,Law,Maths|Ben,Law,Music",
        "Art, Law and others|" + CHOICES + "Ada,Art,Law,Maths|Ben,Law,Music",
        "3rd choice,Name,Your first choice?,Choice_2|Maths,Ada,Art,Law|,Ben,Law,Music",
        CHOICES + "-----|Ada,Art,Law,Maths|Ben,Law,Music,|```",
        "name,1,2,3|Ada,Art,Law,Maths|Ben,Law,Music,",
        "name,Pick 3 [1st],Pick 3 [2nd],Pick 3 [3rd]|Ada,Art,Law,Maths|Ben,Law,Music,",
        "name,choice 1,Why this first choice?,choice 2,choice 3|Ada,Art,fun,Law,Maths|Ben,Law,,Music,",
        "name,ranking|Ada,Art;Law;Maths;|Ben,Law;Music;",
        'name,Taken last year,ranking|Ada,Music,"Art, Law, Maths"|Ben,Art,"Law,Music"',
        "name,ranking|Ada,Art > Law > Maths|Ben,Law > Music",
        GRID + "Ada,1st,2nd,3rd,|Ben,,First choice,-,Choice 2",
        "student,Music,Maths,Law,Art|Ada,,3rd,2nd,1st|Ben,2nd,,1st,",
        grid_header("Rank (1 = best)") + "Ada,1,2,3,|Ben,,1,,2",
        grid_header("Points (1 is the highest)") + "Ada,1,2,3,|Ben,,1,,2",
        grid_header("Rank (3 = best)") + "Ada,3,2,1,|Ben,,3,,2",
        grid_header("Points") + "Ada,3,2,1,|Ben,,3,,2",
    ],
)
def test_layouts(read, text):
    instance = read(text).instance
    assert instance.students == ("Ada", "Ben")
    assert instance.profits.tolist() == RANKED


@pytest.mark.parametrize(
    "rows",
    [
        "Ada,1,2,3,4|Ben,4,3,2,1",
        "Ada,1,2,,|Ben,0,0,2,1|Cy,,1,,|Dev,,,,",
        "Ada,1,1,3,4|Ben,1,2,2,3",
        "Ada,1.5,1.5,3,4|Ben,1,2.5,2.5,4",
        "Ada,1,2,3,4|Ben,2,2,4,4|Cy,4,1,2,3|Dev,1,2,33,4",
        "Ada,1,2,4,|Ben,2,3,,",
        "Ada,1,2,99,99|Ben,99,99,2,1",
        "Ada,0,1,2,3|Ben,3,2,1,0",
        "Ada,1,2,3,9|Ben,9,3,2,1",
    ],
)
def test_numbers_that_look_like_ranks_are_never_guessed(read, rows):
    with pytest.raises(ValueError, match=r'p.csv, row 2: .*look like ranks.*\nSay numbers="ranks"'):
        read(GRID + rows)


@pytest.mark.parametrize(
    ("rows", "numbers", "profits"),
    [
        ("Ada,1,2,3,|Ben,0,1,0,2", "ranks", RANKED),
        ("Ada,1st,2,3,|Ben,,1,,2", "ranks", RANKED),
        ("Ada,1,1,3,|Ben,1,,,", "ranks", [[3, 3, 1, 0], [3, 0, 0, 0]]),
        ("Ada,1,2,3,|Ben,,1,,2", "points", [[1, 2, 3, 0], [0, 1, 0, 2]]),
        ("Ada,1,0,1,0|Ben,0,0,0,1", None, [[1, 0, 1, 0], [0, 0, 0, 1]]),
        ("Ada,8,4,2,1|Ben,5,5,1,", None, [[8, 4, 2, 1], [5, 5, 1, 0]]),
        ("Ada,1.234,,1e3,", None, [[1.234, 0, 1000, 0]]),
        ('Ada,"1,234",2.5,,', None, [[1234, 2.5, 0, 0]]),
        ('Ada,"1,234","2,5",1.234,1 000', None, [[1.234, 2.5, 1234, 1000]]),
    ],
)
def test_grid_numbers(read, rows, numbers, profits):
    assert read(GRID + rows, numbers=numbers).instance.profits.tolist() == profits


@pytest.mark.parametrize("suffixes", [(" - Text", " - Allocation"), ("- Texte", "- Attribution")])
@pytest.mark.parametrize("groups", [",,,,,,,", ",,Year 1,Year 1,Year 1,,,"])
def test_moodle_puts_the_highest_number_first(read, suffixes, groups):
    text_suffix, allocation_suffix = suffixes
    header = ",".join(f"{name},{name}{text_suffix},{name}{allocation_suffix}" for name in ["Art", "Law"])
    text = f"First name,Surname,{header}|{groups}|Ada,Example,2,2,No,1,1,Yes|Ben,Sample,,Unrated,No,2,2,No"
    instance = read(text, "name,max|Art,2|Law,2").instance
    assert instance.students == ("Ada Example", "Ben Sample")
    assert instance.profits.tolist() == [[2, 1], [0, 2]]
    with pytest.raises(ValueError, match="Moodle.*backwards"):
        read(text, "name,max|Art,2|Law,2", numbers="ranks")
    with pytest.raises(ValueError, match="unknown seminar 'Law'"):
        read(text, "name,max|Art,2")


def test_columns_of_remarks_are_not_moodle(read):
    text = "name,Art,Art - Why,Art - When,Law,Law - Why,Law - When|Ada,1,fun,,2,,|Ben,2,,,1,,"
    with pytest.raises(ValueError, match="look like ranks"):
        read(text, "name,max|Art,2|Law,2")


def test_a_student_is_not_taken_for_the_header_of_numbered_seminars(read):
    instance = read(
        ",1,2,3|Student 1,3,2,1|Student 2,1,2,3", "name,max|1,2|2,2|3,2", numbers="points"
    ).instance
    assert instance.profits.tolist() == [[3, 2, 1], [1, 2, 3]]


@pytest.mark.parametrize(("seminars", "top"), [(8, 5), (12, 5), (6, 10), (200, 20)])
def test_ratings_on_a_scale_are_points(read, seminars, top):
    ratings = np.random.default_rng(0).integers(1, top + 1, (60, seminars)).tolist()
    names = [f"S{b}" for b in range(seminars)]
    lines = [",".join(["name", *names])]
    for i, row in enumerate(ratings, start=1):
        lines.append(",".join([f"P{i}", *map(str, row)]))
    seminar_lines = ["name,max", *(f"{name},9" for name in names)]
    instance = read("|".join(lines), "|".join(seminar_lines)).instance
    assert instance.profits.tolist() == ratings


def test_moodle_with_its_columns_moved(read):
    text = "Law - Text,Art,Art - Text,Name,Law|Group,,,,Group|1,2,2,Ada,1"
    assert read(text, "name,max|Art,2|Law,2").instance.profits.tolist() == [[2, 1]]


def test_gaps_and_repeats_keep_their_places(read):
    found = read(CHOICES + "Ada,Art,,Law|Ben,Law,Law,Art|Cy,,,")
    assert found.instance.profits.tolist() == [[3, 1, 0, 0], [1, 3, 0, 0], [0, 0, 0, 0]]
    notes = "\n".join(found.notes)
    assert "better place counts: 3." in notes
    assert "keep their places: 2." in notes
    assert "stay in the class: 'Cy'." in notes


def test_choice_10_comes_after_choice_9(read):
    alphabetical = sorted(range(1, 12), key=str)
    header = ",".join(f"choice {k}" for k in alphabetical)
    choices = ",".join(f"S{k}" for k in alphabetical)
    seminars = "|".join(f"S{k},1" for k in range(1, 12))
    instance = read(f"name,{header}|Ada,{choices}", f"name,max|{seminars}").instance
    assert instance.profits.tolist() == [list(range(11, 0, -1))]


@pytest.mark.parametrize(
    "text",
    [
        "name,choice 1,choice 2|Ada,3,1|Ben,2.0,3",
        "name,3,2,1|Ada,1st,,2nd|Ben,2nd,1st,",
        MICROSOFT + f"Ranking|1,{TIMES},,Ada,3;1;|2,{TIMES},,Ben,2;3;",
    ],
)
def test_numbered_seminars(read, text):
    instance = read(text, "seminar,max|1,2|2,2|3,2").instance
    assert instance.students == ("Ada", "Ben")
    assert instance.profits.tolist() == [[1, 0, 2], [0, 2, 1]]


@pytest.mark.parametrize(
    "text",
    [
        'name,ranking|Ada,"Art [new];War; Peace;Law, Order;"',
        'name,ranking|Ada,"Art [new], War; Peace, Law, Order"',
        'name,"Q [a] [Law, Order]",Q [a] [Art [new]],Q [a] [War; Peace]|Ada,3rd,1st,2nd',
    ],
)
def test_punctuation_in_seminar_names(read, text):
    instance = read(text, 'seminar,max|Art [new],2|War; Peace,2|"Law, Order",2').instance
    assert instance.profits.tolist() == [[3, 2, 1]]


@pytest.mark.parametrize(
    ("header", "rows", "students"),
    [
        (MICROSOFT, [f"1,{TIMES},anonymous,,", f"2,{TIMES},anonymous,,"], ("1", "2")),
        (MICROSOFT + "Name2,", [f"1,{TIMES},anonymous,,Ada,", f"2,{TIMES},anonymous,,Ben,"], ("Ada", "Ben")),
        (MICROSOFT, [f"1,{TIMES},a@x.test,Ada,", f"2,{TIMES},b@x.test,,"], ("Ada", "b@x.test")),
        ("Timestamp,Email Address,", ["5/1/26,a@x.test,", "6/1/26,b@x.test,"], ("a@x.test", "b@x.test")),
        ("Timestamp,", ["5/1/26,", "6/1/26,"], ("Student 1", "Student 2")),
        ("Supervisor name,What is your name?,", ["Cy,Ada,", "Cy,Ben,"], ("Ada", "Ben")),
        ("Name,Vorname,", ["Example,Ada,", "Example,Ben,"], ("Ada Example", "Ben Example")),
        ("Student ID,Name,", ["007,Ada,", "008,Ada,"], ("Ada (007)", "Ada (008)")),
        (",Who,", ["0,NA,", "1,nan,"], ("NA", "nan")),
        ("student,", ["None,", "Sum,"], ("None", "Sum")),
    ],
)
def test_who_is_who(read, header, rows, students):
    assert read(f"{header}choice 1|{rows[0]}Art|{rows[1]}Law").instance.students == students


@pytest.mark.parametrize(
    ("text", "numbers", "message"),
    [
        (CHOICES + "Ada,Art,,||Ben,Mahts,,", None, "row 4: unknown seminar 'Mahts'.*Did you mean 'Maths'"),
        ("name,ranking|Ada,Art;Musik;", None, "row 2: unknown seminar 'Musik'.*Did you mean 'Music'"),
        ("name,ranking|Ada,Musik|Ben,Art;Law", None, "row 2: unknown seminar 'Musik'"),
        ("name,Art,Law,Mahts,Music|Ada,5,5,5,5", None, "row 1: unknown seminar 'Mahts'.*'Maths'"),
        ("name,Art,Law,Music|Ada,5,5,5", None, "row 1: seminar 'Maths' of s.csv has no column"),
        ("name,Art,Law,Maths,Music,Yoga|Ada,5,5,5,5,5", None, "row 1: unknown seminar 'Yoga'"),
        ("name,Art,Law,Maths,Music,Group Theory|Ada,5,5,5,5,5", None, "unknown seminar 'Group Theory'"),
        (grid_header("Q").removesuffix("|") + ",Q [Yoga]|Ada,1st,,,,", None, "row 1: unknown seminar 'Yoga'"),
        ("name,Art,Law,Maths,Music,art|Ada,5,5,5,5,5", None, "row 1: seminar 'Art' has two columns"),
        ("name,choice 1,choice 3|Ada,Art,Law", None, "row 1: .*does not say which choices"),
        ("name,choice 1,choice 1|Ada,Art,Law", None, "row 1: .*does not say which choices"),
        ("name,choice 1,Secnd choice|Ada,Art,Law", None, 'row 1: .*"choice 1", "Secnd choice"'),
        ("name,Spring,Autumn|Ada,Art;Law,Law;Art", None, 'row 1: .*"Spring", "Autumn"'),
        ("Ada,Art,Law|Ben,Law,Art|Cy,Music,Art", None, "row 1: no header"),
        ("Ada,Art;Law|Ben,Law;Art", None, "row 1: no header"),
        (CHOICES + "Ada,Art,,|ada ,Law,,", None, "row 3: student 'ada' appears twice, here and in row 2"),
        ("name,email,choice 1|Ada,a@x.test,Art|A.,a@x.test,Law", None, "row 3: .*appears twice"),
        (MICROSOFT + f"choice 1|4,{TIMES},anonymous,Ada,Art|7,{TIMES},anonymous,Ada,Law", None, "twice"),
        (CHOICES + "Ada,Art,,|,Law,,", None, "row 3: the student has no name"),
        (CHOICES, None, "row 1: there is nothing under the header"),
        (CHOICES + 'Ada,"Art,,|Ben,Law,,', None, "row 2: a quotation mark"),
        (GRID + "Ada,5,5,5,5|Ben,5,lots,5,5", None, "row 3: 'lots' under 'Law' is text"),
        (GRID + "Ada,5,nan,5,5", None, "row 2: 'nan' under 'Law' is text"),
        (GRID + "Ada,5,5,-1,5", None, "row 2: '-1' under 'Maths' is negative"),
        (GRID + "Ada,5,1e999,1,5", None, "row 2: .*too large"),
        (GRID + "Ada,5,01. Mai,1,5", None, "row 2: .*is a date"),
        (GRID + "Ada,2,5,5,5,5", None, "row 2: the row has 6 cells and the header has 5"),
        (GRID + 'Ada,"1,234",5,5,5', None, "row 2: '1,234' under 'Art' is ambiguous"),
        ("name;Art;Law;Maths;Music|Ada;1.234;5;5;5", None, "row 2: '1.234' under 'Art' is ambiguous"),
        (GRID + "Ada,1st,2nd,,", "points", "row 2: '1st' .*backwards"),
        (GRID + "Ada,1st,4,,", None, "row 2: '4' .*plain number among ranks"),
        (GRID + 'Ada,"1st, 2nd",,,', None, "row 2: .*is text"),
        (GRID + "Ada,1,2,10,", "ranks", "row 2: '10' .*not a rank from 1 to 4"),
        (grid_header("Rank these") + "Ada,2,2,4,4", None, "row 1: the header speaks of ranks"),
        (FOUR_SEMINARS, None, "the rows seem to be seminars"),
    ],
)
def test_faults_in_preferences(read, text, numbers, message):
    with pytest.raises(ValueError, match=rf"^p\.csv, .*{message}"):
        read(text, numbers=numbers)


def test_a_list_that_splits_in_two_ways_is_refused(read):
    with pytest.raises(ValueError, match="row 2: .*two ways"):
        read("name,ranking|Ada,War;Peace;Art", "name,max|War,1|Peace,1|War;Peace,1|Art,1")


def test_other_columns_are_noted_and_a_closed_seminar_needs_none(read):
    found = read("name,Year,Art,Law,Maths,Music,Remarks,Total|Ada,2,9,5,,,hi,14", FOUR_SEMINARS + "|Yoga,2,0")
    assert found.instance.profits.tolist() == [[9, 5, 0, 0, 0]]
    assert "p.csv: Columns ignored: 'Year', 'Remarks', 'Total'." in found.notes
    assert "s.csv: Closed: 'Yoga'." in found.notes


def test_swapped_files_and_a_wrong_option(read):
    with pytest.raises(ValueError, match="swapped: p.csv holds the seminars"):
        read(FOUR_SEMINARS, CHOICES + "Ada,Art,Law,")
    with pytest.raises(ValueError, match="numbers must be"):
        read(GRID + "Ada,1,2,3,4", numbers="rank")


@pytest.mark.parametrize(
    ("text", "sizes"),
    [
        ("Seminar,Capacity|Art,3|Law,0", ["1-3", "closed"]),
        ("Max. students,Lecturer,Min. students,Title|3,Max Example,2,Art|4.0,Cy,,Law", ["2-3", "1-4"]),
        (
            "Seminars, max size each|No,Topic,min_size,max_size|1,Art,2,3|2,Law,3,0|Total,,5,3",
            ["2-3", "closed"],
        ),
        ("seminar;sizes|Art;4, 6, 8|Law;4,0", ["4, 6, 8", "4"]),
        ("name,room capacity,max,min|Art,30,3,2|Law,30,999999999,1", ["2-3", "1-999999999"]),
        ("name,min,max,sizes|Art,2,3,|Law,,,2 4", ["2-3", "2, 4"]),
        ("name,min,max,Minor|Art,2,3,no|Law,1,2,yes", ["2-3", "1-2"]),
    ],
)
def test_seminar_files(read, text, sizes):
    instance = read("name,choice 1|Ada,Art", text).instance
    assert instance.seminars == ("Art", "Law")
    assert size_texts(instance) == sizes


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("name,min,max|Art,5,3", "row 2: .*'Art', min 5 is above max 3"),
        ("name,min,max|Art,1,2.5", "row 2: .*not a whole number"),
        ("name,min,max|Art,-1,2", "row 2: .*not a whole number"),
        ("name,max|Art,03-Apr", "row 2: .*date"),
        ("name,sizes|Art,46115", "row 2: .*date"),
        ("name,sizes|Art,4, 6, 8", "row 2: .*quotes"),
        ("name,max,sizes|Art,4,2-6", "row 2: .*beyond"),
        ("name,max|Art,3|ART,4", "row 3: .*twice"),
        ("name,max|,3|Art,4", "row 2: .*no name"),
        ("name,max A,max B|Art,3,4", "row 1: several columns"),
        ("name,mn,max|Art,3,4", "row 1: .*'mn'"),
        ("Max Weber,3,4|Art,2,3", "row 1: no header"),
    ],
)
def test_faults_in_seminars(read, text, message):
    with pytest.raises(ValueError, match=rf"^s\.csv, {message}"):
        read("name,choice 1|Ada,Art", text)


@pytest.mark.parametrize(
    ("text", "sizes"),
    [
        ("3-4 6-8", [3, 4, 6, 7, 8]),
        ("4,6; 8", [4, 6, 8]),
        ("3 – 5", [3, 4, 5]),
        ("3 to 4 or 9", [3, 4, 9]),
        ("3-9 EVEN", [4, 6, 8]),
        ("2, 4-8 (odd)", [2, 5, 7]),
        ("{0, 2, 4}", [2, 4]),
        ("3, 6, ..., 12", [3, 6, 9, 12]),
        ("0", []),
        ("Closed", []),
    ],
)
def test_sizes(text, sizes):
    assert list(parse_sizes(text)) == [0, *sizes]


@pytest.mark.parametrize(
    "text", ["03-Apr", "Apr-03", "4/3/2026", "3/4", "2026-04-03", "03.04.2026", "03. Mrz"]
)
def test_sizes_turned_into_dates(text):
    with pytest.raises(ValueError, match="date"):
        parse_sizes(text)


@pytest.mark.parametrize("text", ["", "or", "5-3", "-3", "3-", "4.6", "1,000", "3-3 even", "many", "9" * 30])
def test_bad_sizes(text):
    with pytest.raises(ValueError, match="size|backwards"):
        parse_sizes(text)


@given(st.sets(st.integers(1, 40)))
def test_sizes_parse_back(listed):
    sizes = Sizes(*runs(sorted(listed)))
    assert set(parse_sizes(str(sizes))) == listed | {0}


@pytest.mark.parametrize("text", ["1-999999999", "2-999999998 even", "3, 6, ..., 999999999"])
def test_huge_ranges_stay_ranges(text):
    assert str(parse_sizes(text)) == text
