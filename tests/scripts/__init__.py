"""Scripts that use the tests' helpers to make files for the docs."""
