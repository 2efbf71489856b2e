"""The tests of reading and writing class files."""
