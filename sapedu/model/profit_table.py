"""The DataFrame that `Instance.table` returns."""

from functools import partial
from typing import Any

import pandas as pd

from .._support.wording import html_table, number

SIZES_LABEL = "Allowed sizes"
PRINTED_DIGITS = 12  # enough for a profit that a person types, and too few to show a float's rounding error


class ProfitTable(pd.DataFrame):
    """A DataFrame of profits, which adds the allowed sizes when it is displayed or written as LaTeX.

    The sizes are not among its values. A slice, a copy or any other result is a plain DataFrame.
    """

    _metadata = ["_sizes"]  # the attributes that pandas does not mistake for columns
    _sizes: dict[str, str] = {}  # for each seminar, a text such as '{0, 2, 4}'

    def _has_its_seminars(self) -> bool:
        """Whether the columns are still the seminars. A user may have added one, or renamed one."""
        return list(self.columns) == list(self._sizes)

    def _with_sizes_in_header(self) -> pd.DataFrame:
        table = self.copy()
        table.columns = pd.MultiIndex.from_arrays([self.columns, list(self._sizes.values())])
        return table

    def __repr__(self) -> str:
        if not self._has_its_seminars():
            return super().__repr__()
        return repr(self._with_sizes_in_header())

    def _repr_html_(self) -> str:
        if not self._has_its_seminars():
            return html_table(self)
        caption = "Profits, with each seminar's allowed sizes under its name."
        return html_table(self._with_sizes_in_header(), caption)

    def to_latex(self, buf: Any = None, **options: Any) -> str | None:
        """Like `DataFrame.to_latex`, with no trailing zeros, and with a last row for the allowed sizes.

        That row is left out if `formatters` expect numbers, or if `index=False` would hide its label.
        """
        options.setdefault("float_format", partial(number, digits=PRINTED_DIGITS))
        wants_profits_only = options.get("formatters") is not None or not options.get("index", True)
        if wants_profits_only or not self._has_its_seminars():
            return super().to_latex(buf, **options)

        # Without braces, the row reads the same whether or not it is escaped.
        sizes = [text.strip("{}") for text in self._sizes.values()]
        last_row = pd.DataFrame([sizes], index=[SIZES_LABEL], columns=self.columns)
        table = pd.concat([self.astype(object), last_row]).rename_axis(self.index.name)
        if options.get("columns") is None:
            options.setdefault("column_format", "l" + "r" * len(sizes))  # as pandas aligns numbers
        return table.to_latex(buf, **options)
