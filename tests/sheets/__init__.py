"""The problem sheets: their solutions, their hidden tests, and the files that are made from their sources."""
