"""The widget that reads, solves and writes a class."""

from unittest.mock import Mock

import pytest

from sapedu import exact, read_class, widgets
from sapedu.widgets.engine.player import Player
from sapedu.widgets.parts import class_sources
from tests.helpers.class_widget import downloaded_rows, downloads, sample_class, seats, upload, uploaded
from tests.helpers.course import SAMPLES
from tests.helpers.user import User


def test_solve_class_from_paths():
    user = sample_class()
    assert "24 students and 6 seminars" in user.caption
    user.use("Solve")
    assert "Profit 59, proven optimal. Any ties were settled by lottery 7. Greedy earns 57." in user.caption
    for view, text in [
        ("Understood", "choices.csv"),
        ("Choices", "a first choice to 14"),
        ("Sizes", "5 of 6"),
        ("Who lost out", "Nia Sample: in"),
        ("List", "Ada Example"),
    ]:
        assert text in " ".join([*user.use(view).words, user.caption])
    assert list(downloads(user)) == ["xlsx", "csv"]
    user.use("Place everyone", True).use("Wanted seminars only", True)
    assert not downloads(user)
    assert "'Nia Sample' chose nothing" in user.use("Solve").problem
    assert not downloads(user)


def test_solve_class_from_uploads():
    user = User(widgets.solve_class()).use("Solve")
    assert "Upload both files" in user.caption
    user.use("Upload the seminars", "export.csv", content=b"seminar,capacity\nA$$B,1\n<i>,1\n")
    user.use("Upload the preferences", "export.csv", content=b"name,A$$B,<i>\n=1+1,1,2\n<u>,2,1\n")
    assert "export.csv" in user.words[0]
    assert user.problem == "The files could not be read."
    user.use("How to read a grid of numbers", "ranks").use("Lottery", "7").use("Solve")
    assert downloaded_rows(user)[1:] == [("=1+1", "A$$B", 2, "7"), ("<u>", "<i>", 2, "7")]
    assert "missing.csv" in user.use("Preferences", "missing.csv").words[0]
    assert not downloads(user)


def test_each_upload_is_read_once_even_under_the_same_name(monkeypatch):
    user = User(widgets.solve_class("", SAMPLES / "seminars.csv"))
    reader = Mock(wraps=class_sources.Reading)
    monkeypatch.setattr(class_sources, "Reading", reader)
    lines = (SAMPLES / "choices.csv").read_bytes().splitlines(keepends=True)
    for uploads, students in enumerate([5, 9], start=1):
        user.use("Upload the preferences", "export.csv", content=b"".join(lines[: students + 1]))
        assert f"Read {students} students" in user.use("Place everyone", True).caption
        assert reader.call_count == uploads


def test_roles_are_changed_until_the_file_reads_and_the_call_shown_does_the_same(tmp_path, monkeypatch):
    files = {
        "preferences": "Kuka,Toka,Eka|Ada,Law,Art|Ben,Art,Maths",
        "seminars": "Nimi,Paikat|Art,1|Law,1|Maths,1",
    }
    user = uploaded(*files.values())
    assert "no header for the sizes" in user.words[0]
    user.use("Role of Paikat among the seminars", "max").use("Columns")
    assert "does not say which choice" in user.words[0]
    user.use("Role of Eka", "choice 1").use("Role of Toka", "choice 2")
    assert "Ada most wants Art (2), then Law (1)." in user.caption
    assert "Ben most wants Maths (2), then Art (1)." in user.use("Student to check", "1").caption
    monkeypatch.chdir(tmp_path)
    for name, text in files.items():
        (tmp_path / f"{name}.csv").write_text(text.replace("|", "\n"))
    user.use("Role of Kuka", "ignored").use("Role of Kuka", "student")
    call = user.words[-1]
    instance = eval(call, {"read_class": read_class})
    assert instance.profits.tolist() == [[2, 1, 0], [1, 0, 2]]
    assert downloads(user.use("Solve"))
    assert not downloads(user.use("Columns").use("Role of Toka", "ignored"))
    assert "Some column must hold" in user.use("Role of Eka", "ignored").problem
    user.use("Seminar columns").use("Columns").use("Detect again")
    assert 'sizes={"max": "Paikat"}' in " ".join(user.words)
    assert "answers=[" not in user.words[-1]
    user.use("Seminar columns").use("Detect again among the seminars")
    assert "no header for the sizes" in user.words[0]


def test_a_refusal_offers_its_arguments_as_buttons():
    user = uploaded("name,choice 1|Ada,Art|Ada,Law").use("Use: to keep each one's last row")
    assert "Ada most wants Law (1)." in user.caption


def test_no_menu_proposes_a_choice_while_the_reader_asks_which_columns_hold_the_wishes():
    user = uploaded("name,Barred from,choice 1,choice 2|Ada,Maths,Art,Law|Ben,Art,Law,Maths")
    assert user.controls()["Role of Barred from"]["value"] == "ignored"
    user.use("Role of choice 1", "choice 1").use("Role of choice 2", "choice 2")
    assert "Ada most wants Art (2), then Law (1)." in user.caption


def test_naming_one_wish_does_not_confirm_a_column_of_barred_seminars():
    user = uploaded("name,Erstwunsch,Zweitwunsch,Gesperrt|Ada,Art,Law,Maths|Ben,Law,Maths,Art")
    user.use("Role of Erstwunsch", "choice 1").use("Role of Zweitwunsch", "choice 2")
    assert "Ada most wants Art (2), then Law (1)." in user.caption


def test_a_scale_is_typed_answer_by_answer():
    user = uploaded("name,Art,Law,Maths|Ada,ja,nein,nein|Ben,nein,ja,ja")
    assert "must be a number" in user.use("Points for ja", "many").problem
    assert "'nein' under 'Law' is not in the scale" in user.use("Points for ja", "2,5").words[0]
    assert "Ada most wants Art (2.5)." in user.use("Points for nein", "0").caption


def test_moodle_switches_on_wanted_only_and_says_why():
    user = User(widgets.solve_class(SAMPLES / "moodle.csv", SAMPLES / "seminars.csv"))
    assert "0 means never" in user.words[0]
    assert "did not rate" in user.words[0]
    assert user.controls()["Wanted seminars only"]["checked"]
    user.use("Wanted seminars only", False).use("Solve")
    assert not user.controls()["Wanted seminars only"]["checked"]


def test_chosen_columns_are_carried_into_the_list():
    user = uploaded("name,E-mail,Form,choice 1|Ada,a@example.org,7b,Art|Ben,b@example.org,7c,Law")
    user.use("Solve")
    assert downloaded_rows(user)[0] == ("student", "seminar", "profit", "lottery")
    user.use("Columns").use("Carry Form along", True).use("Carry E-mail along", True)
    headings, _, second_student = downloaded_rows(user)
    assert headings == ("student", "seminar", "profit", "E-mail", "Form", "lottery")
    assert second_student == ("Ben", "Law", 1, "b@example.org", "7c", "7")


def test_pins_show_their_cost_and_impossible_ones_are_named():
    user = uploaded("name,choice 1,choice 2|Ada,Art,Law|Ben,Art,Maths", "name,sizes|Art,1-2|Law,1|Maths,3")
    user.use("Pins").use("Seminar to pin to", "1").use("Solve")
    assert "Profit 3, proven optimal." in user.caption
    assert "The pins cost 1: without them the optimum is 4." in user.caption
    assert not downloads(user.use("Pins").use("Seminar that must run", "2"))
    assert "'Maths' cannot run" in user.use("Solve").problem
    user.use("Pins").use("Drop: Maths runs").use("Drop: Ada sits in Law").use("Seminar that must run", "0")
    assert "The pins cost nothing" in user.use("Solve").caption


def test_a_scale_with_blanks_is_no_button():
    user = uploaded("name,Art,Law,Maths|Ada,Impossible,Fine,Keen")
    assert '"Keen": ...' in user.words[0]
    assert not [label for label in user.controls() if label.startswith("Use:")]
    user.use("Points for Impossible", "0").use("Points for Keen", "2").use("Points for Fine", "1")
    assert "Ada most wants Maths (2), then Law (1)." in user.caption


def test_a_column_of_sizes_stays_ignored():
    user = uploaded("name,choice 1|Ada,Art", "seminar,min,max,active|Art,2,3,1|Law,2,3,0")
    user.use("Seminar columns")
    user.use("Role of min among the seminars", "ignored").use("Role of active among the seminars", "ignored")
    assert 'sizes={"min": None, "max": "max", "active": None}' in user.words[-1]
    assert user.use("Understood").words.count("1-3") == 2


def test_a_suggested_scale_takes_the_place_of_numbers():
    user = uploaded("name,Art,Law,Maths|Ada,1,5,9").use("How to read a grid of numbers", "ranks")
    assert "Ada most wants Art (8), then Law (4)." in user.use("Use: if a lower number is better").caption


TIED = "name,choice 1,choice 2|" + "|".join(f"Pupil {k},Art,Law" for k in range(30))
TIED_SEMINARS = "seminar,capacity|Art,10|Law,20"


def test_the_lottery_settles_ties_and_its_number_repeats_the_draw():
    user = uploaded(TIED, TIED_SEMINARS).use("Solve")
    first_draw = seats(user)
    assert list(first_draw.values()) != ["Art"] * 10 + ["Law"] * 20
    assert not downloads(user.use("Lottery", " 0 "))
    assert "lottery 0." in user.use("Solve").caption
    assert seats(user) != first_draw
    assert seats(user.use("Lottery", "7").use("Solve")) == first_draw


def test_each_new_widget_has_a_lottery_of_its_own_and_keeps_it():
    users = [User(widgets.solve_class()) for _ in range(8)]
    numbers = [user.controls()["Lottery"]["value"] for user in users]
    assert len(set(numbers)) > 1
    user = upload(users[0], "seminars", TIED_SEMINARS)
    for preferences in [TIED, f"{TIED}|Late,Art,Law"]:
        upload(user, "preferences", preferences)
        assert f"lottery {numbers[0]}." in user.use("Solve").caption


def test_what_is_stored_or_published_does_not_depend_on_the_widgets_lottery():
    states = [sample_class().use("Lottery", number).widget._state for number in ["1", "2"]]
    assert len({repr(state.still()) for state in states}) == 1
    assert len({repr(state.published().solved.solution) for state in states}) == 1


@pytest.mark.parametrize("text", ["", "-1", "2.5", "seven", "²", "1" * 12])
def test_a_lottery_that_is_no_whole_number_is_refused(text):
    user = uploaded("name,choice 1|Ada,Art").use("Solve").use("Lottery", text)
    assert "must be a whole number" in user.problem
    assert not downloads(user)
    # Leaving the box and pressing Solve can be one click, which must not draw with the earlier number.
    assert "must be a whole number" in user.use("Solve").problem
    assert not downloads(user)
    assert downloaded_rows(user.use("Lottery", "8").use("Solve"))[1][-1] == "8"


def test_the_boxes_for_own_points_are_in_the_order_of_their_numbers():
    user = uploaded("name,Art,Law,Maths|Ada,128,16,2")
    boxes = [name for name in user.controls() if name.startswith("Points for")]
    assert boxes == ["Points for 2", "Points for 16", "Points for 128"]


def test_the_call_above_the_list_is_the_one_that_was_run():
    user = uploaded("name,choice 1|Ada,Art").use("Solve").use("Time limit", "600").use("List")
    assert "time_limit=30" in user.words[0]
    assert "another run" not in " ".join(user.words)


def test_a_list_that_is_not_proven_optimal_is_not_promised_again():
    user = sample_class()
    out_of_time = User(Player(user.widget._state.allow_time(0))).use("Solve").use("List")
    assert "another run may give another one" in " ".join(out_of_time.words)


@pytest.mark.parametrize("file_type, sheet", [("csv", 0), ("xlsx", 0), ("xlsx", 1)])
def test_the_lottery_has_a_column_of_its_own_in_the_download(file_type, sheet):
    user = uploaded("name,Lottery,choice 1|Ada,yes,Art").use("Carry Lottery along", True).use("Solve")
    headings, ada, *_ = downloaded_rows(user, file_type, sheet)
    assert headings[-2:] == ("Lottery", "lottery for ties")
    assert ada[-2:] == ("yes", "7")


def test_the_call_above_the_list_gives_the_same_list(tmp_path, monkeypatch):
    user = uploaded(TIED, TIED_SEMINARS).use("Place everyone", True)
    user.use("Pins").use("Seminar to pin to", "0").use("Seminar that must run", "1")
    call = user.use("Solve").use("List").words[0]
    assert "lottery=7" in call
    monkeypatch.chdir(tmp_path)
    (tmp_path / "preferences.csv").write_text(TIED.replace("|", "\n"))
    (tmp_path / "seminars.csv").write_text(TIED_SEMINARS.replace("|", "\n"))
    solution = eval(call, {"exact": exact, "read_class": read_class})
    assert solution.table()["seminar"].to_dict() == seats(user)
