"""The path of `sapedu.seating` in an earlier release, which imports and pickles may still use."""

from ..seating import UNPLACED, Seating

__all__ = ["UNPLACED", "Seating"]
