"""What several test files share: brute force, the notebooks, a browser, and made-up input."""
