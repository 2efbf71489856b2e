"""Running one of the course's own notebooks, which is strict."""

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from sapedu._publish import PublishingError
from sapedu._publish.running import executed, for_readers
from sapedu.widgets.engine.handout import PLAYER

pytestmark = pytest.mark.slow
PICTURE_AND_PREDICTION = """\
from sapedu import draw, examples, widgets
picture = draw.profits(examples.running())
display(picture, widgets.predict("How many?", 8, result=picture))"""


def lesson_with(folder, source, **metadata):
    path = folder / "lesson.ipynb"
    cells = [new_markdown_cell("# A lesson"), new_code_cell(source, metadata=metadata)]
    nbformat.write(new_notebook(cells=cells), path)
    return path


def test_only_a_run_for_readers_has_vector_pictures_and_widgets_that_play(tmp_path):
    lesson = lesson_with(tmp_path, PICTURE_AND_PREDICTION)

    picture, _, prediction = executed(lesson).cells[1].outputs
    assert set(picture.data) == {"image/png", "text/plain"}
    assert PLAYER not in prediction.data
    assert 'src="data:image/png;' in prediction.data["text/html"]

    picture, _, prediction = for_readers(lesson).cells[1].outputs
    assert "<svg" in picture.data["image/svg+xml"]
    assert PLAYER in prediction.data
    assert 'src="data:image/svg+xml;' in prediction.data["text/html"]


@pytest.mark.parametrize(
    "source, cause",
    [
        ("import warnings\nwarnings.warn('Mind the gap')", "Mind the gap"),
        ("import matplotlib.pyplot as plt\nplt.plot([1, 2]);", "`alt`"),
        ("1 / 0", "ZeroDivisionError"),
    ],
)
def test_a_warning_a_picture_with_no_description_or_any_error_stops_the_build(tmp_path, source, cause):
    with pytest.raises(PublishingError, match=cause):
        for_readers(lesson_with(tmp_path, source, tags=["raises-exception"]))
