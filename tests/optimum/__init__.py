"""The tests of the exact solver and the upper bound."""
