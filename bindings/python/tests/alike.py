"""Equality of type, resolution, labels, values and gaps, for any container."""

import numpy as np
import pandas as pd
import polars as pl
import polars.testing


def assert_same(got, want):
    assert type(got) is type(want)
    if isinstance(want, pd.DataFrame):
        pd.testing.assert_frame_equal(got, want, check_exact=True)
    elif isinstance(want, pd.Series):
        pd.testing.assert_series_equal(got, want, check_exact=True)
    elif isinstance(want, pd.Index):
        pd.testing.assert_index_equal(got, want, exact=True)
    elif isinstance(want, pl.DataFrame):
        pl.testing.assert_frame_equal(got, want, check_exact=True)
    elif isinstance(want, pl.Series):
        pl.testing.assert_series_equal(got, want, check_exact=True)
    elif isinstance(want, np.ndarray):
        np.testing.assert_array_equal(got, want, strict=True)
        np.testing.assert_array_equal(np.ma.getmaskarray(got), np.ma.getmaskarray(want))
    elif hasattr(want, "to_pylist"):
        got.validate(full=True)
        assert getattr(got, "schema", None) == getattr(want, "schema", None)
        assert getattr(got, "type", None) == getattr(want, "type", None)
        assert repr(got.to_pylist()) == repr(want.to_pylist())
    else:
        assert repr(got) == repr(want)
