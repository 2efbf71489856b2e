"""The tests of instances, assignments and their labels."""
