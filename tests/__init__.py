"""The tests, in folders that follow the package. `helpers` has what they share."""
