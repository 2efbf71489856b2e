"""What people keep from earlier releases, on today's library: lessons, imports and pickles."""

import io
import os
import pickle
import re
import subprocess
import sys
import tarfile
from ast import literal_eval
from importlib import import_module

import nbformat
import pytest
from nbclient import NotebookClient

from sapedu import draw
from sapedu.cli import main
from tests.helpers.course import ROOT, cells

LESSON_COUNTS = {"c70471a": 11, "2f8c3cc": 13, "6b7ba0a": 14, "a629b7c": 14, "fd26b7f": 14}
# One printed solution of each is wrong, and its checker explains that to whoever holds it. The first showed
# less than its exercise claims, and the second accepts a false certificate.
WRONG_SOLUTIONS = {("c70471a", 7): "a second must help", ("2f8c3cc", 12): "one value per student"}
pytestmark = pytest.mark.slow


def unpack(release, part, folder):
    """Fill a folder with a part of a release, taken from the repository's history."""
    archive = subprocess.run(["git", "archive", f"{release}:{part}"], cwd=ROOT, capture_output=True)
    if archive.returncode and not os.environ.get("CI"):
        pytest.skip(f"this checkout does not have commit {release}")
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(folder, filter="data")
    return folder


def released_lessons():
    for release, count in LESSON_COUNTS.items():
        for number in range(count):
            yield release, number


@pytest.mark.parametrize("release, number", list(released_lessons()))
def test_a_released_lesson_runs_and_its_solutions_still_pass(tmp_path, release, number):
    released = unpack(release, "notebooks", tmp_path)
    (lesson,) = released.glob(f"{number:02}-*.ipynb")
    notebook = nbformat.read(lesson, as_version=4)
    exercises = cells(lesson, "exercise")
    for exercise, solution in zip(exercises, cells(lesson, "solution"), strict=True):
        (code,) = re.findall(r"```python\n(.*?)```", solution.source, re.DOTALL)
        notebook.cells.append(nbformat.v4.new_code_cell(f"{code}\n{exercise.source.splitlines()[-1]}"))
    NotebookClient(notebook, timeout=300).execute(cwd=released)  # which raises if a cell does
    verdicts = [cell.outputs[-1].data["text/plain"] for cell in notebook.cells[-len(exercises) :]]
    failed = [verdict for verdict in verdicts if not verdict.startswith("Correct.")]
    assert exercises
    if (release, number) in WRONG_SOLUTIONS:
        (verdict,) = failed
        assert WRONG_SOLUTIONS[release, number] in verdict
    else:
        assert failed == []


@pytest.mark.parametrize("number", [1, 2, 3])
@pytest.mark.parametrize("release", ["6b7ba0a", "a629b7c", "fd26b7f"])
def test_a_released_lecture_runs(tmp_path, release, number):
    released = unpack(release, "notebooks/lectures", tmp_path)
    (lecture,) = released.glob(f"{number}-*.ipynb")
    notebook = nbformat.read(lecture, as_version=4)
    NotebookClient(notebook, timeout=300).execute(cwd=released)  # which raises if a cell does
    setup, *showing = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert all(cell.outputs for cell in showing)


def test_a_released_folder_is_told_of_newer_lessons_and_updates_with_no_loss(tmp_path, capsys):
    released = unpack("c70471a", "notebooks", tmp_path)
    old = {lesson.name: lesson.read_bytes() for lesson in released.glob("*.ipynb")}
    main(["copy", str(released)])
    assert "Newer lessons exist for 00-start-here.ipynb" in capsys.readouterr().out
    main(["copy", "--update", str(released)])
    assert {lesson.name: lesson.read_bytes() for lesson in released.glob("backup-*/*.ipynb")} == old
    main(["copy", str(released)])
    assert capsys.readouterr().out.endswith(f"The course is already in {released}.\n")


# What a pickle must keep. A proof's claims may be worded anew, so of those it is the outcomes and numbers.
CONTENT = """
import re
def content(thing):
    if hasattr(thing, "claims"):
        return [(bool(claim.holds), re.findall("[0-9]+", claim.evidence)) for claim in thing.claims()]
    return repr(thing)
"""
# Run by the release itself. It writes where each public name is defined, and pickles what they return.
# The records of Theorems 2 and 3 are left out: they hold a function, so no release could pickle them.
TAKE_STOCK = """
import pickle, sys
import sapedu
from sapedu import *
from sapedu import classfiles, draw, exercises, widgets
assert sapedu.__file__.startswith(sys.argv[1])
modules = [sapedu, examples, proofs, report, draw, widgets, classfiles, exercises, exercises.parts]
things = [(m.__name__, name, getattr(m, name)) for m in modules for name in m.__all__]
names = [(public, name, getattr(thing, "__module__", public)) for public, name, thing in things]
example, S, T = examples.running(), (2, 2, 0, 0), (2, 0, 4, 2)
made = [
    example, greedy(example), greedy(example).steps[2], greedy(example).assignment, exact(example),
    upper_bound(example), sviridenko(len, {"a": 1, "b": 2}, 2), exercises.check("slack", 4),
    classfiles.understand(examples.samples() / "choices.csv", examples.samples() / "seminars.csv"),
    draw.profits(example), proofs.lemma1(example, S), proofs.one_more_seat(example, S, "Botany"),
    proofs.every_case(), proofs.grid(3), proofs.lemma3(example, S, T), proofs.pieces(example, S, T),
    proofs.lemma4(example, S, T), proofs.lemma5(example, T), proofs.theorem4(example),
    proofs.theorem5(example), proofs.one_half(example), proofs.theorem1([{1, 2}, {2, 3}, {4}], 2),
    proofs.every_case().claims(), increments(example, S), proofs.figure1(), proofs.figure2(),
]
if hasattr(proofs, "staircase"):
    made += [proofs.staircase(example), proofs.guarantee_at_least(0.3, cells=2)]
# Each is pickled before and after it is read, since reading fills the records' cached properties.
pickles = [(pickle.dumps(thing), content(thing), pickle.dumps(thing)) for thing in made]
pickle.dump((names, pickles), sys.stdout.buffer)
"""


@pytest.fixture(scope="module", params=["2f8c3cc", "6b7ba0a", "a629b7c", "fd26b7f"])
def stock(request, tmp_path_factory):
    folder = unpack(request.param, "", tmp_path_factory.mktemp("release"))
    command = [sys.executable, "-c", CONTENT + TAKE_STOCK, str(folder)]
    return pickle.loads(subprocess.run(command, cwd=folder, stdout=subprocess.PIPE, check=True).stdout)


def test_every_public_name_imports_from_the_module_that_defined_it(stock):
    names, _ = stock
    homes = {name: home for _, name, home in names}
    assert homes["upper_bound"].startswith(("sapedu.prices", "sapedu.optimum."))
    assert len(names) > 90
    for public, name, home in names:
        namespace = {}
        exec(f"from {home} import {name}", namespace)
        assert namespace[name] is getattr(import_module(public), name), (home, name)
        if callable(namespace[name]) and home != "sapedu":
            assert f" {name}" in draw.source(f"{home.removeprefix('sapedu.')}.{name}").data


def test_pickles_load_whole_in_a_fresh_process(stock):
    _, pickles = stock
    load = f"""{CONTENT}
import pickle, sys
print(ascii([content(pickle.loads(each)) for each in pickle.load(sys.stdin.buffer)]))
"""
    to_load = []
    expected = []
    for fresh, content, used in pickles:
        to_load += [fresh, used]
        expected += [content, content]
    stored = pickle.dumps(to_load)
    printed = subprocess.run([sys.executable, "-c", load], input=stored, stdout=subprocess.PIPE, check=True)
    assert literal_eval(printed.stdout.decode()) == expected
    for fresh, _, _ in pickles:
        record = pickle.loads(fresh)
        if hasattr(record, "claims"):
            assert record.holds and draw.proof(record).text
