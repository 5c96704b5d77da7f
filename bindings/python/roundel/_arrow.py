"""Arrow arrays, chunked arrays and scalars."""

from decimal import Decimal
from typing import Any

import numpy as np

from ._doubles import refusal
from ._unpacked import Array, Mask, Unpacked, time_of_day, with_gaps
from ._zones import NAT, Zone, remembered


def kind(dtype: Any) -> str:
    """NumPy's letter for floats, integers, dates and durations, and else "O"."""
    from pyarrow import types

    tests = {
        "f": (types.is_floating,),
        "i": (types.is_integer,),
        "M": (types.is_timestamp, types.is_date),
        "m": (types.is_duration, types.is_time),
    }
    return next((key for key, some in tests.items() if any(test(dtype) for test in some)), "O")


def unpack(x: Any) -> Unpacked:
    import pyarrow as pa

    if isinstance(x, pa.Scalar):
        source = _array(pa.repeat(x, 1))
        pack = source.pack
        missing = None if x.is_valid else np.array(True)
        return Unpacked(
            source.values.reshape(()),
            lambda y, gaps: pack(y.reshape(1), None if gaps is None else gaps.reshape(1))[0],
            missing,
            source.zone,
        )
    if not isinstance(x, pa.ChunkedArray):
        return _array(x)
    source = _array(x.chunk(0) if x.num_chunks == 1 else x.combine_chunks())
    pack = source.pack
    source.pack = lambda y, gaps: pa.chunked_array([pack(y, gaps)])
    return source


def _array(x: Any) -> Unpacked:
    import pyarrow as pa

    x = x.cast(pa.float64()) if pa.types.is_null(x.type) else x
    dtype, letter = x.type, kind(x.type)
    if letter == "O":
        text = pa.types.is_string(dtype) or pa.types.is_large_string(dtype)
        raise refusal(
            Decimal if pa.types.is_decimal(dtype) else str if text else object, name=dtype
        )
    missing = x.is_null().to_numpy(zero_copy_only=False) if x.null_count else None
    if letter in "fi":
        values = with_gaps((x if missing is None else x.fill_null(0)).to_numpy(), missing)
        return Unpacked(values, _numbers, missing, scratch=missing is not None)

    # A date64 counts milliseconds, but only whole days are valid.
    stored = pa.date32() if pa.types.is_date(dtype) else dtype
    integer = pa.int32() if stored.bit_width == 32 else pa.int64()
    ticks = x.cast(stored).view(integer).cast(pa.int64())
    values = (ticks if missing is None else ticks.fill_null(NAT)).to_numpy()

    def pack(y: Array, gaps: Mask | None) -> Any:
        y = time_of_day(y) if pa.types.is_time(dtype) else y
        return _numbers(y.view(np.int64), gaps).cast(integer).view(stored).cast(dtype)

    zone = _zone(dtype.tz) if getattr(dtype, "tz", None) else None
    return Unpacked(values.view(f"{letter}8[{getattr(stored, 'unit', 'D')}]"), pack, missing, zone)


def _numbers(y: Array, missing: Mask | None) -> Any:
    import pyarrow as pa

    if y.dtype == object:
        return pa.array(y, pa.string(), mask=missing)
    valid = None if missing is None else pa.py_buffer(np.packbits(~missing, bitorder="little"))
    return pa.Array.from_buffers(pa.from_numpy_dtype(y.dtype), len(y), [valid, pa.py_buffer(y)])


@remembered
def _zone(name: str) -> Zone:
    import pyarrow as pa
    import pyarrow.compute as pc

    def offsets(instants: Array) -> Any:
        zoned = pa.array(instants).view(pa.timestamp("s", name))
        return pc.local_timestamp(zoned).view(pa.int64()).to_numpy() - instants

    return Zone(offsets)
