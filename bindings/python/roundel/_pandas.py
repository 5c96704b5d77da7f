"""pandas series, indexes and extension arrays."""

from dataclasses import replace
from typing import Any

import numpy as np

from . import _arrow
from ._doubles import refusal
from ._unpacked import Array, Mask, Unpacked, has_moments, values_of, with_gaps
from ._zones import Zone, remembered


def kind(column: Any) -> str:
    """NumPy's letter for a series' type. pandas keeps plain dates as objects."""
    import pandas as pd

    dtype = column.dtype
    if isinstance(dtype, pd.ArrowDtype):
        return _arrow.kind(dtype.pyarrow_dtype)
    if dtype == np.dtype(object) and pd.api.types.infer_dtype(column) in ("date", "datetime"):
        return "M"
    return str(dtype.kind)


def copies_on_write() -> bool:
    import pandas as pd

    return int(pd.__version__.split(".")[0]) >= 3


def unpack(x: Any) -> Unpacked:
    import pandas as pd

    labelled = isinstance(x, pd.Series | pd.Index)
    source = _array(x.array if labelled else x)
    pack = source.pack

    def label(y: Array, missing: Mask | None) -> Any:
        data = pack(y, missing)
        # Left to itself, pandas would turn objects that are dates into another type.
        dtype = object if y.dtype == object and source.values.dtype == object else None
        if isinstance(x, pd.Series):
            return pd.Series(data, index=x.index, name=x.name, dtype=dtype, copy=False)
        if isinstance(x, pd.Index):
            return pd.Index(data, name=x.name, dtype=dtype, copy=False)
        return pd.array(data, dtype=dtype or data.dtype, copy=False)

    source.pack = label
    return source


def _array(x: Any) -> Unpacked:
    import pandas as pd

    dtype = x.dtype
    if isinstance(dtype, pd.ArrowDtype):
        source = _arrow.unpack(x.__arrow_array__())
        return replace(source, pack=lambda y, gaps: type(x)(source.pack(y, gaps)))
    if isinstance(dtype, pd.DatetimeTZDtype):
        instants = x.tz_convert(None).to_numpy()
        return Unpacked(instants, lambda y, _: zoned(y, dtype.tz).array, zone=zone(dtype.tz))
    dtype = (
        dtype.numpy_dtype if type(x).__name__ in ("NumpyExtensionArray", "PandasArray") else dtype
    )
    if isinstance(dtype, np.dtype):
        values = np.asarray(x)
        if dtype.kind == "O":
            blanked = np.where(pd.isna(values), np.array(None), values)
            values = values if has_moments(blanked) else blanked
        return Unpacked(values_of(values), _plain, nan_is_missing=True)
    if dtype.kind not in "fiu" or not hasattr(dtype, "numpy_dtype"):
        raise refusal(str if isinstance(dtype, pd.StringDtype) else object, name=dtype)
    missing = x.isna()
    return Unpacked(with_gaps(x.to_numpy(dtype.numpy_dtype, na_value=0), missing), _masked, missing)


def _plain(y: Array, missing: Mask | None) -> Any:
    if missing is None or y.dtype.kind == "f" or not missing.any():
        return y
    return np.where(missing, np.array(None), y) if y.dtype == object else _masked(y, missing)


def _masked(y: Array, missing: Mask | None) -> Any:
    import pandas as pd

    if y.dtype == object:
        return pd.array(_plain(y, missing), "string")
    return (pd.arrays.FloatingArray if y.dtype.kind == "f" else pd.arrays.IntegerArray)(y, missing)


def zoned(instants: Array, tz: Any) -> Any:
    import pandas as pd

    # Integers are taken as UTC, with no pass over them.
    dtype = pd.DatetimeTZDtype(np.datetime_data(instants.dtype)[0], tz)
    return pd.DatetimeIndex(instants.view(np.int64), dtype=dtype, copy=False)


@remembered
def zone(tz: Any) -> Zone:
    return Zone(
        lambda instants: zoned(instants.view("M8[s]"), tz).tz_localize(None).asi8 - instants
    )
