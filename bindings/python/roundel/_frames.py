"""Frames of pandas, Polars and Arrow, column by column."""

from collections.abc import Callable, Mapping
from typing import Any

from . import _arrow, _pandas, _polars
from ._containers import is_column
from ._jobs import Job
from ._library import RoundelError
from ._unpacked import is_a


def is_frame(x: object) -> bool:
    return (
        is_a(x, "pandas", "DataFrame")
        or is_a(x, "polars", "DataFrame", "LazyFrame")
        or is_a(x, "pyarrow", "Table", "RecordBatch")
    )


def apply(job: Job, frame: Any, grid: Any, on_column: Callable[[Any, Any], Any]) -> Any:
    if is_a(frame, "pandas", "DataFrame") and is_a(grid, "pandas", "Series"):
        grid = grid.to_dict()
    if is_column(grid):
        raise TypeError(
            "a frame takes one value, or a dict by column; for one by row, pass a column"
        )
    by_name = isinstance(grid, Mapping)

    def chosen(name: Any, kind: str) -> bool:
        if not by_name:
            return kind == ("f" if job.result else "M")
        if name not in grid or kind not in "fiu":
            return False
        # Integers become floats only when asked for by name, and where that could change them.
        return kind == "f" or not (job.result is float and job.digits and grid[name] >= 0)

    def rounded(name: Any, column: Any) -> Any:
        try:
            return on_column(column, grid[name] if by_name else grid)
        except RoundelError as error:
            index: Any = None if error.index is None else (error.index, name)
            raise RoundelError(error.status, index) from None
        except (TypeError, ValueError) as error:
            error.args = (f"column {name!r}: {error}",)
            raise

    if is_a(frame, "pandas", "DataFrame"):
        result = frame.copy(deep=not _pandas.copies_on_write())
        for i, (name, column) in enumerate(frame.items()):
            if chosen(name, _pandas.kind(column)):
                result.isetitem(i, rounded(name, column))
        return result
    if is_a(frame, "pyarrow", "Table", "RecordBatch"):
        for i, field in enumerate(frame.schema):
            if chosen(field.name, _arrow.kind(field.type)):
                column = rounded(field.name, frame.column(i))
                frame = frame.set_column(i, field.with_type(column.type), column)
        return frame

    import polars.selectors as cs

    lazy = is_a(frame, "polars", "LazyFrame")
    return frame.with_columns(
        rounded(name, cs.by_index(i).as_expr() if lazy else frame.to_series(i))
        for i, (name, dtype) in enumerate(frame.collect_schema().items())
        if chosen(name, _polars.kind(dtype))
    )
