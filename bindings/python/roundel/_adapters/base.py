"""What an adapter makes of a caller's object: a column, a frame or a query.

They do not derive from `ABC`, whose `isinstance` takes longer than rounding a value.
"""

import re
from abc import abstractmethod
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray

from .._errors import Index
from .._zones import Zone

Array = NDArray[Any]
Mask = NDArray[np.bool_]


class Column:
    """Values of any shape, or one value, and the way back into a container like theirs."""

    #: In their own type, and often their own memory. A gap may hold anything.
    values: Array
    #: With a zone, the values are instants of UTC.
    zone: Zone | None = None
    #: The values are a private copy with no gaps, which the results may overwrite.
    scratch = False
    #: The container holds codes for its values, and so cannot take results.
    coded = False
    holds_gaps = True
    #: It can take results that are Decimals.
    holds_objects = False
    nan_is_gap = False

    def gaps(self) -> Mask | None:
        """Where values are missing, if the container would not be content with a NaN or a NaT."""
        return None

    @abstractmethod
    def build(self, results: Array, gaps: Mask | None) -> object:
        """A container like this one, with its labels. The results are its to keep."""

    def pack(self, results: Array) -> object:
        """As `build`, with the column's own gaps."""
        return self.build(results, self.gaps())

    def fits(self, shape: tuple[int, ...]) -> bool:
        """Whether it can `build` results of this shape."""
        return shape == self.values.shape

    def check_shaped(self) -> None:
        """Fails if the values are flat only for want of a shape."""
        return

    def check_beside(self, other: "Column") -> None:
        """Fails if pairing the two by position would ignore their labels or their units."""
        return

    def index(self, position: int) -> Index | None:
        """An element's index, from its position in C order."""
        index = tuple(map(int, np.unravel_index(position, self.values.shape)))
        return index[0] if len(index) == 1 else index or None


class Query:
    """A column that is yet to be computed."""

    @abstractmethod
    def map(
        self,
        function: Callable[[object], object],
        gives: type | None,
        whole: bool,
        probe: Callable[[object], object],
    ) -> object:
        """Calls `function` on batches of it, or on the `whole`. With no type, dates keep theirs.
        In the place of floats, the type is whatever `probe` makes of missing values."""

    @abstractmethod
    def map_pair(
        self,
        function: Callable[[object, object], object],
        x: object,
        by: object,
        gives: type,
        whole: bool = False,
    ) -> object:
        """Likewise for two operands, one of which is this query's own object."""


#: Positions of a frame's columns, and a container that holds those columns.
Piece = tuple[Sequence[int], object]


class Frame:
    @abstractmethod
    def names(self) -> Sequence[Hashable]: ...

    @abstractmethod
    def kinds(self) -> Sequence[str]:
        """NumPy's letter for each column: floats, integers, dates, durations, and else "O".
        Decimals count as floats. Categories and lists have "O" and then their values' letter."""

    @abstractmethod
    def column(self, position: int) -> object: ...

    def doubles(self) -> Array | None:
        """All of it as a matrix, if it holds only doubles and keeps them so."""
        return None

    def pieces(self, positions: Sequence[int]) -> Iterator[Piece]:
        """These columns in as few containers as can be, for results that hold their own gaps."""
        return (([position], self.column(position)) for position in positions)

    @abstractmethod
    def replace(self, pieces: Iterable[Piece]) -> object:
        """A new frame, with these in the place of their columns."""


Container = Column | Query | Frame


class Adapter(Protocol):
    """A module of this folder. It is imported only once an object of its library is met."""

    def wrap(self, x: Any) -> Container | None:
        """None for an object that it does not know."""

    def too_old(self) -> str | None:
        """What is needed, if the library is older than any that is tested."""


def needs(library: str, oldest: str, version: str) -> str | None:
    mine, least = ([int(n) for n in re.findall(r"\d+", each)[:2]] for each in (version, oldest))
    return None if mine >= least else f"roundel needs {library} {oldest} or later, not {version}"


def is_missing(item: object) -> bool:
    return item is None or type(item).__name__ in ("NAType", "NaTType")


def time_of_day(durations: Array) -> Array:
    """A clock that is rounded up to 24:00 shows 00:00."""
    with np.errstate(invalid="ignore"):
        return np.asarray(durations % np.timedelta64(1, "D"))
