"""What becomes of the choices in the class widget when a file is replaced, or read in another way."""

import random

import pytest

from sapedu import widgets
from tests.helpers.class_widget import (
    SEMINARS,
    demands,
    downloaded_rows,
    downloads,
    notices,
    pin,
    require,
    sample_class,
    seats,
    upload,
    uploaded,
)
from tests.helpers.course import SAMPLES
from tests.helpers.user import User

PLAIN = "name,choice 1|Ada,Art|Ben,Law"
WITH_MAIL = "name,e-mail,choice 1|Ada,a@example.org,Art|Ben,b@example.org,Law"
WITH_ID = "name,ID,choice 1|Ada,10001,Art|Ben,10002,Law"
NAMESAKES = f"{WITH_MAIL}|Ada,z@example.org,Art"
GRID = "name,Art,Law,Maths|Ada,1,2,3|Ben,3,1,2"


def test_every_choice_outlasts_a_late_answer_and_a_corrected_list_of_seminars():
    header = "name,Form,Art,Law,Maths"
    user = uploaded(f"{header}|Ada,7b,1,2,3|Ben,7b,1,2,3|Ben,7b,3,1,2", "seminar,Paikat|Art,2|Law,2|Maths,2")
    user.use("Role of Paikat among the seminars", "max").use("Columns").use("Who answered twice", "last")
    user.use("How to read a grid of numbers", "ranks").use("Carry Form along", True)
    user.use("Place everyone", True).use("Wanted seminars only", True).use("Time limit", "120")
    require(pin(user, "Ben", "Art"), "Maths")
    call = user.use("Solve").use("List").words[0]

    upload(user, "preferences", f"{header}|Late,7c,2,1,3|Ada,7b,1,2,3|Ben,7b,1,2,3|Ben,7b,3,1,2")
    assert not downloads(user)
    assert "Ben most wants Law" in user.caption
    upload(user, "seminars", "Paikat,seminar|3,Maths|2,Law|1,Art")
    assert user.use("Solve").use("List").words[0] == call
    assert ("Ben", "Art", 1, "7b", "7") in downloaded_rows(user)
    assert notices(user) == []


@pytest.mark.parametrize("refused", ["", "name,choice 1|Ada,Atr", SEMINARS])
@pytest.mark.parametrize("what, corrected", [("preferences", PLAIN), ("seminars", SEMINARS + "|Music,1")])
def test_choices_outlast_a_refused_upload(what, corrected, refused):
    user = pin(uploaded(PLAIN).use("Carry name along", True), "Ada", "Maths").use("Solve")
    upload(user, what, refused.replace("Art,2", "Art,many"))
    assert user.problem
    assert not downloads(user)
    assert not any("optimal" in user.go(index).caption for index in range(user.count))
    upload(user, what, corrected).use("Solve")
    assert downloaded_rows(user)[1] == ("Ada", "Maths", 0, "Ada", "7")


@pytest.mark.parametrize(
    "before, student, after, now_called",
    [
        (PLAIN, "Ada", "choice 1,Student|Law,Ben|Law,ADA", "ADA"),
        (WITH_MAIL, "Ada", WITH_MAIL.replace("|", "|Ada,z@example.org,Art|", 1), "Ada (a@example.org)"),
        (NAMESAKES, "Ada (z@example.org)", "name,e-mail,choice 1|Ada,z@example.org,Law", "Ada"),
        (WITH_MAIL, "Ada", PLAIN, "Ada"),
        ("name,ID,choice 1|Ada,17,Art", "Ada", "name,ID,choice 1|Ada,18,Art|Ada,17,Law", "Ada (17)"),
        ("ID,name,choice 1|1,Ada,Art|2,Ben,Law", "Ada", "ID,name,choice 1|1,Cleo,Art|2,Ada,Law", "Ada"),
        ("student,choice 1|1,Art|2,Law", "2", "student,choice 1|1,Art|2,Law|3,Law", "2"),
    ],
)
def test_a_pin_follows_its_student(before, student, after, now_called):
    user = upload(pin(uploaded(before), student, "Maths"), "preferences", after)
    assert demands(user) == [f"{now_called} sits in Maths"]
    assert seats(user.use("Solve"))[now_called] == "Maths"
    assert notices(user) == []


@pytest.mark.parametrize(
    "before, student, after, now_called",
    [
        (WITH_MAIL, "Ada", WITH_MAIL.replace("Ada", "Ada Example"), "Ada Example"),
        ("choice 1|Art|Law", "Student 1", "choice 1|Maths|Art|Law", "Student 2"),
        ("choice 1|Art|Art", "Student 2", "choice 1|Law|Art|Art", "Student 3"),
        ("No.,choice 1|1,Art|2,Law", "1", "No.,choice 1|1,Maths|2,Art|3,Law", "2"),
    ],
)
def test_a_pin_that_is_found_under_another_name_holds_and_is_named(before, student, after, now_called):
    user = upload(pin(uploaded(before), student, "Maths"), "preferences", after).use("Solve")
    assert seats(user)[now_called] == "Maths"
    (notice,) = notices(user)
    assert notice.startswith(f"“{student} sits in Maths” has become “{now_called} sits in Maths”.")
    assert notices(user.use("Dismiss").use("Solve")) == []
    assert seats(user)[now_called] == "Maths"


@pytest.mark.parametrize(
    "before, student, after, reason",
    [
        (WITH_ID, "Ada", "name,ID,choice 1|Cleo,10001,Art|Ada,10002,Art", "another e-mail address or ID"),
        (WITH_ID, "Ada", "name,ID,choice 1|Ben,10001,Law", "no student has that name"),
        ("student,choice 1|1,Art|2,Law", "1", "student,choice 1|1,Law|2,Art", "had only a number"),
        (PLAIN, "Ada", "name,choice 1|Ben,Law", "no student has that name"),
        (PLAIN, "Ada", PLAIN.replace("Ada", "Adda"), "no student has that name"),
        (WITH_MAIL, "Ada", WITH_MAIL.replace("a@", "z@"), "another e-mail address or ID"),
        (PLAIN, "Ada", NAMESAKES, "not certain who was meant"),
        (NAMESAKES, "Ada (a@example.org)", PLAIN, "not certain who was meant"),
        (NAMESAKES, "Ada (z@example.org)", WITH_MAIL, "another e-mail address or ID"),
        ("name,ID,choice 1|Ada,s1,Art", "Ada", "name,ID,choice 1|Ben,s1,Art", "no student has that name"),
        ("choice 1|Art|Law", "Student 1", "choice 1|Maths|Law", "had only a number"),
        ("choice 1|Art|Law", "Student 1", "choice 1|Art|Art|Law", "had only a number"),
    ],
)
def test_a_pin_whose_student_is_not_surely_there_is_named_beside_the_result(before, student, after, reason):
    user = upload(pin(uploaded(before), student, "Maths"), "preferences", after).use("Solve")
    (notice,) = notices(user)
    assert notice.startswith(f"“{student} sits in Maths” is not demanded")
    assert reason in notice
    assert "pins" not in user.caption
    assert demands(user) == []
    assert demands(upload(user, "preferences", before)) == [f"{student} sits in Maths"]


def test_a_pin_never_moves_to_another_person_as_namesakes_come_and_go():
    rng = random.Random(0)
    people = [(rng.choice(["Ada", "Ben", "Cleo"]), f"p{k}@example.org") for k in range(7)]

    def export(present):
        return "name,e-mail,choice 1|" + "|".join(f"{name},{mail},Art" for name, mail in present)

    user = uploaded(export(people), "seminar,capacity|Art,9|Law,9").use("Carry e-mail along", True)
    user.use("Pins").use("Seminar to pin to", "1")
    for _ in range(25):
        present = rng.sample(people, k=rng.randint(1, 6))
        upload(user, "preferences", export(present)).use("Solve")
        in_law = [mail for _, seminar, _, mail, _ in downloaded_rows(user, "csv") if seminar == "Law"]
        is_present = people[0] in present
        assert in_law == ["p0@example.org"] * is_present
        assert bool(notices(user)) != is_present


def test_a_pin_follows_a_change_of_roles():
    user = pin(uploaded("name,Form,choice 1|Ada,7b,Art|Ben,7c,Art"), "Ben", "Maths")
    for heading, role, label in [
        ("Form", "student", "Ben 7c"),
        ("name", "ignored", "7c"),
        ("Form", "ignored", "Student 2"),
    ]:
        user.use("Columns").use(f"Role of {heading}", role)
        assert demands(user) == [f"{label} sits in Maths"]
        assert notices(user) == []
    assert demands(user.use("Drop: Student 2 sits in Maths")) == []


def test_a_pin_stays_with_its_student_when_a_further_column_parts_her_from_a_namesake():
    user = pin(uploaded("name,Form,choice 1|Ada,7b,Art"), "Ada", "Maths")
    upload(user, "preferences", "name,Form,choice 1|Ada,7c,Art|Ada,7b,Art").use("Role of Form", "student")
    assert demands(user) == ["Ada 7b sits in Maths"]


def test_a_new_pin_takes_the_place_of_one_that_was_made_under_another_label():
    user = upload(pin(uploaded(WITH_MAIL), "Ada", "Maths"), "preferences", NAMESAKES)
    assert demands(pin(user, "Ada (a@example.org)", "Law")) == ["Ada (a@example.org) sits in Law"]
    assert notices(user) == []


@pytest.mark.parametrize(
    "maths, reason",
    [("", "no seminar has that name"), ("|Algebra,2", "no seminar has that name"), ("|Maths,0", "is closed")],
)
def test_demands_on_a_seminar_that_is_gone_renamed_or_closed_are_named(maths, reason):
    user = pin(require(pin(uploaded(PLAIN), "Ada", "Maths"), "Maths"), "Ben", "Art")
    upload(user, "seminars", f"seminar,capacity|Law,2|Art,2{maths}").use("Solve")
    assert seats(user) == {"Ada": "Art", "Ben": "Art"}
    on_ada, on_maths = notices(user)
    assert "Ada sits in Maths" in on_ada
    assert "Maths runs" in on_maths
    assert reason in on_ada
    assert reason in on_maths

    assert notices(user.use("Dismiss")) == []
    assert downloads(user)
    assert demands(upload(user, "seminars", SEMINARS)) == ["Ben sits in Art"]


def test_a_closed_seminar_takes_no_pin():
    user = pin(uploaded(PLAIN, "seminar,capacity|Art,2|Law,2|Maths,0"), "Ada", "Maths")
    assert "Maths is closed" in user.problem


def test_a_seminar_is_known_again_when_its_title_is_ignored():
    user = require(uploaded("name,choice 1|Ada,S1", "code,title,capacity|S1,Art,2|S2,Law,2"), "Law")
    user.use("Seminar columns").use("Role of title among the seminars", "ignored")
    assert demands(user) == ["S2 runs"]


def test_a_carried_column_is_found_in_any_place_and_named_if_it_is_gone():
    user = uploaded("name,Form,Room,choice 1|Ada,7b,12,Art")
    user.use("Carry Form along", True).use("Carry Room along", True)
    upload(user, "preferences", "FORM,choice 1,name,Hall|7b,Art,Ada,12").use("Solve")
    assert downloaded_rows(user)[0] == ("student", "seminar", "profit", "FORM", "lottery")
    assert notices(user) == ["'Room' is not carried along: no column is headed 'Room' now."]
    upload(user, "preferences", "name,Form,Room,choice 1|Ada,7b,,Art")
    assert notices(user) == ["'Room' is not carried along: that column is empty now."]


def test_a_role_is_set_aside_if_its_column_is_renamed_and_the_other_choices_stay():
    user = uploaded(GRID.replace("name", "Kuka")).use("How to read a grid of numbers", "ranks")
    user.use("Role of Kuka", "ignored").use("Role of Kuka", "student")
    upload(user, "preferences", GRID)
    assert notices(user) == ["student=[\"Kuka\"] is not used: no column is headed 'Kuka' now."]
    assert "Ada most wants Art (3)" in user.caption


def test_each_role_among_the_sizes_is_kept_on_its_own():
    user = uploaded(PLAIN, "seminar,Vähintään,Paikat|Art,2,3|Law,2,3")
    user.use("Role of Paikat among the seminars", "max").use("Role of Vähintään among the seminars", "min")
    upload(user, "seminars", "seminar,Paikat|Art,3|Law,3")
    (notice,) = notices(user)
    assert notice.startswith('sizes={"min": "Vähintään"} is not used')
    assert user.use("Understood").words.count("1-3") == 2


def test_ignoring_one_column_of_sizes_does_not_ignore_another_in_a_later_file():
    user = uploaded(PLAIN, "seminar,Room size,max|Art,30,2|Law,20,2").use("Use: to ignore it")
    upload(user, "seminars", "max,seminar,Room size|3,Art,30|3,Law,20")
    assert user.use("Understood").words.count("1-3") == 2
    upload(user, "seminars", "seminar,sizes|Art,1 to 4|Law,1 to 4")
    assert user.use("Understood").words.count("1-4") == 2
    assert notices(user) == ["sizes={\"sizes\": None} is not used: the column 'sizes' is new."]


def test_a_column_that_is_known_only_by_its_place_keeps_no_role_if_the_columns_move():
    user = uploaded("name,,choice 1|Ada,7b,Art").use("Role of column 2", "student")
    assert "Ben 7c most wants" in upload(user, "preferences", "name,,choice 1|Ben,7c,Art").caption
    assert "Ben most wants" in upload(user, "preferences", "name,,,choice 1|Ben,late,7c,Art").caption
    assert "'column 2' may be another one now" in notices(user)[0]


def test_a_new_column_that_the_kept_roles_leave_out_is_named():
    user = uploaded("name,choice 1,choice 2|Ada,Art,Law").use("Role of choice 2", "choice 1")
    upload(user, "preferences", "name,choice 1,choice 2,choice 3|Ada,Art,Law,Maths")
    assert notices(user) == ["Columns that have come since you chose the roles are ignored: 'choice 3'."]
    assert notices(user.use("Dismiss").use("Solve")) == []


def test_what_the_numbers_mean_is_not_carried_over_to_another_form():
    user = uploaded(GRID).use("How to read a grid of numbers", "ranks")
    upload(user, "preferences", "name,Points [Art],Points [Law],Points [Maths]|Ada,1,2,3")
    assert "Ada most wants Maths (3)" in user.caption
    assert notices(user)[0].startswith('numbers="ranks" is not used')
    assert "Ada most wants Art (3)" in upload(user, "preferences", GRID).caption


def test_a_file_that_changes_on_disk_is_treated_like_an_upload(tmp_path):
    path = tmp_path / "answers.csv"
    path.write_text("name,choice 1\nAda,Film\nBen,Film")
    user = pin(User(widgets.solve_class(path, SAMPLES / "seminars.csv")), "Ben", "Latin")
    path.write_text("name,choice 1\nAda,Film")
    assert "proven optimal" in user.use("Solve").caption
    assert "Ben sits in Latin" in notices(user)[0]


@pytest.mark.parametrize("wanted_only", [True, False])
def test_the_tick_for_wanted_seminars_outlasts_other_uploads(wanted_only):
    user = User(widgets.solve_class(SAMPLES / "moodle.csv", SAMPLES / "seminars.csv"))
    user.use("Wanted seminars only", wanted_only)
    for name in ["missing.csv", "choices.csv", "moodle.csv"]:
        user.use("Preferences", str(SAMPLES / name))
        user.use("Seminars", str(SAMPLES / "seminars.csv"))
        assert user.controls()["Wanted seminars only"]["checked"] == wanted_only


@pytest.mark.parametrize("first, second", [("preferences", "seminars"), ("seminars", "preferences")])
def test_the_first_own_file_waits_for_the_second_and_the_samples_choices_go_quietly(first, second):
    files = {"preferences": PLAIN, "seminars": SEMINARS}
    user = sample_class().use("Carry timestamp along", True).use("Role of choice 3", "ignored")
    require(pin(user, "Ada Example", "Film"), "Latin").use("Place everyone", True).use("Solve")
    for _ in range(2):
        upload(user, first, files[first])
        assert user.caption.startswith(f"Now upload the {second}")
        assert (user.problem, notices(user), downloads(user)) == ("", [], {})
    assert user.use("Solve").caption.startswith("Now upload")

    upload(user, second, files[second]).use("Solve")
    assert seats(user) == {"Ada": "Art", "Ben": "Law"}
    assert notices(user) == []
    assert user.controls()["Place everyone"]["checked"]


def test_what_was_tried_on_the_sample_does_not_change_an_own_class_with_the_same_headings():
    user = require(sample_class().use("Role of choice 2", "choice 1"), "Latin")
    upload(user, "seminars", f"{SEMINARS}|Latin,2")
    header = "name,choice 1,choice 2,choice 3,choice 4"
    upload(user, "preferences", f"{header}|Ada,Law,Art,Maths,Latin|Ada,Art,Law,Maths,Latin")
    user.use("Who answered twice", "last")
    assert "Ada most wants Art (4), then Law (3), then Maths (2), then Latin (1)" in user.caption
    assert demands(user) == []


def test_own_pins_outlast_a_look_at_the_sample():
    user = pin(uploaded(PLAIN), "Ada", "Maths")
    user.use("Preferences", str(SAMPLES / "choices.csv")).use("Seminars", str(SAMPLES / "seminars.csv"))
    upload(upload(user, "preferences", PLAIN), "seminars", SEMINARS)
    assert demands(user) == ["Ada sits in Maths"]


def test_one_file_in_both_places_is_named():
    user = sample_class().use("Seminars", str(SAMPLES / "choices.csv"))
    assert "The same file is given" in user.problem


def test_an_own_file_can_go_with_the_samples_other_file():
    user = pin(pin(sample_class(), "Ada Example", "Film"), "Ben Sample", "Film")
    late = (SAMPLES / "choices.csv").read_text("utf-8").replace("Ben Sample", "Zoe Sample")
    upload(user, "preferences", late).use("Use the sample's seminars instead")
    assert demands(user) == ["Ada Example sits in Film"]
    assert "Ben Sample sits in Film" in notices(user)[0]
    assert "Read 24 students" in upload(user, "preferences", late).caption


def test_another_sample_is_read_at_once():
    assert "Read 24 students" in sample_class().use("Preferences", str(SAMPLES / "points.csv")).caption


def test_an_upload_replaces_one_of_the_users_own_files(tmp_path):
    for name, text in [("choices.csv", PLAIN), ("seminars.csv", SEMINARS)]:
        (tmp_path / name).write_text(text.replace("|", "\n"))
    user = User(widgets.solve_class(tmp_path / "choices.csv", tmp_path / "seminars.csv"))
    assert "Read 3 students and 3 seminars" in upload(user, "preferences", f"{PLAIN}|Cleo,Art").caption


@pytest.mark.parametrize("content, cause", [(b"", "is empty"), (b"\xd0\xcf\x11\xe0", "old .xls workbook")])
def test_a_first_file_that_holds_no_table_is_refused_at_once(content, cause):
    user = sample_class().use("Upload the preferences", "mine.csv", content=content).use("Lottery", "3")
    assert user.problem == "The file could not be read."
    assert user.words[0].startswith("mine.csv")
    assert cause in user.words[0]
