"""The instance's table and `draw.profits` state the allowed sizes, and every picture can be saved."""

import pickle
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
from pypdf import PdfReader

from sapedu import Instance, draw, examples, greedy, proofs
from tests.helpers.pictures import label_faults

RUNNING = examples.running()
RUN = greedy(RUNNING)
PICTURES = {
    "areas": lambda: draw.areas(RUNNING, -1),
    "bars": lambda: draw.bars({"A$$B": 1}),
    "bipartite": lambda: draw.bipartite(RUNNING, RUN.selection),
    "curves": lambda: draw.curves([1, 2], {"a": [1, 2]}),
    "matching": lambda: draw.matching(RUN),
    "number_line": draw.number_line,
    "panel": lambda: draw.panel(draw.step(RUN, 1), 1),
    "profits": lambda: draw.profits(RUN),
    "proof": lambda: draw.proof(proofs.figure1()),
    "ranks": lambda: draw.ranks({"Greedy": RUN.a1}),
    "ratios": lambda: draw.ratios({"a": [0.5, 1]}),
    "roadmap": draw.roadmap,
    "sizes": lambda: draw.sizes(RUN),
    "step": lambda: draw.step(RUN, 1),
    "verdict": lambda: draw.verdict(RUN),
}


def test_the_table_holds_only_the_profits():
    plain = pd.DataFrame(RUNNING.profits, index=list(RUNNING.students), columns=list(RUNNING.seminars))
    pd.testing.assert_frame_equal(RUNNING.table(), plain)
    assert RUNNING.table().to_csv() == plain.to_csv()
    assert Instance.from_table(RUNNING.table(), RUNNING.sizes) == RUNNING


def test_the_table_shows_the_allowed_sizes():
    table = pickle.loads(pickle.dumps(RUNNING.table()))
    assert "{0, 2, 4}" in repr(table)
    assert "{0, 2, 4}" in table._repr_html_()
    assert r"Ana & 9 & 2 & 2 & 0 \\" in table.to_latex()
    assert r"Allowed sizes & 0, 1-3 & 0, 2, 4 & 0, 4 & 0, 2-3 \\" in table.to_latex()
    assert r"& 1000.001 & 0.3 \\" in Instance([[1000.001, 0.1 + 0.2]], [[1], [1]]).table().to_latex()


def test_the_options_of_to_latex_still_work():
    table = RUNNING.table()
    assert r"Ana & 2.0 \\" in table.to_latex(columns=["Drama"], float_format="%.1f")
    assert "Ana & 9.00 &" in table.to_latex(formatters={"Poetry": "{:.2f}".format})
    assert table.to_latex(index=False).count(r"\\") == 9


def test_a_changed_table_shows_no_sizes_under_the_wrong_column():
    table = RUNNING.table()
    table["Poetry"] = table.pop("Poetry")  # which is now the last column
    assert "0, 2, 4" not in repr(table) + table._repr_html_() + table.to_latex()


@pytest.mark.parametrize("subject", [RUNNING, RUN])
def test_the_picture_has_the_sizes_under_their_seminars(subject):
    picture = draw.profits(subject)
    column_of = {text.get_text(): text.get_position()[0] for text in picture.ax.texts}
    for seminar, sizes in {"Poetry": "1-3", "Robotics": "2, 4", "Drama": "4", "Botany": "2-3"}.items():
        assert column_of[sizes] == pytest.approx(column_of[seminar])
    assert picture.figure.get_size_inches() == pytest.approx([5.8, 4.2])


def test_sizes_that_do_not_fit_are_in_the_description():
    sizes = [[1, 3, 4, 8, 11, 15, 19, 22]] + [[2, 4, 7, 12]] * 11
    crowded = draw.profits(Instance(np.ones((15, 12)), sizes, seminars=list("ABCDEFGHIJKL")))
    assert crowded.text.endswith("The allowed sizes are {0, 1, 3-4, 8, 11, 15, 19, 22} for A.")
    assert label_faults(crowded) == []
    heat_map = draw.profits(examples.spoiler(30))
    assert heat_map.text.endswith("The allowed sizes are {0, 1} for Tutorial and {0, 30} for Lecture.")


def test_no_kind_of_picture_is_left_out_of_the_next_test():
    assert set(draw.__all__) - set(PICTURES) <= {"Picture", "narrow", "source", "stages"}


@pytest.mark.slow
@pytest.mark.parametrize("name", PICTURES)
def test_a_picture_is_saved_as_pdf_and_as_svg(name, tmp_path):
    figure = PICTURES[name]().figure
    figure.savefig(tmp_path / "picture.pdf")
    figure.savefig(tmp_path / "picture.svg")

    (page,) = PdfReader(tmp_path / "picture.pdf").pages
    assert [page.mediabox.width, page.mediabox.height] == pytest.approx(72 * figure.get_size_inches())
    assert page.extract_text().strip()
    assert not page.images  # so it stays sharp at any size
    assert ElementTree.parse(tmp_path / "picture.svg").findall(".//{*}path")
