"""Instances, selections and assignments."""

from .assignment import Assignment, Result, assignment_of
from .checks import whole_number
from .instance import Instance, Selection, SelectionLike
from .sizes import Sizes
