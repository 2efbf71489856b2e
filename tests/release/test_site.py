"""The website: built afresh, and visited with no network."""

import shutil
import subprocess
import sys
from ast import literal_eval
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread
from zipfile import ZipFile

import pytest
from playwright.sync_api import expect

import sapedu
from sapedu.exercises import CHECKERS, check
from tests.helpers.answers import ANSWERS, TYPED
from tests.helpers.browser import SCREEN, click, control, says, type_in
from tests.helpers.course import LECTURES, LESSONS, ROOT, SHEETS, cells, widget_cells
from tests.helpers.exercises import EXERCISES, exercise_name
from tests.helpers.published import anchors, by_lesson, opened, player, publish, visit
from tests.helpers.widget_routines import (
    work_explore_seeds,
    work_explore_starts,
    work_explore_valley,
    work_lemma2_without_python,
    work_pick_sizes,
    work_step_through,
)

pytestmark = pytest.mark.slow
pytest.importorskip("myst_nb", reason="publishing needs the `site` extra")
NARROW = {"width": 390, "height": 800}


def typed_exercises(lesson):
    """The names of the lesson's exercises that have a box for the answer."""
    names = [exercise_name(cell) for cell in cells(lesson, "exercise")]
    return [name for name in names if name in TYPED]


@by_lesson
def test_a_page_has_its_notebook_and_folds_and_hides_its_answers(browser, site, lesson):
    with opened(browser, site, f"notebooks/{lesson.stem}.html") as page:
        link = page.get_by_role("link", name="Download the notebook").get_attribute("href")
        assert (site / "notebooks" / link).read_bytes() == lesson.read_bytes()
        folds = sum(cell.source.count("<details>") for cell in cells(lesson))
        assert page.locator("article details").count() == folds
        text = page.locator("article").inner_text()
        assert "widgets.predict" not in text and "The answer is" not in text
        needing_python = len(cells(lesson, "exercise")) - len(typed_exercises(lesson))
        assert text.count("Checking your answer needs Python") == text.count('check("') == needing_python
        assert page.locator("p.needs-python").count() == needing_python
        assert page.locator("article img:not([alt]), article img[alt='']").count() == 0


def attempts(name):
    """What a reader might type, and the same answer in Python: right, slips, near, wrong and malformed."""
    right = literal_eval(EXERCISES[name].printed_answer)
    values = [right, *CHECKERS[name].slips, *ANSWERS[name].wrong, -777, 0, 10**13, (1, 2), (1, 2, 3)]
    texts = ["Botany", "6x", "4 4", "1/0", "1,", "<b>$&</b>", "{said}", "→ 1"]
    spellings = {"−4": -4, "1/3": 1 / 3, "0.00001": 0.00001, "-0": 0, ".5": 0.5}
    if name == "after drama":
        texts += [
            "poetry",
            "Poetry → 1",
            "POETRY->1",
            "Botany -> 2",
            "Poet",
            "Poetry.",
            '"Poetry".',
            "Botany!",
            ".",
        ]
        spellings |= {"“Poetry”": right, " Poetry ": right}
    elif name == "seats paid twice":
        values += [[10, 69], (10, 68.6), (10.0, 69.0)]
        spellings |= {"10,69": right}
    else:
        values += [right + error for error in (0.0, 1e-11, 1e-5, 0.4, -0.6, 1, -1.0)]
        spellings |= {f"{2 * right} / 2": right, f" +{right} ": right}
    typed_values = {repr(value): value for value in values}
    typed_texts = {text: text for text in texts}
    return typed_values | typed_texts | spellings


def answer(box, text):
    """Type an answer into a box, and return the verdict."""
    box.get_by_role("textbox", name="Your answer").fill(text)
    box.page.keyboard.press("Enter")
    return box.get_by_role("status").text_content()


@by_lesson
def test_a_typed_answer_gets_the_verdict_that_python_gives(browser, site, lesson):
    with opened(browser, site, f"notebooks/{lesson.stem}.html") as page:
        for name, box in zip(typed_exercises(lesson), page.locator(".answer-box").all(), strict=True):
            in_python = {text: repr(check(name, value)) for text, value in attempts(name).items()}
            assert {text: answer(box, text) for text in in_python} == in_python
            kinds = ["Correct.", "should be", CHECKERS[name].nudge, *CHECKERS[name].slips.values()]
            for kind in kinds:
                assert any(kind in verdict for verdict in in_python.values()), kind
            assert answer(box, " ").startswith("Not tried yet. The answer should be")


def test_an_answer_is_checked_on_a_phone_in_both_themes(browser, site):
    for scheme in ("light", "dark"):
        options = {"viewport": NARROW, "color_scheme": scheme, "has_touch": True}
        with opened(browser, site, f"notebooks/{LESSONS[0].stem}.html", **options) as page:
            box = page.locator(".answer-box")
            text = box.get_by_role("textbox")
            button = box.get_by_role("button", name="Check")
            box.evaluate("box => box.scrollIntoView({block: 'center', behavior: 'instant'})")
            text.fill("126.4")
            button.tap()
            expect(box.get_by_role("status")).to_contain_text("which way to round")
            expect(button).to_be_in_viewport(ratio=1)
            expect(text).to_have_css("color", box.evaluate("box => getComputedStyle(box).color"))
            text.fill("12")
            expect(box.get_by_role("status")).to_be_empty()


def test_a_handout_checks_answers_and_its_slides_stay_put(browser, tmp_path):
    lesson = LESSONS[1]
    handouts = publish(tmp_path, "handouts", lesson)
    with opened(browser, handouts, f"{lesson.stem}.html") as page:
        assert answer(page.locator(".answer-box"), "29") == repr(check("drama alone", 29))
    with opened(browser, handouts, f"{lesson.stem}.slides.html") as page:
        here = page.evaluate("Reveal.getSlides().findIndex(slide => slide.querySelector('.answer-box'))")
        page.evaluate("k => Reveal.slide(k)", here)
        page.get_by_role("textbox", name="Your answer").click()
        for key in ["n", "Backspace", "2", "Space", "ArrowLeft", "0", "End", "Tab", "Space"]:
            page.keyboard.press(key)
            assert page.evaluate("Reveal.getIndices().h") == here, key
        expect(page.locator(".answer-box").get_by_role("status")).to_have_text(repr(check("drama alone", 20)))
        page.keyboard.press("PageDown")  # a clicker
        page.keyboard.press("ArrowLeft")
        assert page.evaluate("Reveal.getIndices().h") == here


def test_the_front_page_opens_with_the_step_through(browser, site):
    with visit(browser, (site / "index.html").as_uri(), site.as_uri(), widgets=1) as page:
        widget = player(page, "You choose")
        expect(widget).to_be_in_viewport(ratio=1)
        expect(page.locator("article p").first).to_contain_text("gain per seat")
        expect(control(widget, "You choose")).to_be_enabled()
        work_step_through(widget)


@pytest.mark.parametrize("number", [9, 12])
def test_printed_output_wraps(browser, site, number):
    cut_off = """outputs => outputs.filter(output => [output, ...output.querySelectorAll('div, pre')].some(
        part => part.scrollWidth > part.clientWidth || part.getBoundingClientRect().right > innerWidth
    )).map(output => output.innerText)"""
    with opened(browser, site, f"notebooks/{LESSONS[number].stem}.html") as page:
        printed = page.locator(".output.stream, .output.text_plain")
        for screen in (SCREEN, NARROW):
            page.set_viewport_size(screen)
            assert printed.count() and printed.evaluate_all(cut_off) == []


def work_prediction_of_a_number(widget):
    type_in(widget, "Your prediction", "60")
    says(widget, "Not quite. The answer is 61")
    click(widget, "Ask again")
    type_in(widget, "Your prediction", "122/2")
    says(widget, "is right")
    click(widget, "Ask again")
    type_in(widget, "Your prediction", "6x")
    says(widget, "not a number")


def work_prediction_with_choices(widget):
    click(widget, "Full screen", "Drama → 4", "Leave full screen")
    says(widget, "not quite. The answer is Poetry → 1")


@pytest.mark.parametrize(
    "number, text, work",
    [
        (2, "Click a seat", work_pick_sizes),
        (3, "You choose", work_step_through),
        (3, "Predict:", work_prediction_with_choices),
        (4, "You deal", work_lemma2_without_python),
        (5, "Start:", work_explore_starts),
        (7, "Change the seed", work_explore_seeds),
        (12, "With all values 0", work_prediction_of_a_number),
        (13, "Point at a square", work_explore_valley),
    ],
)
def test_widgets_are_worked_with_no_kernel_as_they_are_in_jupyter(browser, site, number, text, work):
    with opened(browser, site, f"notebooks/{LESSONS[number].stem}.html") as page:
        work(player(page, text))


def test_both_themes_reach_the_widgets(browser, site):
    for scheme, paper in [("light", "rgb(255, 255, 255)"), ("dark", "rgb(17, 17, 17)")]:
        with opened(browser, site, f"notebooks/{LESSONS[3].stem}.html", color_scheme=scheme) as page:
            expect(player(page, "You choose")).to_have_css("background-color", paper)


def test_search_from_files_and_from_a_folder_of_a_static_host(browser, site):
    handler = partial(SimpleHTTPRequestHandler, directory=site.parent)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as host:
        Thread(target=host.serve_forever, daemon=True).start()
        try:
            for root in (site.as_uri(), f"http://127.0.0.1:{host.server_port}/{site.name}"):
                with visit(browser, f"{root}/search.html?q=subgradient", root) as page:
                    page.locator("#search-results").get_by_role("link", name="How close are we").first.click()
                    expect(page.locator(".sapedu")).to_have_count(len(widget_cells(LESSONS[12])))
        finally:
            host.shutdown()


def test_the_reference_has_every_public_name(site):
    found = set()
    for page in site.glob("reference/*.html"):
        found |= anchors(page)
    names = {f"sapedu.{name}" for name in sapedu.__all__ if callable(getattr(sapedu, name))}
    assert names | {"sapedu.widgets.predict", "sapedu.draw.matching", "sapedu.Instance.from_table"} <= found
    assert {f"sapedu.paper.{name}" for name in sapedu.paper.__all__} <= found


SECRET = "quokka"  # a word that is in every stray file, and must not be published
STRAYS = [
    "docs/solutions.md",
    "docs/solutions.png",
    "tests/test_mine.py",
    "sapedu/notes.txt",
    "sapedu/.ipynb_checkpoints/paper-checkpoint.py",
    "notebooks/.ipynb_checkpoints/03-greedy-checkpoint.ipynb",
    "notebooks/backup-2027-01-31/03-greedy.ipynb",
    "notebooks/lectures/Untitled.ipynb",
    "notebooks/my-class.csv",
    "notebooks/seminar-list.xlsx",
    "notebooks/samples/seminar-list.csv",
]
# The lessons' stored outputs will do here, so nothing is run.
WEBSITE = """
import pathlib, sys, nbformat
sys.path.append("docs")
from tooling.website import write_website
from sapedu._support.course import all_notebooks
write_website({path: nbformat.read(path, 4) for path in all_notebooks()}, pathlib.Path("site"))
"""


@pytest.fixture(scope="module")
def used_checkout(tmp_path_factory):
    """A checkout that has been worked in, with no .gitignore to help, and its website."""
    root = tmp_path_factory.mktemp("checkout")
    for name in ("sapedu", "notebooks", "docs"):
        shutil.copytree(ROOT / name, root / name)
    for name in ("README.md", "pyproject.toml"):
        shutil.copy(ROOT / name, root)
    for name in STRAYS:
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(f"# {SECRET}\n\n![A picture](solutions.png)\n")
    with (root / "docs/teaching.md").open("a") as page:
        page.write("\nSee [the answers](solutions.md#first).\n")
    (root / "site").mkdir()
    subprocess.run([sys.executable, "-c", WEBSITE], cwd=root, check=True)
    return root


def test_only_the_listed_docs_are_published(used_checkout):
    files = [path for path in (used_checkout / "site").rglob("*") if path.is_file()]
    assert {"searchindex.js", "step-through.gif", "teaching.html"} <= {path.name for path in files}
    assert [path for path in files if "solutions" in path.name] == []
    assert [path for path in files if SECRET.encode() in path.read_bytes()] == []
    assert "the answers (in the repository)" in (used_checkout / "site/docs/teaching.html").read_text("utf-8")


def test_the_wheel_has_the_whole_course_and_nothing_else(used_checkout):
    subprocess.run(
        [sys.executable, "-m", "build", "--no-isolation"], cwd=used_checkout, check=True
    )  # from an sdist
    command = ["git", "ls-files", "sapedu", "notebooks"]
    listed = subprocess.run(command, cwd=ROOT, check=True, capture_output=True, text=True).stdout.split()
    wanted = {name.replace("notebooks/", "sapedu/notebooks/") for name in listed}
    for folder in ("site/downloads", "dist"):
        (path,) = (used_checkout / folder).glob("*.whl")
        with ZipFile(path) as wheel:
            assert {name for name in wheel.namelist() if ".dist-info/" not in name} == wanted


@pytest.mark.parametrize("lecture, sheet", list(zip(LECTURES, SHEETS)), ids=lambda path: path.stem)
def test_a_lecture_has_a_page_that_leads_to_its_deck_and_its_sheet(browser, site, lecture, sheet):
    with opened(browser, site, f"notebooks/lectures/{lecture.stem}.html") as page:
        outline = page.locator("article ol li").count()
        assert page.locator(".right-next").get_attribute("href") == f"{sheet.stem}.html"
        slides = page.get_by_role("link", name="Slides", exact=True).evaluate("link => link.href")
    with opened(browser, site, f"notebooks/lectures/{sheet.stem}.html") as page:
        problems = [cell for cell in cells(sheet) if cell.source.startswith("## ")]
        expect(page.locator("article h2")).to_have_count(len(problems))
    with browser.new_page() as page:
        page.goto(slides)
        page.wait_for_function("window.Reveal?.isReady()")
        assert page.evaluate("Reveal.getTotalSlides()") == outline + 1
