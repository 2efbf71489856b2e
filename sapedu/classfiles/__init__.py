"""Read a class from two spreadsheet files, and write an assignment to one.

Start at `reading.py`. It takes the seminars file and then the preferences file through four steps. Where
the user's keywords leave something open, a step guesses and warns, or refuses the file and offers keywords.

1. Load the cells as text.

   - `loading.py` opens a file or a data frame, and returns the sheets that `sheets.py` defines.
   - `csv_files.py` and `text_encoding.py` know text files.
   - `xlsx_files.py` knows workbooks, with the help of `xlsx_survey.py` and `xlsx_text.py`.

2. Find the table in the sheets.

   - `table_finding.py` cuts away titles, comments and totals, and returns the `Table` of `tables.py`.
   - `merged_cells.py` gives the text of a workbook's merged cell to the cells that it covers.
   - `seminar_header.py` and `answer_header.py` recognise the headers of the two files.

3. Propose a role for each column. `tables.py` lists the roles.

   - `size_roles.py` and `seminar_roles.py` do so for the seminars file.
   - `student_roles.py` and `answer_roles.py` do so for the preferences, with the help of
     `answer_columns.py`, `series.py` and `moodle.py`.
   - `answer_checks.py`, `missing_answers.py` and `transposed_tables.py` refuse a doubtful proposal.

4. Read the cells by their roles.

   - `seminars.py` reads the seminars' names and sizes, and `seminar_catalogue.py` looks up the names.
   - `students.py` and `namesakes.py` decide who each row is.
   - `choices.py` or `ratings.py` turns the answers into profits. The ratings need `rating_values.py` for
     the number in each cell, and `points_or_ranks.py` for which way the numbers run.

All the steps use `keywords.py` for the user's arguments, `cells.py` for the meaning of one cell's text,
and `errors.py` and `messages.py` to say what is wrong. After a refusal, `swapped_files.py` checks the order
of the files, and `previews.py` says what each suggestion makes of them. `writing.py` writes an assignment.

In all these files, a `column` is a position in a row, and `b` is a position in the list of seminars.
Both count from 0. A row's `number` is the one that a spreadsheet shows, and counts from 1.
"""

from .reading import Understanding, read_class, understand
from .writing import write_assignment

__all__ = ["Understanding", "read_class", "understand", "write_assignment"]
