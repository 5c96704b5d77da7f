"""What a public function asks for, apart from the container. Jobs pickle, for Polars' sake."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from ._doubles import refusal
from ._library import RoundelError
from ._unpacked import Array, Unpacked


@dataclass(frozen=True)
class Job:
    #: Takes the source, `out` and the grid. An error's index is a position in C order.
    run: Callable[[Unpacked, Any, Any], Array]
    #: The type of the results, or None for dates, which keep theirs.
    result: type | None = float
    #: Whether `run` takes an array with a grid for each element.
    each: bool = False
    #: Whether the grid counts digits, and so must be whole.
    digits: bool = True
    #: Whether results depend on each other, so that a column may not be cut up.
    whole: bool = False


def numbers(source: Unpacked) -> Array:
    if source.values.dtype.kind != "f":
        raise refusal(np.datetime64, name="dates or times")
    return source.values


def check_out(out: object, values: Array) -> None:
    if not isinstance(out, np.ndarray) or out.dtype != values.dtype or hasattr(out, "mask"):
        raise TypeError(f"out must be a NumPy array of {values.dtype}, with no mask")
    if out.shape != values.shape:
        raise ValueError(f"out has shape {out.shape}, but the values have {values.shape}")
    if not out.flags.writeable:
        raise ValueError("out is read-only")


def fill(
    kernel: Callable[[Array, Array], None], source: Unpacked, out: Any, ordered: bool = False
) -> Array:
    """Runs a function from doubles to doubles, with no copy where the layout allows. `ordered`
    is for one that needs the elements in their logical order."""
    values = numbers(source)
    fortran = not ordered and values.flags.fnc
    if not fortran:
        values = np.asarray(values, order="C")
    if out is not None and _can_take(out, values, fortran):
        target = out
    else:
        target = values if source.scratch else np.empty_like(values)
    try:
        kernel(values, target)
    except RoundelError as error:
        if not fortran or not isinstance(error.index, int):
            raise
        index = np.unravel_index(error.index, values.shape, "F")
        raise RoundelError(error.status, int(np.ravel_multi_index(index, values.shape))) from None
    return np.asarray(target)


def _can_take(out: Array, values: Array, fortran: bool) -> bool:
    """Whether `out` has the layout of `values`, and shares all of its memory or none."""
    flags = out.flags
    return (
        flags.aligned
        and (flags.f_contiguous if fortran else flags.c_contiguous)
        and (not np.may_share_memory(out, values) or out.ctypes.data == values.ctypes.data)
    )


def by_parts(
    result: Array, parts: Iterable[tuple[Array, Callable[[], Array]]], of_elements: bool = False
) -> Array:
    """Puts each part's results at its positions, or raises the first failure among all. A bad
    argument is the fault of a part's first element if the arguments are those `of_elements`."""
    failures = []
    for positions, work in parts:
        try:
            result.flat[positions] = work()
        except RoundelError as error:
            if error.index is None and not of_elements:
                raise
            failures.append((int(positions[error.index or 0]), error.status))
    if failures:
        position, status = min(failures)
        raise RoundelError(status, position)
    return result


def by_grid(job: Job, source: Unpacked, grids: Array) -> Array:
    """Gives each element its own grid, where the library has no call for that."""
    values = numbers(source).ravel()
    order = np.argsort(grids, axis=None, kind="stable")
    distinct, starts = np.unique(grids.ravel()[order], return_index=True)
    parts = (
        (some, partial(job.run, Unpacked(values[some], source.pack), None, grid))
        for grid, some in zip(distinct.tolist(), np.split(order, starts[1:]), strict=False)
    )
    return by_parts(
        np.empty(grids.shape, {int: np.int64, str: object}.get(job.result or float, float)),
        parts,
        of_elements=True,
    )
