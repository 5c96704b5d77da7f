"""Arrow's arrays, chunked arrays, scalars, tables and record batches."""

import datetime as dt
from collections.abc import Iterable, Sequence
from itertools import accumulate

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import types

from .._counts import DecimalType, decimal_type
from .._errors import refusal
from .._zones import Int64s, Zone, fixed, remembered
from .base import Array, Column, Frame, Mask, Piece, needs, time_of_day
from .moments import zone_of


def wrap(x: object) -> Column | Frame | None:
    if isinstance(x, pa.Array | pa.ChunkedArray):
        return Chunks(x)
    if isinstance(x, pa.Table | pa.RecordBatch):
        return Table(x)
    return Scalar(x) if isinstance(x, pa.Scalar) else None


def too_old() -> str | None:
    return needs("PyArrow", "14", pa.__version__)


def kind_of(dtype: pa.DataType) -> str:
    if types.is_floating(dtype) or types.is_decimal(dtype):
        return "f"
    if types.is_integer(dtype):
        return "i"
    if hasattr(dtype, "value_type") or types.is_struct(dtype):
        held = [each.type for each in dtype] if types.is_struct(dtype) else [dtype.value_type]
        return "O" + "".join(map(kind_of, held))
    if types.is_timestamp(dtype) or types.is_date(dtype):
        return "M"
    return "m" if types.is_duration(dtype) or types.is_time(dtype) else "O"


class Chunks(Column):
    """An array, or a chunked one. Its results come in chunks of the same lengths."""

    def __init__(self, x: pa.Array | pa.ChunkedArray) -> None:
        if types.is_null(x.type) or types.is_dictionary(x.type):
            self.coded = types.is_dictionary(x.type)
            x = x.cast(x.type.value_type if self.coded else pa.float64())
        self._type, kind = x.type, kind_of(x.type)
        if kind[0] == "O":
            text = types.is_string(x.type) or types.is_large_string(x.type)
            raise refusal(str if text else object, name=x.type)
        # A date64 counts milliseconds, but only whole days are valid.
        self._x = x = x.cast(pa.date32()) if types.is_date64(x.type) else x
        self._chunks = x.chunks if isinstance(x, pa.ChunkedArray) else [x]

        letter = "f" if kind == "f" else "u" if types.is_unsigned_integer(x.type) else "i"
        width = x.type.bit_width // 8
        is_decimal = types.is_decimal(x.type)
        stored = (
            DecimalType(width, x.type.precision, x.type.scale).dtype
            if is_decimal
            else np.dtype(f"{letter}{width}")
        )
        parts = [
            np.frombuffer(chunk.buffers()[1], stored, len(chunk), chunk.offset * stored.itemsize)
            for chunk in self._chunks
            if len(chunk)
        ]
        self.values = parts[0] if len(parts) == 1 else np.concatenate([np.empty(0, stored), *parts])
        self.scratch = len(parts) != 1 and not x.null_count
        if kind in "mM":
            unit = getattr(x.type, "unit", "D")
            self.values = self.values.astype(np.int64, copy=False).view(f"{kind}8[{unit}]")
            self.zone = _zone(x.type.tz) if getattr(x.type, "tz", None) else None

    def gaps(self) -> Mask | None:
        return np.asarray(self._x.is_null()) if self._x.null_count else None

    def build(self, results: Array, gaps: Mask | None) -> pa.Array | pa.ChunkedArray:
        y = self._array(results, gaps)
        if isinstance(self._x, pa.Array):
            return y
        ends = accumulate(map(len, self._chunks))
        chunks = [y.slice(end - len(x), len(x)) for x, end in zip(self._chunks, ends, strict=True)]
        return pa.chunked_array(chunks, y.type)

    def _array(self, y: Array, gaps: Mask | None) -> pa.Array:
        if y.dtype == object:
            return pa.array(y, pa.string(), mask=gaps)
        dates = y.dtype.kind in "mM"
        if kind := decimal_type(y):
            dtype, y = (
                getattr(pa, f"decimal{8 * kind.width}")(*kind[1:]),
                y.view(np.uint8).view(f"V{kind.width}"),
            )
        else:
            dtype = self._x.type if dates else pa.from_numpy_dtype(y.dtype)
        if dates:
            y = time_of_day(y) if types.is_time(dtype) else y
            y = y.view(np.int64).astype(f"i{dtype.bit_width // 8}", copy=False)
        valid = None if gaps is None else pa.py_buffer(np.packbits(~gaps, bitorder="little"))
        array = pa.Array.from_buffers(dtype, len(y), [valid, pa.py_buffer(y)])
        return array.cast(self._type) if dates and dtype != self._type else array


class Scalar(Chunks):
    def __init__(self, x: pa.Scalar) -> None:
        super().__init__(pa.repeat(x, 1))
        self.values = self.values.reshape(())

    def gaps(self) -> Mask | None:
        return np.array(True) if self._x.null_count else None

    def build(self, results: Array, gaps: Mask | None) -> pa.Scalar:
        return self._array(results.reshape(1), None if gaps is None else gaps.reshape(1))[0]


@remembered
def _zone(name: str) -> Zone:
    if name[0] in "+-":
        # Most versions of Arrow can store such a zone, but not look it up.
        shown = dt.datetime.strptime(name.ljust(5, "0"), "%z")
        return zone_of(shown.tzinfo or dt.timezone.utc)

    def offsets(instants: Int64s) -> Int64s:
        shown = pc.local_timestamp(pa.array(instants).view(pa.timestamp("s", name)))
        return np.asarray(shown.view(pa.int64()).to_numpy() - instants)

    return fixed(0) if name == "UTC" else Zone(offsets)


class Table(Frame):
    def __init__(self, x: pa.Table | pa.RecordBatch) -> None:
        self._x = x

    def names(self) -> Sequence[str]:
        return list(self._x.schema.names)

    def kinds(self) -> Sequence[str]:
        return list(map(kind_of, self._x.schema.types))

    def column(self, position: int) -> object:
        return self._x.column(position)

    def replace(self, pieces: Iterable[Piece]) -> object:
        columns, fields = list(self._x.columns), list(self._x.schema)
        for (position,), column in pieces:
            columns[position] = column
            fields[position] = fields[position].with_type(columns[position].type)
        schema = pa.schema(fields, self._x.schema.metadata)
        return type(self._x).from_arrays(columns, schema=schema) if columns else self._x
