"""Telling a function that the student has not written yet from one that does the wrong thing."""

import ast
import inspect
from textwrap import dedent
from types import CodeType
from typing import Any

PLACEHOLDERS = ["...", "pass", "return ...", "raise NotImplementedError"]


def untouched(function: Any) -> bool:
    """Whether a function's body is still one of the `PLACEHOLDERS`, with or without a docstring."""
    if not inspect.isfunction(function):
        return False
    definition = _definition(function)
    if definition is None:
        return _compiles_like_a_placeholder(function)
    return all(map(_is_a_placeholder, definition.body))


def unwritten_helpers(function: Any) -> list[str]:
    """The untouched functions that a function calls by name, such as one from an earlier exercise."""
    if not inspect.isfunction(function):
        return []
    names_used = function.__code__.co_names
    return [name for name in names_used if untouched(function.__globals__.get(name))]


def _definition(function: Any) -> ast.FunctionDef | None:
    """The function's `def`, or None for a lambda and where Python has not kept the source."""
    try:
        statement = ast.parse(dedent(inspect.getsource(function))).body[0]
    except (OSError, SyntaxError, IndexError):
        return None
    if isinstance(statement, ast.FunctionDef) and statement.name == function.__name__:
        return statement
    return None


def _is_a_placeholder(statement: ast.stmt) -> bool:
    match statement:
        case ast.Expr(value=ast.Constant()):  # `...` or a docstring
            return True
        case ast.Raise(exc=ast.Call(func=ast.Name(id="NotImplementedError"))):
            return True
    return ast.unparse(statement) in PLACEHOLDERS


def _compiles_like_a_placeholder(function: Any) -> bool:
    """Compare with what this same Python makes of each placeholder.

    Python compiles a lone `return None` just as it does `pass`, so only the source can tell those two apart.
    """
    docstring = repr(function.__doc__) if function.__doc__ else ""
    is_lambda = function.__name__ == "<lambda>"
    placeholders = ["return ..."] if is_lambda else PLACEHOLDERS
    for placeholder in placeholders:
        module = compile(f"def blank():\n {docstring}\n {placeholder}", "<placeholder>", "exec")
        (blank,) = [constant for constant in module.co_consts if isinstance(constant, CodeType)]
        if _what_it_does(blank) == _what_it_does(function.__code__):
            return True
    return False


def _what_it_does(code: CodeType) -> tuple:
    """The instructions of compiled code, with the constants and names to which they refer."""
    return code.co_code, code.co_consts, code.co_names
