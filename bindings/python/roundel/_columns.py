"""Running a job over any container, with one grid or with one for each element."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from . import _frames, _polars
from ._containers import is_column, unpack
from ._doubles import index_of
from ._jobs import Job, by_grid, check_out, numbers
from ._library import RoundelError, at
from ._unpacked import Array, Mask, Unpacked, is_a


def apply(job: Job, x: Any, grid: Any = None, out: Any = None) -> Any:
    """`grid` is the digits or the step: one, a column to broadcast, or a dict for a frame."""
    frame = _frames.is_frame(x)
    lazy = is_a(x, "polars", "Expr") or is_a(grid, "polars", "Expr")
    if out is not None and (frame or lazy):
        raise TypeError("out is for arrays, and cannot go with a frame or an expression")
    if frame:
        if not isinstance(grid, Mapping) and not is_column(grid):
            _check_arguments(job, grid)
        return _frames.apply(job, x, grid, partial(apply, job))
    if isinstance(grid, Mapping):
        raise TypeError("a dict gives a value by column, and needs a frame")
    if job.whole and is_column(grid):
        raise TypeError("a total has one number of digits, not a column of them")
    if lazy:
        if is_column(grid):
            return _polars.expression(
                partial(_named_as_first, job), [x, grid], job.result, job.whole
            )
        _check_arguments(job, grid)
        return _polars.expression(partial(apply, job, grid=grid), [x], job.result, job.whole)
    in_chunks = is_a(x, "pyarrow", "ChunkedArray") and x.num_chunks > 1
    if in_chunks and out is None and not job.whole and not is_column(grid):
        import pyarrow as pa

        # After a failure the column is tried whole, so that the error counts from its start.
        with suppress(ValueError):
            return pa.chunked_array([_column(job, chunk, grid, None) for chunk in x.chunks])
    return _column(job, x, grid, out)


def _named_as_first(job: Job, x: Any, grid: Any) -> Any:
    return apply(job, x, grid).alias(x.name)


def _check_arguments(job: Job, grid: Any) -> None:
    """Fails now, rather than when a query runs, or never for want of a column."""
    if job.result:
        _column(job, np.empty(0), grid, None)


def _column(job: Job, x: Any, grid: Any, out: Any) -> Any:
    source = unpack(x)
    each = is_column(grid)
    if each:
        source, grid = _broadcast(job, x, source, grid)
    if out is not None:
        check_out(out, source.values)
    if job.result in (int, str):
        source = _without_gaps(source)
    try:
        result = by_grid(job, source, grid) if each and not job.each else job.run(source, out, grid)
    except RoundelError as error:
        if not isinstance(error.index, int):
            raise
        raise RoundelError(error.status, source.index(error.index)) from None
    if out is None:
        return source.pack(result, source.missing)
    if result is not out:
        out[...] = result
    return out


def _without_gaps(source: Unpacked) -> Unpacked:
    """A count has no NaN, so zero stands in for a missing value until it is packed."""
    values = numbers(source)
    missing = np.isnan(values) if source.nan_is_missing else source.missing
    if missing is None:
        return source
    return replace(source, values=np.where(missing, 0.0, values), missing=missing)


def _broadcast(job: Job, x: Any, source: Unpacked, grid: Any) -> tuple[Unpacked, Array]:
    """Gives the values and the grids one shape. Where a grid is missing, so is the result."""
    labelled = is_a(x, "pandas", "Series") and is_a(grid, "pandas", "Series")
    if labelled and not x.index.equals(grid.index):
        raise ValueError("the two series have different indexes: align them, or pass an array")
    other = unpack(grid)
    if source.indices or other.indices:
        raise ValueError("a ragged list cannot be broadcast")
    values, grids = np.broadcast_arrays(numbers(source), numbers(other))
    blank = np.isnan(grids)
    missing: Mask | None = None
    for gaps in (source.missing, blank if other.nan_is_missing else other.missing):
        if gaps is not None:
            missing = np.broadcast_to(gaps, values.shape) | (missing is not None and missing)

    if job.digits and (broken := ~blank & (grids != np.trunc(grids))).any():
        where = at(index_of(int(broken.argmax()), grids.shape))
        raise TypeError(f"digits must be integers, not {grids[broken][0]}{where}")
    if blank.any():
        values, grids = np.where(blank, np.nan, values), np.where(blank, 1.0, grids)
    if job.digits:
        grids = grids.clip(-(2**31), 2**31 - 1).astype(np.int32)

    # The result is of x's kind, or else of the grid's, whichever can have its shape.
    like, holds_gaps = Unpacked(values, lambda y, _: y), False
    for thing, unpacked in ((grid, other), (x, source)):
        flexible = isinstance(thing, list | tuple | range | np.ndarray)
        if flexible or unpacked.values.shape == values.shape:
            like = unpacked
            holds_gaps = not isinstance(thing, np.ndarray) or np.ma.isMaskedArray(thing)
    missing = missing if holds_gaps else None
    source = Unpacked(values, like.pack, missing, nan_is_missing=like.nan_is_missing)
    return source, np.require(grids, requirements=["C", "A"])
