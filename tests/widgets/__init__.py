"""The widgets, used as a student would use them, with and without a browser."""
