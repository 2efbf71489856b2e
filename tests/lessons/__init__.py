"""The cells and the prose of each lesson, compared with brute force."""
