"""Marking returned problem sheets with nbgrader.

| File | Job |
|---|---|
| `command.py` | The arguments of `sapedu mark`. It can be imported without nbgrader. |
| `marking.py` | The steps from a folder of returned files to the rows of the CSV file |
| `returned.py` | Finds the returned files, tells whose they are, and reads their cells |
| `restoring.py` | Puts a student's answers into a fresh copy of the sheet |
| `course.py` | nbgrader's course folder, its commands and its gradebook |
| `history.py` | What earlier runs have marked, so that a changed answer is noticed |
| `execution.py` | Runs a notebook, and goes on after a cell that does not end |
| `workers.py` | One process for each core, up to four |
| `table.py` | The CSV file |
"""


class MarkingError(Exception):
    """The reason why one file, or the whole folder, cannot be marked."""
