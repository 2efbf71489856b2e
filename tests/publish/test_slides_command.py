"""`sapedu slides`, on notebooks as a lecturer leaves them."""

import json
import os
import signal
import subprocess
import sys
import time
from base64 import b64encode
from io import BytesIO
from pathlib import Path

import nbformat
import psutil
import pytest
from bs4 import BeautifulSoup
from matplotlib.image import imsave
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_raw_cell

from sapedu._publish import command
from sapedu._publish.outline import kind_of_notebook
from sapedu._publish.own_notebook import cells_below_notes, read_notebook
from sapedu._publish.slides import Slide
from sapedu.cli import main
from tests.helpers.course import LECTURES, LESSONS
from tests.helpers.published import visit

pytest.importorskip("sphinx_revealjs", reason="slides need the `slides` extra")
SAPEDU = Path(sys.executable).with_name("sapedu")
IMPORTS = """import sys, warnings
import matplotlib.pyplot as plt
from sapedu import draw, examples, widgets"""
FOLDED_CODE = {"jupyter": {"source_hidden": True}}


def text(source, slide_type=None, **fields):
    metadata = {"slideshow": {"slide_type": slide_type}} if slide_type else {}
    return new_markdown_cell(source, metadata=metadata, **fields)


def code(source, slide_type=None, **metadata):
    if slide_type:
        metadata["slideshow"] = {"slide_type": slide_type}
    return new_code_cell(source, metadata=metadata)


def folded_notes(words, minute="minute 1"):
    return f"<details><summary>Notes: {minute}</summary>\n\n**Say:** {words}\n\n</details>"


def save(path, *cells, kind=None):
    """Write a notebook in the format 4.4, whose cells have no ids."""
    notebook = new_notebook(cells=list(cells), metadata={"sapedu": {"kind": kind}} if kind else {})
    notebook.nbformat_minor = 4
    for cell in notebook.cells:
        del cell["id"]
    path.write_text(json.dumps(notebook), encoding="utf-8")
    return path


def png(width, height):
    file = BytesIO()
    imsave(file, [[0.5] * width] * height, format="png")
    return file.getvalue()


def slides_in(deck):
    return BeautifulSoup(deck.read_text("utf-8"), "html.parser").select(".slides > section")


def projected(slide):
    return slide.select_one(".lesson").get_text()


def slides(*words):
    """Run the command in this process, and return its exit status."""
    return main(["slides", *map(str, words)])


def edited_lecture():
    """The cells of a lecture, with a slide for each thing that a lecturer does to one."""
    attachments = {"my photo.png": {"image/png": b64encode(png(30, 20)).decode()}}
    return [
        code(IMPORTS),
        text(folded_notes("secret above the title"), "notes"),
        text("# My lecture", "slide"),
        text("## A bare heading", "slide"),
        text('## New cells\n\n<span style="color: red">Red words</span> and $x^2$. <!-- todo: more -->'),
        text("A later line", "fragment"),
        text(folded_notes("secret without a type")),
        text(f"## Merged\n\nBefore.\n\n{folded_notes('secret in a merged cell')}\n\nAfter.", "slide"),
        code("print('secret from code')", "notes"),
        text("## Two pictures"),
        code("# Unfolded to edit.\ndisplay(draw.profits(examples.running()))\nprint('printed words')"),
        code("plt.figure(figsize=(6, 9))\nplt.plot([1, 2])"),
        code("%env UNUSED=1\nwarnings.warn('Mind the gap')\nprint(open('data.txt').read())", "slide"),
        code("print(sys.executable)", **FOLDED_CODE),
        code("silent = 1", **FOLDED_CODE),
        text("## Images\n\n![Pasted](attachment:my%20photo.png)", attachments=attachments),
        text('## Files\n\n<img alt="Saved" src="../large photo.png"> ![](gone.png) ![](attachment:x.png)'),
        text("## Links\n\n[Lesson 3](../03-greedy.ipynb), [the paper](paper.pdf)"),
        new_raw_cell("switched off"),
        code("import ipywidgets\nipywidgets.IntSlider()"),
        text("## A question"),
        code("widgets.predict('How many?', 6 * 7)"),
        text("## Too full\n\n" + "\n".join(f"- Line {number}" for number in range(40))),
        code(""),
    ]


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    """The edited lecture's deck, built from another folder by a user who has her own kernel `python3`."""
    home = tmp_path_factory.mktemp("lecturer")
    (home / "large photo.png").write_bytes(png(2000, 1500))
    folder = home / "my lectures"
    folder.mkdir()
    (folder / "data.txt").write_text("read from her folder")
    notebook = save(folder / "week 1.ipynb", *edited_lecture())
    before = notebook.read_bytes()

    own_kernel = home / "kernels/python3/kernel.json"
    own_kernel.parent.mkdir(parents=True)
    own_kernel.write_text(
        json.dumps({"argv": ["no-such-python"], "display_name": "Hers", "language": "python"})
    )
    environment = os.environ | {"JUPYTER_PATH": str(home), "MPLBACKEND": "agg"}
    run = subprocess.run(
        [SAPEDU, "slides", notebook], cwd=home, env=environment, capture_output=True, text=True
    )
    assert run.returncode == 0, run.stderr
    assert notebook.read_bytes() == before
    run.deck = folder / "week 1.slides.html"
    run.slides = slides_in(run.deck)
    return run


@pytest.mark.slow
class TestAnEditedLecture:
    def test_the_output_says_what_was_built_and_what_is_not_shown(self, built):
        assert "It is a lecture, with 11 slides and speaker's notes for 3." in built.stdout
        assert "cell 1 (code with no output, above the first slide)" in built.stdout
        assert "cell 15 (folded code with no output)" in built.stdout
        assert "cell 19 (raw text)" in built.stdout

    def test_a_heading_begins_a_slide_and_a_slide_without_one_repeats_the_last(self, built):
        headings = [slide.select_one(".top").get_text().strip() for slide in built.slides]
        assert headings[:4] == ["My lecture", "A bare heading", "New cells", "Merged"]
        assert headings[4:7] == ["Two pictures", "Two pictures", "Images"]

    def test_notes_are_never_projected(self, built):
        notes = {0: "above the title", 2: "without a type", 3: "in a merged cell"}
        for index, words in notes.items():
            assert words in built.slides[index].aside.get_text()
        assert "secret from code" in built.slides[3].aside.get_text()
        assert [slide for slide in built.slides if "secret" in projected(slide)] == []
        assert projected(built.slides[3]).split() == ["Merged", "Before.", "After."]

    def test_every_output_is_shown_and_no_picture_hides_another(self, built):
        slide = built.slides[4]
        first, second = slide.select(".shown > div")
        assert first.img["alt"].startswith("The profits of 8 students")
        assert (first.get("data-fragment-index"), second["data-fragment-index"]) == (None, "1")
        assert projected(slide).split() == ["Two", "pictures", "printed", "words"]

    def test_it_ran_in_its_own_folder_on_this_python(self, built):
        assert "read from her folder" in projected(built.slides[5])
        assert str(Path(sys.executable).parent) in projected(built.slides[5])

    @pytest.mark.parametrize(
        "place, problem",
        [
            ('cell 7 on the slide "New cells"', "slide type is not Notes"),
            ('cell 12 on the slide "Two pictures"', '"alt"'),
            ("cell 13", "Mind the gap"),
            ("cell 20", "widget needs Python"),
            ('slide 8 ("Files")', "gone.png is missing"),
            ('slide 8 ("Files")', "attachment:x.png is missing"),
            ('slide 9 ("Links")', "link to a notebook"),
            ('slide 9 ("Links")', "paper.pdf"),
            ('slide 11 ("Too full")', "too much to read"),
        ],
    )
    def test_a_warning_names_its_place(self, built, place, problem):
        warnings = f"\n{built.stderr}".split("\nWarning: ")
        assert any(warning.startswith(place) and problem in warning for warning in warnings), built.stderr

    def test_the_file_works_alone_and_offline(self, built, browser, tmp_path):
        alone = tmp_path / "deck.html"
        alone.write_bytes(built.deck.read_bytes())
        overflow = """index => {
            Reveal.slide(index, 0, 99);
            const slide = Reveal.getCurrentSlide().querySelector('.lesson');
            return Math.max(slide.scrollHeight - slide.clientHeight, slide.scrollWidth - slide.clientWidth);
        }"""
        with visit(browser, alone.as_uri(), alone.as_uri(), widgets=1) as page:
            page.wait_for_function("Reveal.isReady()")
            assert page.get_by_alt_text("Pasted").evaluate("image => image.naturalWidth") == 30
            assert page.get_by_alt_text("Saved").evaluate("image => image.naturalWidth") == 2000
            assert [index for index in range(11) if page.evaluate(overflow, index) > 0] == [10]
        assert "42" not in projected(built.slides[9])


@pytest.mark.parametrize("path", [*LESSONS, *LECTURES], ids=lambda path: path.stem)
def test_a_copy_that_does_not_say_its_kind_is_known_by_its_cells(path):
    notebook = nbformat.read(path, as_version=4)
    del notebook.metadata["sapedu"]
    notebook.cells[0].source = "# My own title"
    notebook.cells += [text("Slowly here.", "notes"), text("One more thing", "subslide")]
    assert kind_of_notebook(notebook) == ("lecture" if path in LECTURES else "lesson")


@pytest.mark.parametrize("path", [*LESSONS, *LECTURES], ids=lambda path: path.stem)
def test_no_text_of_the_course_is_taken_for_stray_notes(path):
    _, warnings = read_notebook(path, kind=None)
    assert warnings == []


@pytest.mark.slow
def test_a_lesson_goes_on_after_a_students_slips_and_keeps_notes_off_its_slides(tmp_path, capsys):
    exercise = ["exercise", "raises-exception"]
    notebook = save(
        tmp_path / "lesson.ipynb",
        code("from sapedu.exercises import check", "skip"),
        text("# A lesson\n\n![A logo](https://example.invalid/logo.png)"),
        code('least = 1\ncheck("guarantee", least)', tags=exercise),
        code("def upper_bound(profits:\ncheck('upper bound', upper_bound)", "subslide", tags=exercise),
        text("secret", "notes"),
        text("Is this for the speaker?"),
        text("Notes: another secret"),
    )
    assert slides(notebook, "-o", tmp_path) == 0
    output = capsys.readouterr()
    assert "It is a lesson, with 2 slides and speaker's notes for 1." in output.out
    assert "cell 4" in output.err and "SyntaxError" in output.err
    assert "`Is this for the speaker?`:\n  It follows notes" in output.err
    assert "https://example.invalid/logo.png shows only with a network" in output.err
    first, second = slides_in(tmp_path / "lesson.slides.html")
    assert first.select(".answer-box")
    assert second.aside.get_text().count("secret") == 2
    assert "secret" not in projected(second)


@pytest.mark.slow
def test_the_single_lecture_is_made_of_the_marked_slides(tmp_path, capsys):
    marked = text(folded_notes("Yes.", "minute 9, and minute 2 of the single lecture"), "notes")
    one = save(tmp_path / "one.ipynb", text("# A"), marked, text("## B, not of the single lecture"))
    marked = text(marked.source, "notes")
    left_over = text(folded_notes("Its slide was deleted."), "notes")
    two = save(tmp_path / "two.ipynb", text("# C"), text("## D"), marked, left_over)
    assert slides(one, two, "--single") == 0
    assert [projected(slide).strip() for slide in slides_in(tmp_path / "single-lecture.slides.html")] == [
        "A",
        "D",
    ]
    output = capsys.readouterr()
    assert "with 2 slides and speaker's notes for 2." in output.out.splitlines()[-1]
    assert 'slide 2 ("D"):\n  It has the notes of two slides' in output.err


@pytest.mark.parametrize("notes", ["minute 3 of the single\nlecture", "Minute 3 of the Single Lecture"])
def test_the_mark_of_the_single_lecture_may_have_a_line_break_or_capitals(notes):
    assert Slide(html="", heading="", notes=notes).is_in_single_lecture


def test_a_cell_that_has_lost_its_heading_gets_a_warning(tmp_path, capsys):
    first_slide = [text("# A"), text("My own words.", "notes")]
    left_over = [text("## B", "skip"), code("print(58)", "-"), text("A line", "fragment")]
    assert slides(save(tmp_path / "a.ipynb", *first_slide, *left_over)) == 0
    warnings = capsys.readouterr().err
    assert "which begins `print(58)`:\n  No slide begins between the last notes" in warnings
    assert warnings.count("Warning") == 1


@pytest.mark.parametrize("lecture", LECTURES, ids=lambda path: path.stem)
def test_no_cell_of_the_course_stands_below_its_notes(lecture):
    assert cells_below_notes(nbformat.read(lecture, as_version=4)) == []


@pytest.mark.slow
@pytest.mark.parametrize(
    "failing, error",
    [
        ("1 / 0", "ZeroDivisionError: division by zero"),
        ("after", "NameError: name 'after' is not defined\nIf a cell that you deleted set this name"),
        ("import os; os._exit(1)", "Python itself ended"),
    ],
)
def test_a_failing_cell_is_named_and_the_last_deck_stays(tmp_path, capsys, failing, error):
    notebook = save(tmp_path / "a.ipynb", text("# A"), text("## Seeds"), code(f"# My picture\n{failing}"))
    deck = tmp_path / "a.html"
    deck.write_text("the last deck")
    assert slides(notebook, "-o", deck) == 1
    message = capsys.readouterr().err
    assert f'cell 3 on the slide "Seeds", which begins `# My picture`:\n{error}' in message
    assert deck.read_text() == "the last deck"
    assert set(tmp_path.iterdir()) == {notebook, deck}


@pytest.mark.slow
@pytest.mark.skipif(os.name == "nt", reason="Windows cannot send Ctrl-C to one process")
def test_ctrl_c_leaves_the_last_deck_and_no_kernel(tmp_path):
    endless = code("import os, pathlib, time\npathlib.Path(f'{os.getpid()}.pid').touch()\ntime.sleep(500)")
    notebook = save(tmp_path / "a.ipynb", text("# A"), endless)
    deck = tmp_path / "a.slides.html"
    deck.write_text("the last deck")
    with subprocess.Popen([SAPEDU, "slides", notebook], stderr=subprocess.PIPE, text=True) as process:
        while process.poll() is None and not list(tmp_path.glob("*.pid")):
            time.sleep(0.1)
        process.send_signal(signal.SIGINT)
        _, message = process.communicate()
    assert (process.returncode, message) == (130, "sapedu: interrupted. No deck was written or changed.\n")
    assert deck.read_text() == "the last deck"
    (pid_file,) = tmp_path.glob("*.pid")
    assert not psutil.pid_exists(int(pid_file.stem))


@pytest.mark.parametrize(
    "words, cause",
    [
        (["missing.ipynb"], "missing.ipynb does not exist"),
        (["."], "is a folder, not a notebook"),
        (["a.ipynb", "-o", "a.ipynb"], "would replace the notebook"),
        (["a.ipynb", "-o", "other.ipynb"], "ends in .html"),
        (["a.ipynb", "-o", "nowhere/a.html"], "the folder nowhere does not exist"),
        (["a.ipynb", "a.ipynb"], "give its name"),
        (["a.ipynb", "cut.ipynb", "-o", "a.html"], "cut.ipynb is no notebook, or it is damaged at line 1"),
        (["list.ipynb"], "list.ipynb is no notebook"),
        (["picture.ipynb"], "picture.ipynb is no notebook"),
    ],
)
def test_a_wrong_file_is_refused_before_anything_runs(tmp_path, monkeypatch, capsys, words, cause):
    monkeypatch.chdir(tmp_path)
    notebook = save(tmp_path / "a.ipynb", code("open('ran', 'w').close()"))
    (tmp_path / "cut.ipynb").write_bytes(notebook.read_bytes()[:50])
    (tmp_path / "list.ipynb").write_text("[1]")
    (tmp_path / "picture.ipynb").write_bytes(png(2, 2))
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    assert slides(*words) == 1
    assert cause in capsys.readouterr().err
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_a_missing_extra_is_named_first(monkeypatch, capsys):
    monkeypatch.setattr(command, "EXTRA_PACKAGES", ["a-package-that-is-not-installed"])
    assert slides("missing.ipynb") == 1
    assert '-m pip install "a-package-that-is-not-installed"' in capsys.readouterr().err
