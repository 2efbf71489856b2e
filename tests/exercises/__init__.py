"""The checkers of the exercises, given right answers, wrong answers and broken code."""
