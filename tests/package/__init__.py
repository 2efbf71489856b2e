"""The package as a whole: its imports, its old module paths, its command and its progress bars."""
