"""The `sapedu` command, in this checkout."""

import io
import json
import os
import shutil
import signal
import subprocess
import sys
import tomllib
from itertools import count

import pytest

from sapedu import examples
from sapedu._support import copying
from sapedu.cli import main
from tests.helpers.course import LESSONS, ROOT, SAMPLES


def test_copy_restores_what_is_missing_and_never_overwrites(tmp_path, capsys):
    folder = tmp_path / "my course"
    assert main(["copy", str(folder)]) == 0
    assert (folder / "samples/choices.csv").read_bytes() == (SAMPLES / "choices.csv").read_bytes()
    (folder / LESSONS[1].name).write_text("my work")
    (folder / LESSONS[2].name).unlink()
    main(["copy", str(folder)])
    assert (folder / LESSONS[1].name).read_text() == "my work"
    assert (folder / LESSONS[2].name).read_bytes() == LESSONS[2].read_bytes()
    assert f"Kept your own {LESSONS[1].name};" in capsys.readouterr().out.splitlines()[-1]


def test_copy_says_why_it_cannot(tmp_path, capsys):
    (tmp_path / "file").write_text("mine")
    with pytest.raises(SystemExit, match="1"):
        main(["copy", str(tmp_path / "file")])
    assert "cannot copy the course" in capsys.readouterr().err
    assert (tmp_path / "file").read_text() == "mine"


@pytest.fixture
def copied(tmp_path, capsys):
    """A folder with the course in it, and a way to copy again and hear what was said."""

    def again(*options):
        assert main(["copy", str(tmp_path), *options]) == 0
        return capsys.readouterr().out

    again()
    return again


def files_in(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def rewrite(lesson, **metadata):
    notebook = json.loads(lesson.read_bytes())
    notebook["cells"][0]["source"] = "My notes"
    notebook["metadata"] |= metadata
    lesson.write_text(json.dumps(notebook))


def test_newer_lessons_are_announced_and_merely_edited_ones_are_not(tmp_path, copied):
    rewrite(tmp_path / LESSONS[1].name)
    assert "Newer" not in copied()
    rewrite(tmp_path / LESSONS[2].name, sapedu={"edition": "0"})
    rewrite(tmp_path / LESSONS[3].name, sapedu=None)
    before = files_in(tmp_path)
    assert f"Newer lessons exist for {LESSONS[2].name} and {LESSONS[3].name}. " in copied()
    assert files_in(tmp_path) == before


def test_update_keeps_every_version_of_every_file(tmp_path, copied):
    fresh, names = files_in(tmp_path), [LESSONS[1].name, "samples/choices.csv"]
    (tmp_path / "notes.txt").write_text("mine")
    assert "backup" not in copied("--update") and not list(tmp_path.glob("backup*"))
    for attempt in ("first", "second"):
        for name in names:
            (tmp_path / name).write_text(attempt)
        told = copied("--update")
        backup = max(tmp_path.glob("backup*"))
        assert f"{backup}." in told and list(files_in(backup).values()) == [attempt.encode()] * 2
        assert fresh.items() <= files_in(tmp_path).items()
    assert [(min(tmp_path.glob("backup*")) / name).read_text() for name in names] == ["first"] * 2
    assert (tmp_path / "notes.txt").read_text() == "mine"


@pytest.mark.skipif(os.name != "posix", reason="needs symbolic links")
def test_update_keeps_a_link_working(tmp_path, copied):
    (tmp_path / "mine").write_text("my work")
    (tmp_path / LESSONS[1].name).unlink()
    (tmp_path / LESSONS[1].name).symlink_to("mine")
    copied("--update")
    assert [path.read_text() for path in tmp_path.glob("backup-*/*")] == ["my work"]
    assert (tmp_path / "mine").read_text() == "my work"


@pytest.mark.parametrize("failing", [(shutil, "move"), (copying, "_write_new")])
@pytest.mark.parametrize("fault, code", [(OSError("No space left"), "^1$"), (KeyboardInterrupt(), "^130$")])
def test_an_update_that_fails_loses_nothing_and_says_where_to_look(
    tmp_path, copied, monkeypatch, capsys, failing, fault, code
):
    def full(*_):
        raise fault

    (tmp_path / LESSONS[1].name).write_text("my work")
    monkeypatch.setattr(*failing, full)
    with pytest.raises(SystemExit, match=code):
        copied("--update")
    assert b"my work" in files_in(tmp_path).values()
    assert str(tmp_path / "backup-") in capsys.readouterr().err


def test_ctrl_c_at_any_line_of_a_copy_leaves_no_part_of_a_file(tmp_path, capsys):
    main(["copy", str(tmp_path / "whole")])
    whole = files_in(tmp_path / "whole")
    for stop in range(1, 13):  # more lines than it takes to write one file
        folder, lines = tmp_path / str(stop), count(1)

        def interrupt(frame, event, _, stop=stop, lines=lines):
            if frame.f_code is not copying._write_new.__code__:
                return None
            if event == "line" and next(lines) == stop:
                raise KeyboardInterrupt
            return interrupt

        sys.settrace(interrupt)
        try:
            with pytest.raises(SystemExit, match="130"):
                main(["copy", str(folder)])
        finally:
            sys.settrace(None)
        assert "interrupted" in capsys.readouterr().err and files_in(folder).items() < whole.items()
        main(["copy", str(folder)])
        assert "Kept your own" not in capsys.readouterr().out and files_in(folder) == whole


def test_a_folders_name_need_not_fit_the_outputs_encoding(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(printed := io.BytesIO(), "cp1252"))
    assert main(["copy", str(tmp_path / "Łódź")]) == 0
    assert printed.getvalue().decode("cp1252").strip().endswith(r"\u0141ód\u017a.")
    assert (tmp_path / "Łódź" / LESSONS[0].name).is_file()


@pytest.mark.parametrize(
    "option", ["--notebook-dir c", "--ServerApp.root_dir=c", "--NotebookApp.notebook_dir c"]
)
def test_a_second_folder_for_jupyter_is_refused_before_anything_is_copied(tmp_path, capsys, option):
    with pytest.raises(SystemExit, match="2"):
        main(["lab", str(tmp_path / "x"), *option.split()])
    assert f"leave out {option[:-2]}. " in capsys.readouterr().err and not list(tmp_path.iterdir())


def test_version(capsys):
    with pytest.raises(SystemExit, match="0"):
        main(["--version"])
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    assert capsys.readouterr().out == f"sapedu {project['version']}\n"


@pytest.mark.parametrize(
    "line, folder, options",
    [
        ("--port 8977", "sapedu-course", ["--port=8977"]),
        ("--port 8977 mine --ServerApp.ip 127.0.0.1", "mine", ["--port=8977", "--ServerApp.ip=127.0.0.1"]),
        ("--no-browser mine", "mine", ["--no-browser"]),
        ("--port=8977 -y --update mine", "mine", ["--port=8977", "-y"]),
        ("8977 --debug", "8977", ["--debug"]),
    ],
)
def test_lab_tells_its_folder_from_jupyters_options(tmp_path, monkeypatch, line, folder, options):
    started = []
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(os, "execv", lambda *_: None)
    monkeypatch.setattr(subprocess, "call", started.append)
    main(["lab", *line.split()])
    assert os.listdir() == [folder] and started[0][-len(options) :] == options


@pytest.mark.skipif(os.name != "posix", reason="presses Ctrl-C by signalling a process group")
@pytest.mark.slow
def test_ctrl_c_lets_a_waited_for_server_shut_down():
    server = (
        "import time\ntry:\n print('up', flush=True); time.sleep(60)\n"
        "except KeyboardInterrupt:\n time.sleep(1); print('saved')"
    )
    waiter = f"import sys, sapedu.cli as c; sys.exit(c.wait_for([sys.executable, '-c', {server!r}]))"
    command = [sys.executable, "-c", waiter]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, start_new_session=True) as process:
        assert process.stdout.readline() == "up\n"
        os.killpg(process.pid, signal.SIGINT)
        assert (process.stdout.read(), process.wait()) == ("saved\n", 0)


def test_the_samples_are_the_students_own_or_else_the_installed_ones(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "samples").mkdir()  # some other folder of that name
    assert examples.samples() == SAMPLES.resolve()
    main(["copy", "."])
    assert str(examples.samples()) == "samples"


def test_a_lecture_finds_the_samples_beside_its_folder(tmp_path, monkeypatch):
    main(["copy", str(tmp_path)])
    monkeypatch.chdir(tmp_path / "lectures")
    assert examples.samples().resolve() == tmp_path.resolve() / "samples"


def test_a_copy_that_lacks_a_sample_is_not_passed_over_in_silence(tmp_path, monkeypatch):
    main(["copy", str(tmp_path)])
    monkeypatch.chdir(tmp_path)
    (tmp_path / "samples/moodle.csv").unlink()
    with pytest.warns(UserWarning, match="samples lacks moodle.csv, so all samples are read from"):
        assert examples.samples() == SAMPLES.resolve()
