"""One adapter for each library of containers. A new one is a module here, and a case below."""

from functools import lru_cache

from .._errors import refusal
from . import builtin, numpy
from .base import Adapter, Column, Container


@lru_cache(256)
def adapter_of(kind: type) -> Adapter:
    """By the library that the type, or the nearest of its bases, comes from."""
    for base in kind.__mro__:
        match str(base.__module__).partition(".")[0]:
            case "numpy":
                return numpy
            case "pandas":
                from . import pandas

                return pandas
            case "polars":
                from . import polars

                return polars
            case "pyarrow":
                from . import arrow

                return arrow
    return builtin


def wrap(x: object) -> Container:
    """Whatever no adapter knows is one value, which is refused once a number is wanted of it."""
    kind: type = type(x)
    return adapter_of(kind).wrap(x) or builtin.Value(x)


def wrap_column(x: object) -> Column:
    if not isinstance(column := wrap(x), Column):
        raise refusal(type(x))
    return column


def is_column(x: object) -> bool:
    """Whether it is more than one value, or may be."""
    if x is None or isinstance(x, (int, float, str, dict)):
        return False
    return not isinstance(container := wrap(x), Column) or container.values.ndim > 0
