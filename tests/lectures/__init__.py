"""The lectures and their problem sheets, compared with brute force."""
