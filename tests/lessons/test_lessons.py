"""What every lesson owes its readers, beyond the outputs that nbval compares."""

import ast
import re

import nbformat
import pytest

from sapedu._support import course
from tests.helpers.course import LESSONS, ROOT, SHEETS, cells, code_block, code_cells, widget_cells
from tests.helpers.pace import sittings
from tooling.outputs import edition

by_lesson = pytest.mark.parametrize("lesson", LESSONS, ids=lambda path: path.stem)
README = ROOT / "README.md"


@by_lesson
def test_a_lesson_is_a_valid_notebook_that_github_can_show(lesson):
    notebook = nbformat.read(lesson, as_version=4)
    nbformat.validate(notebook)
    assert lesson.stat().st_size < 1.5e6
    assert "widgets" not in notebook.metadata
    assert all(cell.metadata.slideshow.slide_type for cell in notebook.cells)


@by_lesson
def test_the_stored_outputs_come_from_one_clean_run(lesson):
    notebook = nbformat.read(lesson, as_version=4)
    assert notebook.metadata.sapedu.edition == edition(notebook), "run make outputs"
    outputs = []
    for position, cell in enumerate(code_cells(lesson), start=1):
        assert cell.execution_count == position
        outputs += cell.outputs

    for output in outputs:
        assert output.output_type != "error"
        assert output.get("name") != "stderr"
        formats = output.get("data", {})
        assert "application/vnd.jupyter.widget-view+json" not in formats
        if "image/png" in formats:
            assert output.metadata["image/png"]["alt"]
    for cell in widget_cells(lesson):
        assert "image/png" in cell.outputs[-1].data


@by_lesson
def test_a_lesson_has_its_number_its_sources_and_links_to_its_neighbours(lesson):
    number = LESSONS.index(lesson)
    first, *_, notes, last = cells(lesson)
    assert first.source.startswith(f"# {number}. ")
    assert notes.source.startswith("## Notes on sources")
    for other_number, other in enumerate(LESSONS):
        if abs(other_number - number) == 1:
            assert f"]({other.name})" in first.source
            assert f"]({other.name})" in last.source


@by_lesson
def test_a_lesson_hides_its_answers(lesson):
    for cell in cells(lesson, "solution"):
        assert cell.source.count("<details>") == 2  # a hint and the solution
    for cell in widget_cells(lesson):
        is_folded = cell.metadata.get("jupyter", {}).get("source_hidden", False)
        assert is_folded == ("widgets.predict" in cell.source)
    if lesson != LESSONS[0]:  # lesson 0 explains this word
        assert not any("**Predict" in cell.source for cell in cells(lesson))


@by_lesson
def test_each_proof_to_do_is_graded_and_has_staged_hints_and_a_full_solution(lesson):
    tasks = [cell.source for cell in cells(lesson) if cell.source.startswith("### Prove")]
    for task, solution in zip(tasks, cells(lesson, "proof"), strict=True):
        assert re.match(r"### Prove \((routine|medium|hard)\)", task)
        assert "Hint 2" in solution.source
        assert "<summary>Proof" in solution.source
        assert "∎" in solution.source


@by_lesson
def test_the_stated_time_follows_from_the_content(lesson):
    stated = [int(minutes) for minutes in re.findall(r"about (\d+) minutes", cells(lesson)[0].source)]
    assert stated == pytest.approx(sittings(lesson), abs=4)
    stops = [cell for cell in cells(lesson) if cell.source.startswith("## A place to stop")]
    assert len(stops) == len(stated) - 1


def nodes_of(code, node_type):
    return [node for node in ast.walk(ast.parse(code)) if isinstance(node, node_type)]


@by_lesson
def test_every_import_is_used_by_a_cell_or_a_solution(lesson):
    setup, *code = [cell.source for cell in code_cells(lesson)]
    solutions = [code_block(cell.source) for cell in cells(lesson, "solution")]
    imported = {alias.asname or alias.name for alias in nodes_of(setup, ast.alias)}
    used = {name.id for name in nodes_of("\n".join(code + solutions), ast.Name)}
    assert imported - used <= {"Instance"}  # a verdict may give one to paste


@by_lesson
def test_no_cell_has_a_comment_for_a_linter(lesson):
    for cell in code_cells(lesson):
        assert not re.search(r"# *(noqa|type:|fmt:)", cell.source)


def test_the_command_knows_every_lesson():
    assert course.lessons() == [lesson.resolve() for lesson in LESSONS]


def markdown_of(path):
    if path.suffix == ".md":
        return path.read_text("utf-8")
    return "\n".join(cell.source for cell in cells(path) if cell.cell_type == "markdown")


def test_links_lead_somewhere():
    targets = []
    for page in [README, *ROOT.glob("docs/*.md"), *LESSONS, *SHEETS]:
        links = re.findall(r"\]\((?!http)([\w./-]+)", markdown_of(page))
        targets += [(page.name, page.parent / link) for link in links]
    assert targets
    assert [(name, target) for name, target in targets if not target.exists()] == []


def test_the_readme_example_prints_what_it_says(capsys):
    code = code_block(markdown_of(README))
    exec(code, {})
    promised = re.findall(r"print\(.*\)  # (.*)", code)
    assert promised
    assert capsys.readouterr().out.splitlines() == promised
