"""The whole command, with real kernels."""

import json
import os
import shutil
import signal
import subprocess
import sys
import time

import psutil
import pytest
from nbformat.v4 import new_code_cell, new_notebook
from nbgrader.utils import is_grade, is_solution

from sapedu import cli
from tests.marking import real_sheets
from tests.marking.sheets import answered, cell, command, insert_after, mark, rows, save, source

STUBBORN_LOOP = """\
def double(x):
    while True:
        try:
            while True:
                print("for ever " * 10)
        except BaseException:
            pass
"""
# The answer to problem 1 of each student who loses that problem, and the reason in the student's row.
ACCIDENTS = {
    "wrong": ("def double(x):\n    return x * x", ""),
    "loop": (STUBBORN_LOOP, "Cell p1a-test was stopped after 8 seconds."),
    "memory": ("a = []\nwhile True:\n    a.append('x' * 10**7)", "Cell p1a was stopped at 0.3 GB of memory."),
    "typo": ("double = dubble", "Cell p1a raised NameError."),
    "input": ("double = input()", "Cell p1a asked for input."),
    "imports": ("import no_such_library", "Cell p1a needs a module that is not installed here."),
    "exit": ("def double(x):\n    exit()\n    return 2 * x", "Cell p1a-test called exit()."),
    "dies": ("import os\ndef double(x):\n    os._exit(0)", "Cell p1a-test ended the kernel."),
    "warns": (
        "import warnings\ndef double(x):\n    warnings.warn('Hm')\n    return 2 * x",
        "Cell p1a-test printed a warning, which nbgrader counts as a failed test.",
    ),
}


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def heed_ctrl_c():
    """A test run that a shell has put in the background ignores Ctrl-C, and so would the command."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)


@pytest.fixture(scope="module")
def marked(sheet, tmp_path_factory):
    """The rows for a class in which much has gone wrong. The lecturer's own kernel `python3` is broken."""
    folder = tmp_path_factory.mktemp("class") / "Algorithms [2027] 100%"
    save(source(), folder / "sheet.ipynb")
    returned = folder / "returned"
    for name, (answer, _) in ACCIDENTS.items():
        save(answered(sheet, {"p1a": answer}), returned / f"{name}.ipynb")
    save(sheet, returned / "007/blank.ipynb")
    right = answered(sheet, {"p2-proof": "I counted them."})
    right.metadata.kernelspec = {"name": "conda-env-mine", "display_name": "Mine"}
    insert_after(right, "p1a", new_code_cell("open('litter.txt', 'w').write('x')\nprint('x' * 10**7)"))
    save(right, returned / "007/Untitled [1].json")
    (returned / "scan.pdf").write_bytes(b"%PDF-1.7")

    kernel = folder / "jupyter/kernels/python3"
    kernel.mkdir(parents=True)
    (kernel / "kernel.json").write_text(json.dumps({"argv": ["no-such-python"], "display_name": "Broken"}))
    before = contents(returned)
    environment = os.environ | {"JUPYTER_PATH": str(folder / "jupyter")}
    process = mark(folder, "--seconds=8", "--gigabytes=0.3", env=environment)
    assert (process.returncode, process.stderr) == (0, "")
    assert "runs the students' code" in process.stdout
    assert contents(returned) == before
    assert not list(folder.rglob("litter.txt"))
    return rows(folder)


@pytest.mark.slow
@pytest.mark.parametrize("name", ACCIDENTS)
def test_an_accident_costs_only_its_problem(marked, name):
    row = marked[f"{name}.ipynb"]
    _, reason = ACCIDENTS[name]
    assert (row["problem 1"], row["problem 2"], row["reason"]) == ("0", "3", reason)


@pytest.mark.slow
def test_each_of_a_students_files_has_its_own_row(marked):
    reason = "This student has 2 files, each with a row of its own."
    blank = list(marked["007/blank.ipynb"].values())
    right = list(marked["007/Untitled [1].json"].values())
    assert blank == ["'007", "007/blank.ipynb", "0", "0", "0", "0", "", reason]
    assert right == ["'007", "007/Untitled [1].json", "2", "3", "0", "5", "p2-proof", reason]


@pytest.mark.slow
def test_a_scan_has_a_reason_and_no_total(marked):
    assert marked["scan.pdf"]["total"] == ""
    assert "PDF" in marked["scan.pdf"]["reason"]


@pytest.mark.slow
@pytest.mark.parametrize("number", [1, 2, 3])
def test_a_real_sheet_earns_nothing_blank_and_every_automatic_mark_solved(tmp_path, number):
    shutil.copy(real_sheets.source_path(number), tmp_path / "sheet.ipynb")
    solved = real_sheets.solved(number)
    save(real_sheets.blank(number), tmp_path / "returned/blank.ipynb")
    save(solved, tmp_path / "returned/solved.ipynb")
    mark(tmp_path, check=True)

    graded = [found for found in solved.cells if is_grade(found)]
    automatic = sum(found.metadata.nbgrader.points for found in graded if not is_solution(found))
    written = [found.metadata.nbgrader.grade_id for found in graded if is_solution(found)]
    blank_row, solved_row = rows(tmp_path).values()
    assert (blank_row["total"], blank_row["left to read"], blank_row["reason"]) == ("0", "", "")
    assert float(solved_row["total"]) == automatic > 0
    assert (solved_row["left to read"].split(), solved_row["reason"]) == (written, "")


@pytest.mark.slow
def test_nothing_is_marked_if_the_solutions_fail(sheet, tmp_path):
    faulty = source()
    cell(faulty, "setup").source = "import no_such_library"
    save(faulty, tmp_path / "sheet.ipynb")
    save(answered(sheet), tmp_path / "returned/ana.ipynb")
    process = mark(tmp_path)
    assert process.returncode == 1
    assert "solutions fail p2a-test" in process.stderr
    assert "No module named 'no_such_library'" in process.stderr
    assert not (tmp_path / "marks.csv").exists()


@pytest.mark.slow
def test_the_students_sheet_is_refused_as_the_source_and_the_true_source_then_works(tmp_path):
    unreadable = real_sheets.blank(1)
    for found in unreadable.cells:
        found.source = found.source.replace("profits_2a = ...", 'profits_2a = "29 and 20"')
    save(unreadable, tmp_path / "returned/ana.ipynb")

    save(real_sheets.blank(1), tmp_path / "sheet.ipynb")
    process = mark(tmp_path)
    assert process.returncode == 1
    assert "a blank sheet passes every test" in process.stderr
    assert not (tmp_path / "marks.csv").exists()

    shutil.copy(real_sheets.source_path(1), tmp_path / "sheet.ipynb")
    assert "Warning" not in mark(tmp_path, check=True).stdout
    row = rows(tmp_path)["ana.ipynb"]
    assert row["total"] == "0"
    assert "cannot read the form in which the answer is written" in row["reason"]


@pytest.mark.slow
def test_a_test_that_a_blank_sheet_passes_is_named(sheet, tmp_path):
    lenient = source()
    cell(lenient, "p2a-test").source = "assert math.pi > 3"
    save(lenient, tmp_path / "sheet.ipynb")
    save(sheet, tmp_path / "returned/ana.ipynb")
    assert "even a blank sheet earns the marks of p2a-test." in mark(tmp_path, check=True).stdout


@pytest.mark.slow
@pytest.mark.skipif(os.name != "posix", reason="Ctrl-C is sent as a signal to a process group")
def test_ctrl_c_leaves_no_kernel_and_the_old_table(sheet, tmp_path):
    started = tmp_path / "started"
    loop = f"open({str(started)!r}, 'w').close()\n{STUBBORN_LOOP}\ndouble(1)"
    save(source(), tmp_path / "sheet.ipynb")
    save(answered(sheet, {"p1a": loop}), tmp_path / "returned/ana.ipynb")
    (tmp_path / "marks.csv").write_text("old")
    with subprocess.Popen(
        command(tmp_path), stderr=subprocess.PIPE, text=True, process_group=0, preexec_fn=heed_ctrl_c
    ) as process:
        while not started.exists() and process.poll() is None:
            time.sleep(0.1)
        descendants = psutil.Process(process.pid).children(recursive=True)
        kernels = [found for found in descendants if "ipykernel_launcher" in found.cmdline()]
        os.killpg(process.pid, signal.SIGINT)
        _, errors = process.communicate(timeout=60)
    assert (process.returncode, errors) == (130, "sapedu: interrupted. Run the command again to finish.\n")
    assert kernels
    _, alive = psutil.wait_procs(descendants, timeout=5)
    assert [found for found in alive if found.status() != psutil.STATUS_ZOMBIE] == []
    assert (tmp_path / "marks.csv").read_text() == "old"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("missing.ipynb returned", "there is no file"),
        ("sheet.ipynb sheet.ipynb", "is not a folder"),
        ("sheet.ipynb empty", "has no returned files"),
        ("sheet.ipynb returned -o returned/ana.ipynb", "not the name of a .csv file"),
        ("sheet.ipynb returned -o nowhere/marks.csv", "there is no folder"),
        ("returned/ana.ipynb returned", "cannot be read as a notebook"),
        ("prose.ipynb returned", "none of its cells earns marks"),
        ("twice.ipynb returned", "Duplicate grade id: p1a"),
        ("sheet.ipynb returned --form", "without --form first"),
    ],
)
def test_bad_arguments_are_named(tmp_path, monkeypatch, capsys, arguments, message):
    monkeypatch.chdir(tmp_path)
    save(source(), tmp_path / "sheet.ipynb")
    save(new_notebook(), tmp_path / "prose.ipynb")
    twice = source()
    cell(twice, "p2a").metadata.nbgrader.grade_id = "p1a"
    save(twice, tmp_path / "twice.ipynb")
    (tmp_path / "empty").mkdir()
    (tmp_path / "returned").mkdir()
    (tmp_path / "returned/ana.ipynb").touch()
    assert cli.main(["mark", *arguments.split()]) == 1
    assert message in capsys.readouterr().err


def test_a_missing_extra_is_named_first(monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "nbgrader", None)
    assert cli.main(["mark", "missing.ipynb", "missing"]) == 1
    assert '-py3-none-any.whl[marking]"' in capsys.readouterr().err
