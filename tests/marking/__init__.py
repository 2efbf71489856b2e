"""The tests of `sapedu mark`."""
