"""An exam question on Greedy, and its worked solution, as Markdown or as LaTeX.

`examples.exam_instance` makes a class for such a question, and any other small instance works too.
"""

from .documents import Document, question, solution

__all__ = ["Document", "question", "solution"]
