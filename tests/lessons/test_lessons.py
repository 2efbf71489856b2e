"""What every lesson owes its readers, beyond the outputs that nbval compares."""

import ast
import re
from itertools import product

import nbformat
import pytest

from sapedu import best_assignment, examples, greedy, increments, seeded_greedy
from sapedu._support import course
from tests.helpers.course import LESSONS, ROOT, SHEETS, cells, widget_cells
from tests.helpers.pace import sittings
from tooling.outputs import edition


@pytest.mark.parametrize("lesson", LESSONS, ids=lambda path: path.stem)
def test_lesson(lesson):
    notebook, k = nbformat.read(lesson, as_version=4), LESSONS.index(lesson)
    nbformat.validate(notebook)
    assert notebook.cells[0].source.startswith(f"# {k}. ")
    assert lesson.stat().st_size < 1.5e6
    assert "widgets" not in notebook.metadata
    assert notebook.metadata.sapedu.edition == edition(notebook), "run make outputs"
    assert len(cells(lesson, "exercise")) >= 3
    assert all(cell.source.count("<details>") == 2 for cell in cells(lesson, "solution"))
    assert all(cell.metadata.slideshow.slide_type for cell in notebook.cells)
    for neighbour in LESSONS[max(0, k - 1) : k] + LESSONS[k + 1 : k + 2]:
        assert (
            f"]({neighbour.name})" in notebook.cells[0].source
            and f"]({neighbour.name})" in notebook.cells[-1].source
        )

    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    outputs = [output for cell in code for output in cell.outputs]
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    assert not any(o.output_type == "error" or o.get("name") == "stderr" for o in outputs)
    assert not any("widget-view" in kind for o in outputs for kind in o.get("data", {}))
    pictures = [o for o in outputs if "image/png" in o.get("data", {})]
    assert pictures and all(o.metadata["image/png"]["alt"] for o in pictures)


@pytest.mark.parametrize("lesson", LESSONS, ids=lambda path: path.stem)
def test_a_lesson_hides_its_answers_and_names_its_sources(lesson):
    every = cells(lesson)
    assert every[-2].source.startswith("## Notes on sources")
    assert lesson == LESSONS[0] or not any("**Predict" in cell.source for cell in every)
    for cell in widget_cells(lesson):
        assert "image/png" in cell.outputs[-1].data
        assert ("widgets.predict" in cell.source) == cell.metadata.get("jupyter", {}).get(
            "source_hidden", False
        )


@pytest.mark.parametrize("lesson", LESSONS, ids=lambda path: path.stem)
def test_the_stated_time_follows_from_the_content(lesson):
    stated = re.findall(r"about (\d+) minutes", cells(lesson)[0].source)
    assert list(map(int, stated)) == pytest.approx(sittings(lesson), abs=4)
    assert sum(cell.source.startswith("## A place to stop") for cell in cells(lesson)) == len(stated) - 1


@pytest.mark.parametrize("lesson", LESSONS, ids=lambda path: path.stem)
def test_the_readme_and_the_guide_repeat_the_stated_time(lesson):
    stated = re.findall(r"about (\d+) minutes", cells(lesson)[0].source)
    assert f"]({lesson.relative_to(ROOT).as_posix()}) | {' + '.join(stated)} |" in (
        ROOT / "README.md"
    ).read_text("utf-8")
    guide = (ROOT / "docs/teaching.md").read_text("utf-8")
    (row,) = re.findall(r"(?m)^\| Minutes alone \| (.*) \|$", guide)
    assert row.split(" | ")[LESSONS.index(lesson)] == " + ".join(stated)


@pytest.mark.parametrize("lesson", LESSONS, ids=lambda path: path.stem)
def test_every_import_is_used_by_a_cell_or_a_solution(lesson):
    setup, *code = [cell.source for cell in cells(lesson) if cell.cell_type == "code"]
    solutions = [re.findall(r"(?s)```python\n(.*?)```", cell.source)[0] for cell in cells(lesson, "solution")]
    used = {
        node.id for node in ast.walk(ast.parse("\n".join(code + solutions))) if isinstance(node, ast.Name)
    }
    imported = {
        node.asname or node.name for node in ast.walk(ast.parse(setup)) if isinstance(node, ast.alias)
    }
    assert imported - used <= {"Instance"}  # a verdict may give one to paste
    assert [source for source in [setup, *code] if re.search(r"# *(noqa|type:|fmt:)", source)] == []


def test_proofs_to_do_have_staged_hints_and_a_full_solution():
    levels = [
        m[1] for path in LESSONS for c in cells(path) if (m := re.match(r"### Prove \((\w+)\)", c.source))
    ]
    solutions = [cell.source for lesson in LESSONS for cell in cells(lesson, "proof")]
    assert len(levels) == len(solutions) >= 10 and set(levels) == {"routine", "medium", "hard"}
    assert all("Hint 2" in text and "<summary>Proof" in text and "∎" in text for text in solutions)


def test_the_command_knows_every_lesson():
    assert course.lessons() == [lesson.resolve() for lesson in LESSONS]


def test_links_lead_somewhere():
    pages = {path: path.read_text("utf-8") for path in [ROOT / "README.md", *ROOT.glob("docs/*.md")]}
    pages |= {
        lesson: "\n".join(c.source for c in cells(lesson) if c.cell_type == "markdown")
        for lesson in LESSONS + SHEETS
    }
    links = [
        (path, link) for path, text in pages.items() for link in re.findall(r"\]\((?!http)([\w./-]+)", text)
    ]
    assert len(links) > 50
    assert [(path.name, link) for path, link in links if not (path.parent / link).exists()] == []


def test_the_readme_example_prints_what_it_says(capsys):
    (code,) = re.findall(r"```python\n(.*?)```", (ROOT / "README.md").read_text("utf-8"), re.DOTALL)
    exec(code, {})
    promised = re.findall(r"print\(.*\)  # (.*)", code)
    assert promised and capsys.readouterr().out.splitlines() == promised


def test_the_running_example_tells_its_story():
    example = examples.running()
    run = greedy(example)
    assert [step.profit for step in run.steps] == [0, 9, 25, 32, 45, 50, 53]
    assert ["Drama" in set(increments(example, s.selection).seminar) for s in run.steps[3:5]] == [True, False]
    assert [run.assignment_at(i).table().seminar["Fay"] for i in (3, 4)] == ["Robotics", "Botany"]
    with_robotics = (s for s in product(*example.sizes) if s[1] and sum(s) <= 8)
    assert max(best_assignment(example, s).profit for s in with_robotics) == 53
    ends = [
        {greedy(example, {b: k}).a1.profit for k in allowed if k}
        for b, allowed in zip(example.seminars, example.sizes)
    ]
    assert ends == [{53}, {53}, {58}, {58}]
    assert seeded_greedy(example, depth=1).profit == 58
