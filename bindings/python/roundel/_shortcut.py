"""Giving a public function the compiled module's quick way through its commonest calls."""

import functools
from collections.abc import Callable
from typing import Any, Literal, TypeVar, cast

from . import _native
from ._choices import Mode, mode_number

F = TypeVar("F", bound=Callable[..., Any])


def shortcut(
    grid: Literal["digits", "figures", "step"], mode: Mode | None = None
) -> Callable[[F], F]:
    """`grid` names the function's second parameter, and `mode` is for one that takes no mode.

    A number or a contiguous float64 array is rounded with no Python code, if the only other
    arguments are that parameter, `mode` and `reading`. Any other call reaches the function.
    """

    def decorate(function: F) -> F:
        quick = _native.Shortcut(function, grid, mode_number(mode) if mode else None)
        return cast(F, functools.update_wrapper(quick, function))

    return decorate
