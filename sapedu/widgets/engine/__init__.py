"""How any widget reaches the browser. Nothing here knows the Seminar Assignment Problem."""
