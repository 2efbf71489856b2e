"""The question and the solution: their numbers, their ties, their names, and that the LaTeX compiles."""

import re
import shutil
import subprocess
from fractions import Fraction
from html import unescape
from random import Random

import mistune
import numpy as np
import pytest
from pypdf import PdfReader

from sapedu import Instance, exam, examples, greedy
from sapedu.exam.formats import Latex
from tests.exam.every_assignment import EveryAssignment

NAMES = ["a_b & c%", "$5 #1 {x}$", r"~^\|*<b>", "[Zoë] Łęcka", "*Nguyễn--\"O''", r"\(x\) `a` &amp;"]
AWKWARD = Instance(np.arange(36).reshape(6, 6) % 7 / 3, [[1, 2], [1], [3], [9], [], [2]], NAMES, NAMES)
LARGEST = Instance(
    np.random.default_rng(0).random((12, 8)),
    [range(1, 10**9), range(1, 13), range(1, 13), [13], [], [], [], [k * k for k in range(4, 99)]],
    seminars=[f"An introduction to the advanced topic with the number {b}" for b in range(8)],
)
NO_STEP = Instance([[1, 2]], [[2], []])


def section(text, heading):
    return text.split(f"### {heading}\n")[1].split("###")[0]


def rows(text):
    """The cells of the one Markdown table in a text, without its header."""
    lines = [line for line in text.splitlines() if line.startswith("|")]
    return [line[2:-2].split(" | ") for line in lines[2:]]


def check_assignment(text, truth, S):
    """The text names one of the best assignments for S, and says so if there are several."""
    places = [None] * len(truth.best[S][0])
    for group in text.split(" places ")[1].split(" In this step")[0].split(";"):
        for student in re.findall(r"Student (\d)", group):
            places[int(student) - 1] = int(re.search(r"in Seminar (\d)", group)[1]) - 1
    assert tuple(places) in truth.best[S]
    ways = len(truth.best[S])
    assert (f"a tie between {ways} best assignments" in text) == (ways > 1)


@pytest.mark.parametrize("seed", range(60))
def test_the_solution_agrees_with_trying_every_assignment(seed):
    random = Random(seed)
    n, m = random.randint(1, 5), random.randint(1, 4)
    unit = random.choice([Fraction(1), Fraction(1, 10), Fraction(1, 3), Fraction(1001, 8)])
    digits = np.array([random.choices(range(random.choice([3, 10])), k=m) for _ in range(n)])
    sizes = [random.sample(range(1, 7), k=random.randint(0, 3)) for _ in range(m)]
    truth = EveryAssignment(digits.astype(object) * unit, sizes)
    instance = Instance(digits * float(unit), sizes)  # with rounding errors, as in 3 * 0.1
    text = exam.solution(instance).text

    assert [step.selection for step in greedy(instance).steps] == truth.selections
    assert text.count("### Step") == len(truth.steps)
    for i, densities in enumerate(truth.steps):
        step = section(text, f"Step {i + 1}")
        S = truth.selections[i]
        printed = []
        for row in rows(step):
            printed.append([Fraction(cell.strip("$").split()[0]) for cell in row[1:]])
        assert printed == [
            [truth.p[T], truth.p[T] - truth.p[S], sum(T) - sum(S), densities[T]] for T in densities
        ]
        is_tied = list(densities.values()).count(max(densities.values())) > 1
        assert ("By the rule for ties" in step) == is_tied
        check_assignment(step, truth, truth.selections[i + 1])

    check_assignment(section(text, "A1"), truth, truth.selections[-1])
    if truth.steps:
        check_assignment(section(text, "A2"), truth, max(truth.singles, key=truth.p.get))
    answer = section(text, "Greedy's answer")
    assert ("There is a tie" in answer) == (truth.a1 == truth.a2)
    assert ("returns A2" in answer) == (truth.a2 > truth.a1)
    optimum = section(text, "The optimum")
    assert Fraction(re.search(r"OPT}\) = (.*?)\$", optimum)[1]) == truth.optimum
    assert ("There is a tie" in optimum) == (truth.count_best(truth.p) > 1)
    assert ("is not optimal" in optimum) == (max(truth.a1, truth.a2) < truth.optimum)


def test_the_question_states_the_problem_and_no_answer():
    text = exam.question(examples.running()).text
    assert rows(text)[0] == ["Ana", "9", "2", "2", "0"]
    assert rows(text)[-1] == ["**Allowed sizes**", "**0, 1, 2, 3**", "**0, 2, 4**", "**0, 4**", "**0, 2, 3**"]
    assert "53" not in text and "58" not in text


def test_a_move_is_named_only_if_it_is_needed():
    assert "Fay moves from Robotics to Botany" in section(exam.solution(examples.running()).text, "Step 4")
    indifferent = Instance([[1, 1], [1, 1], [1, 1]], [[2], [1]])
    assert "moves" not in exam.solution(indifferent).text


def test_a_rounded_density_is_told_from_its_neighbours():
    instance = Instance([[7.33, 22], [0, 0], [0, 0]], [[1], [3]])
    densities = [row[-1] for row in rows(section(exam.solution(instance).text, "Step 1"))]
    assert densities == ["7.33", r"$22/3 \approx 7.333$"]


def test_seminars_that_never_open_are_named():
    text = exam.solution(NO_STEP).text
    assert text.count("can never open") == 2
    assert "No seminar can open, so A2 places nobody" in text


def test_names_stay_text_in_markdown():
    html = mistune.html(exam.question(AWKWARD).text)
    cells = re.findall(r"<t[hd][^>]*>(.*?)</t[hd]>", html)
    shown = [unescape(re.sub("<.*?>", "", cell)) for cell in cells]
    assert shown[1:7] == shown[7:49:7] == NAMES


def test_a_document_is_shown_and_saved(tmp_path):
    markdown = exam.solution(AWKWARD)
    latex = exam.solution(AWKWARD, format="latex")
    assert markdown._repr_markdown_() == str(markdown) == markdown.text
    assert latex._repr_markdown_() == f"```latex\n{latex.text}```"
    markdown.save(tmp_path / "solution.md")
    with pytest.raises(ValueError, match="must end in .tex"):
        latex.save(tmp_path / "solution.md")
    assert (tmp_path / "solution.md").read_text("utf-8") == markdown.text


@pytest.mark.parametrize("call", [exam.question, exam.solution])
@pytest.mark.parametrize(
    "instance, format, cause",
    [
        (examples.spoiler(13), "markdown", "too large to print: it has 13 students and 2 seminars"),
        (Instance([[1] * 9], [[1]] * 9), "markdown", "too large to print: it has 1 student and 9 seminars"),
        (Instance([], [[1]]), "markdown", "needs at least one of each"),
        (Instance([[1e-30]], [[1]]), "markdown", "profit 1e-30 is too long to print"),
        (Instance([[1]], [[1]], ["x" * 61]), "markdown", "too long to print"),
        (Instance([[1]], [[1]], ["Ωmega"]), "latex", "'Ω', which pdflatex cannot print"),
        (NO_STEP, "pdf", 'must be "markdown" or "latex", not \'pdf\''),
        (3, "markdown", "Expected an Instance"),
    ],
)
def test_what_cannot_be_printed_is_refused_with_its_cause(call, instance, format, cause):
    with pytest.raises(ValueError, match=cause):
        call(instance, format=format)


def test_a_step_that_overflows_a_page_is_refused():
    with pytest.raises(ValueError, match="first step has 48 increments"):
        exam.solution(Instance(np.ones((12, 4)), [range(13)] * 4))


def compiled(document, folder):
    """The text of the PDF that pdflatex makes. Nothing may be missing from it, or stick out of the page."""
    if not shutil.which("pdflatex"):
        pytest.skip("pdflatex is not installed")
    document.save(folder / "exam.tex")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "exam.tex"]
    process = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    assert process.returncode == 0, process.stdout[-2000:]
    log = (folder / "exam.log").read_text("latin-1")
    assert re.findall("(?:Overfull|Missing character).*", log) == []
    return " ".join(page.extract_text() for page in PdfReader(folder / "exam.pdf").pages)


@pytest.mark.slow
@pytest.mark.parametrize("instance", [AWKWARD, LARGEST, NO_STEP], ids=["awkward", "largest", "no step"])
@pytest.mark.parametrize("call, last_word", [(exam.question, "optimal?"), (exam.solution, "optimal.")])
def test_the_latex_compiles(call, last_word, instance, tmp_path):
    text = compiled(call(instance, format="latex"), tmp_path)
    assert last_word in "".join(text.split())


@pytest.mark.slow
def test_every_character_that_is_let_through_compiles(tmp_path):
    characters = "".join(sorted(Latex.KNOWN)) + "ễǎạǖȯẵ"
    names = [characters[start : start + 30] for start in range(0, len(characters), 30)]
    instance = Instance(np.ones((len(names), 1)), [[1]], students=names)
    text = compiled(exam.question(instance, format="latex"), tmp_path)
    assert "#$%&" in "".join(text.split())
