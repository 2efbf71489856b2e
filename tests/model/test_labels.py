"""pandas labels are lined up, and a Run or a Solution stands for its assignment."""

import pandas as pd
import pytest
from openpyxl import load_workbook

from sapedu import Assignment, Instance, best_assignment, draw, exact, greedy, report, write_assignment

FRAME = pd.DataFrame([[9, 1], [8, 2], [0, 3]], ["Ada", "Ben", "Cy"], ["Poetry", "Drama"])
SIZES = {"Drama": [1], "Poetry": [2]}
RIGHT = Instance(FRAME.to_numpy(), [[2], [1]], FRAME.index, FRAME.columns)


@pytest.mark.parametrize("sizes", [SIZES, pd.Series(SIZES)])
def test_sizes_and_names_are_lined_up_by_label(sizes):
    assert Instance(FRAME, sizes, FRAME.index, FRAME.columns) == RIGHT == Instance.from_table(FRAME, sizes)
    assert Instance(FRAME.iloc[::-1, ::-1], sizes, FRAME.index, FRAME.columns) == RIGHT
    assert Instance(FRAME.to_numpy(), sizes, FRAME.index, FRAME.columns) == RIGHT
    rows = [FRAME.loc["Ada"], FRAME.loc["Ben"][::-1], FRAME.loc["Cy"]]
    assert Instance(rows, sizes, FRAME.index, FRAME.columns) == RIGHT
    assert Instance(FRAME, sizes).sizes == Instance(FRAME, sizes, None, ["P", "D"]).sizes == RIGHT.sizes


def test_what_has_no_labels_goes_by_position():
    assert Instance(FRAME, [[2], [1]]) == Instance(FRAME.to_numpy(), [[2], [1]])
    assert Instance(FRAME, pd.Series([[2], [1]], [7, 3]), FRAME.index, FRAME.columns) == RIGHT
    assert Instance(FRAME.reset_index(drop=True), [[2], [1]], [2, 1, 0]).profits[0, 0] == 9
    assert Instance(FRAME, [[2], [1]], ["A", "B", "C"]).table().loc["A"].tolist() == [9, 1]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (({"Poetry": [2]},), "missing: 'Drama'"),
        ((pd.Series(SIZES | {"Film": [1]}),), "left over: 'Film'"),
        ((pd.Series([[1], [2]], ["Drama", "Drama"]),), "twice: 'Drama'"),
        ((SIZES, ["Cy", "Ada", "Bem"]), "missing: 'Bem'.*left over: 'Ben'"),
        (([[2], [1]], None, ["Drama", "Film"]), "columns and the seminars"),
    ],
)
def test_a_mismatch_is_an_error(arguments, message):
    with pytest.raises(ValueError, match=message):
        Instance(FRAME, *arguments)


def test_selections_assignments_and_members_by_name():
    best = best_assignment(RIGHT, pd.Series({"Drama": 1, "Poetry": 2}))
    assert best == Assignment(RIGHT, pd.Series({"Cy": 1, "Ada": 0, "Ben": 0}))
    assert best.members("Poetry") == best.members(0) == [0, 1]
    with pytest.raises(ValueError, match="'Film'"):
        RIGHT.selection(pd.Series({"Film": 1, "Poetry": 2}))
    for wrong in ("Film", 2):
        with pytest.raises(ValueError, match="neither the name nor the index"):
            best.members(wrong)


@pytest.mark.parametrize("solve", [greedy, exact])
def test_a_result_stands_for_its_assignment(solve, tmp_path):
    def written(result):
        write_assignment(result, tmp_path / "list.csv")
        return (tmp_path / "list.csv").read_bytes()

    result = solve(RIGHT)
    for use in [
        written,
        report.cancelled,
        report.disappointed,
        lambda x: report.choices(best=x).to_dict(),
        lambda x: [picture(x).text for picture in (draw.profits, draw.sizes, draw.matching)],
        lambda x: (draw.ranks({"best": x}).text, draw.matching(x, x).text),
    ]:
        assert use(result) == use(result.assignment)
    with pytest.raises(ValueError, match="An Assignment, a Run or a Solution"):
        report.cancelled(RIGHT)


def test_carried_columns_are_lined_up_and_stay_text(tmp_path):
    carry = pd.DataFrame({"ID": ["003", None, "=1"]}, ["Cy", "Ben", "Ada"])
    write_assignment(exact(RIGHT), tmp_path / "list.xlsx", carry)
    for sheet in load_workbook(tmp_path / "list.xlsx"):
        assert [row[-1] for row in sheet.values] == ["ID", "=1", None, "003"]
    with pytest.raises(ValueError, match="missing: 'Ada'"):
        write_assignment(exact(RIGHT), tmp_path / "list.csv", carry[:2])
