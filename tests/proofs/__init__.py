"""The tests of the proofs' constructions."""
