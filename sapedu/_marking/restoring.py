"""A student's work, put into a fresh copy of the sheet.

nbgrader trusts the cells' metadata: it skips a deleted test, and refuses a notebook with a duplicated cell.
So it is given every cell of the sheet once and in order, with the student's answers and added cells.
"""

from copy import deepcopy

from nbformat import NotebookNode, from_dict
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from nbgrader.utils import compute_checksum, is_grade, is_locked, is_solution

from .._support.wording import listing
from . import MarkingError
from .returned import ReturnedCell

MISSING_CODE = "# This cell was missing from the returned file."


def grade_id_of(cell: NotebookNode) -> str:
    """nbgrader's name for a cell, which is empty if the cell has none."""
    return cell.metadata.get("nbgrader", {}).get("grade_id", "")


def is_written(cell: NotebookNode) -> bool:
    """Whether a cell is an answer that a person must read."""
    return is_solution(cell) and is_grade(cell)


def restore(sheet: NotebookNode, returned: list[ReturnedCell]) -> tuple[NotebookNode, list[str]]:
    """The notebook that nbgrader marks, and a sentence for each kind of repair that was needed."""
    copies = [_copies_of(original, returned) for original in sheet.cells]
    _require_same_sheet(sheet, returned, copies)
    chosen = [_choose(original, found) for original, found in zip(sheet.cells, copies)]
    added = _added_cells(sheet, returned, copies, chosen)

    cells = [_plain_cell(cell) for cell in added[-1]]
    for place, original in enumerate(sheet.cells):
        cell = _filled_in(original, chosen[place])
        cells.append(cell)
        for added_cell in added[place]:
            if is_written(cell) and _is_code(cell) == _is_code(added_cell):
                _continue_answer(cell, added_cell)
            else:
                cells.append(_plain_cell(added_cell))
    for place, cell in enumerate(cells):
        cell.id = f"cell-{place}"
    notebook = new_notebook(cells=cells, metadata={"kernelspec": sheet.metadata.kernelspec})
    return notebook, _repairs(sheet, copies, chosen)


def _is_code(cell: NotebookNode | ReturnedCell) -> bool:
    return cell.cell_type == "code"


def _copies_of(original: NotebookNode, returned: list[ReturnedCell]) -> list[ReturnedCell]:
    """The returned cells that stem from a cell of the sheet. Some editors drop nbgrader's metadata."""
    if grade_id_of(original):
        copies = [cell for cell in returned if cell.grade_id == grade_id_of(original)]
        if copies:
            return copies
    unnamed = [cell for cell in returned if not cell.grade_id]
    copies = [cell for cell in unnamed if cell.id == original.get("id")]
    if copies or is_solution(original):  # all answer cells start with the same text
        return copies
    return [cell for cell in unnamed if cell.source == original.source]


def _require_same_sheet(
    sheet: NotebookNode, returned: list[ReturnedCell], copies: list[list[ReturnedCell]]
) -> None:
    """Refuse another notebook. Two sheets may name their cells alike, so their words are compared."""
    answers = []
    for original, found in zip(sheet.cells, copies):
        if is_solution(original):
            answers += found
    if not answers and any(is_solution(cell) for cell in sheet.cells):
        raise MarkingError(
            "The notebook has none of this sheet's answer cells. "
            "It is another notebook, or an earlier version of the sheet. Mark it by hand."
        )
    sheet_text = _lines([cell.source for cell in sheet.cells if not is_solution(cell)])
    returned_text = _lines([cell.source for cell in returned if cell not in answers])
    if _length(sheet_text & returned_text) < min(_length(sheet_text), _length(returned_text)) / 2:
        raise MarkingError("The notebook is another sheet: most of its text differs from this sheet's.")


def _lines(sources: list[str]) -> set[str]:
    return set("\n".join(sources).splitlines())


def _length(lines: set[str]) -> int:
    return sum(len(line) for line in lines)


def _is_untouched(original: NotebookNode, cell: ReturnedCell) -> bool:
    """Whether a cell is as it was handed out. Its checksum tells even if the source has changed since."""
    if cell.source.strip() == original.source.strip():
        return True
    if not grade_id_of(original):
        return False
    return compute_checksum(NotebookNode(original, source=cell.source)) == cell.checksum


def _choose(original: NotebookNode, copies: list[ReturnedCell]) -> ReturnedCell | None:
    """The first copy that the student wrote in, or else the first copy."""
    edited = [cell for cell in copies if not _is_untouched(original, cell)]
    return next(iter(edited or copies), None)


def _added_cells(
    sheet: NotebookNode,
    returned: list[ReturnedCell],
    copies: list[list[ReturnedCell]],
    chosen: list[ReturnedCell | None],
) -> dict[int, list[ReturnedCell]]:
    """The student's own cells, by the place in the sheet that they follow. Place -1 is the top."""
    untouched = []
    for original, found in zip(sheet.cells, copies):
        untouched += [cell for cell in found if _is_untouched(original, cell)]
    missing_answers = [is_solution(original) and not found for original, found in zip(sheet.cells, copies)]

    added: dict[int, list[ReturnedCell]] = {place: [] for place in range(-1, len(sheet.cells))}
    place = -1
    for cell in returned:
        if cell in chosen:
            place = chosen.index(cell)
        elif cell.source.strip() and cell not in untouched:
            replaces_an_answer = place + 1 < len(sheet.cells) and missing_answers[place + 1]
            added[place + 1 if replaces_an_answer else place].append(cell)
    return added


def _filled_in(original: NotebookNode, returned: ReturnedCell | None) -> NotebookNode:
    """A cell of the sheet, with the student's text if the student may edit it."""
    cell = deepcopy(original)
    if returned is None:
        if is_solution(cell) and not is_written(cell):
            cell.source = MISSING_CODE  # the sheet's own text might undo an answer in another cell
    elif not is_locked(cell) and returned.source.strip() and not _is_untouched(original, returned):
        cell.source = returned.source
        _attach_pictures(cell, returned)
    return cell


def _plain_cell(returned: ReturnedCell) -> NotebookNode:
    if _is_code(returned):
        return new_code_cell(returned.source)
    cell = new_markdown_cell(returned.source)
    _attach_pictures(cell, returned)
    return cell


def _continue_answer(answer: NotebookNode, added_cell: ReturnedCell) -> None:
    """Make a cell part of the written answer above it, so that the answer counts as given and is read."""
    if compute_checksum(answer) == answer.metadata.nbgrader.checksum:
        answer.source = added_cell.source
    else:
        answer.source += f"\n\n{added_cell.source}"
    _attach_pictures(answer, added_cell)


def _attach_pictures(cell: NotebookNode, returned: ReturnedCell) -> None:
    if _is_code(cell):
        return
    for name, picture in returned.attachments.items():
        attachments = cell.setdefault("attachments", NotebookNode())
        free_name = name
        while attachments.get(free_name, picture) != picture:  # pasted pictures are often all image.png
            free_name = f"next-{free_name}"
        attachments[free_name] = from_dict(picture)
        before, found, after = cell.source.rpartition(f"attachment:{name}")
        if found:
            cell.source = f"{before}attachment:{free_name}{after}"


def _repairs(
    sheet: NotebookNode, copies: list[list[ReturnedCell]], chosen: list[ReturnedCell | None]
) -> list[str]:
    missing = []
    duplicated = []
    retyped = []
    changed = []
    for original, found, cell in zip(sheet.cells, copies, chosen):
        name = grade_id_of(original)
        if not name:
            continue
        if cell is None:
            missing.append(name)
            continue
        if len(found) > 1:
            duplicated.append(name)
        if cell.cell_type != original.cell_type:
            retyped.append(name)
        if is_locked(original) and not _is_untouched(original, cell):
            changed.append(name)
    repairs = {
        "Missing from the file": missing,
        "In the file more than once": duplicated,
        "Changed to another type of cell, and changed back": retyped,
        "Edited, and replaced by the sheet's own cell": changed,
    }
    return [f"{repair}: {listing(names)}." for repair, names in repairs.items() if names]
