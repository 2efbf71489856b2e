"""The tests of Greedy, its seeds and the paper's own algorithms."""
