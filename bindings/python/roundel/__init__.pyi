"""What each function gives for what it is given. The functions are described in _functions.py."""

# An array is an integer too, to a type checker, so the order of the overloads tells them apart.
# mypy: disable-error-code="overload-overlap"

import datetime as dt
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any, Protocol, SupportsIndex, TypeAlias, TypedDict, TypeVar, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray
from typing_extensions import Unpack

from ._calendar import Calendar as Calendar
from ._choices import Direction as Direction
from ._choices import Mode as Mode
from ._choices import Reading as Reading
from ._choices import Style as Style
from ._choices import System as System
from ._errors import RoundelError as RoundelError
from ._functions import simd_level as simd_level
from ._functions import to_decimal as to_decimal
from ._rule import Rule as Rule
from ._serials import DateParts as DateParts
from ._serials import convert_date as convert_date
from ._serials import format_date as format_date
from ._serials import make_date as make_date
from ._serials import make_time as make_time
from ._serials import parse_date as parse_date
from ._serials import split_date as split_date

__version__: str

class _Column(Protocol):
    def to_numpy(self) -> Any: ...

class _Query(Protocol):
    """An expression or a frame."""

    def filter(self, *args: Any, **kwargs: Any) -> Any: ...

_Number: TypeAlias = float | np.integer[Any] | np.float32
_Array: TypeAlias = NDArray[Any]
_Doubles: TypeAlias = NDArray[np.float64]
_List: TypeAlias = Sequence[Any]
_Ticks: TypeAlias = np.datetime64 | np.timedelta64
_Unit: TypeAlias = str | dt.timedelta | np.timedelta64
_Points: TypeAlias = ArrayLike | _List | _Column
#: One value, a column of them to broadcast, or a dict of them by a frame's column.
_Digits: TypeAlias = SupportsIndex | _List | _Column | _Query | Mapping[Any, int]
_Steps: TypeAlias = Decimal | _Points | _Query | Mapping[Any, float]
_Rule: TypeAlias = Rule | str
_PartsBy: TypeAlias = int | _Rule | None

_T = TypeVar("_T", bound=_Ticks)
_C = TypeVar("_C", bound=_Column | _Query)
_S = TypeVar("_S", bound=Decimal | dt.date | dt.time | dt.timedelta | _Ticks | _Column | _Query)

class _Read(TypedDict, total=False):
    reading: Reading

class _Choices(_Read, total=False):
    mode: Mode

class _Out(TypedDict, total=False):
    out: _Array | None

class _Dates(_Out, total=False):
    origin: object
    system: System
    calendar: Calendar | None

class _Floor(_Read, _Dates, total=False):
    unit: _Unit | None

class _Round(_Floor, _Choices): ...
class _Numbers(_Choices, _Out): ...

class _Multiple(_Numbers, total=False):
    origin: _Number | Decimal

class _Date(_Dates, total=False):
    direction: Direction

class _Sum(_Read, _Out, total=False):
    axis: int | tuple[int, ...] | None

class _Split(_Sum, _Choices, total=False):
    step: _Number | Decimal | None

class _Format(_Choices, total=False):
    style: Style

@overload
def apply(x: _Number, rule: _Rule, **k: Unpack[_Out]) -> float: ...
@overload
def apply(x: NDArray[_T], rule: _Rule, **k: Unpack[_Out]) -> NDArray[_T]: ...
@overload
def apply(x: NDArray[np.floating[Any]], rule: _Rule, **k: Unpack[_Out]) -> _Doubles: ...
@overload
def apply(x: _Array, rule: _Rule, **k: Unpack[_Out]) -> _Array: ...
@overload
def apply(x: _S, rule: _Rule | Mapping[Any, _Rule], **k: Unpack[_Out]) -> _S: ...
@overload
def apply(x: _List, rule: _Rule, **k: Unpack[_Out]) -> list[Any]: ...
@overload
def round(x: _Number, digits: _List, **k: Unpack[_Round]) -> list[Any]: ...
@overload
def round(x: _Number, digits: _Array, **k: Unpack[_Round]) -> _Doubles: ...
@overload
def round(x: _Number, digits: _C, **k: Unpack[_Round]) -> _C: ...
@overload
def round(x: _Number, digits: _Digits = 0, **k: Unpack[_Round]) -> float: ...
@overload
def round(x: NDArray[_T], digits: _Digits = 0, **k: Unpack[_Round]) -> NDArray[_T]: ...
@overload
def round(x: _Array, digits: _Digits = 0, **k: Unpack[_Round]) -> _Doubles: ...
@overload
def round(x: _S, digits: _Digits = 0, **k: Unpack[_Round]) -> _S: ...
@overload
def round(x: _List, digits: _Digits = 0, **k: Unpack[_Round]) -> list[Any]: ...
@overload
def floor(x: _Number, digits: _List, **k: Unpack[_Floor]) -> list[Any]: ...
@overload
def floor(x: _Number, digits: _Array, **k: Unpack[_Floor]) -> _Doubles: ...
@overload
def floor(x: _Number, digits: _C, **k: Unpack[_Floor]) -> _C: ...
@overload
def floor(x: _Number, digits: _Digits = 0, **k: Unpack[_Floor]) -> float: ...
@overload
def floor(x: NDArray[_T], digits: _Digits = 0, **k: Unpack[_Floor]) -> NDArray[_T]: ...
@overload
def floor(x: _Array, digits: _Digits = 0, **k: Unpack[_Floor]) -> _Doubles: ...
@overload
def floor(x: _S, digits: _Digits = 0, **k: Unpack[_Floor]) -> _S: ...
@overload
def floor(x: _List, digits: _Digits = 0, **k: Unpack[_Floor]) -> list[Any]: ...

ceil = floor

@overload
def to_significant(x: _Number, figures: _List, **k: Unpack[_Numbers]) -> list[Any]: ...
@overload
def to_significant(x: _Number, figures: _Array, **k: Unpack[_Numbers]) -> _Doubles: ...
@overload
def to_significant(x: _Number, figures: _C, **k: Unpack[_Numbers]) -> _C: ...
@overload
def to_significant(x: _Number, figures: _Digits, **k: Unpack[_Numbers]) -> float: ...
@overload
def to_significant(x: _Array, figures: _Digits, **k: Unpack[_Numbers]) -> _Doubles: ...
@overload
def to_significant(x: _S, figures: _Digits, **k: Unpack[_Numbers]) -> _S: ...
@overload
def to_significant(x: _List, figures: _Digits, **k: Unpack[_Numbers]) -> list[Any]: ...
@overload
def to_multiple(x: _Number, step: _List, **k: Unpack[_Multiple]) -> list[Any]: ...
@overload
def to_multiple(x: _Number, step: _Array, **k: Unpack[_Multiple]) -> _Doubles: ...
@overload
def to_multiple(x: _Number, step: _C, **k: Unpack[_Multiple]) -> _C: ...
@overload
def to_multiple(x: _Number, step: _Steps, **k: Unpack[_Multiple]) -> float: ...
@overload
def to_multiple(x: _Array, step: _Steps, **k: Unpack[_Multiple]) -> _Doubles: ...
@overload
def to_multiple(x: _S, step: _Steps, **k: Unpack[_Multiple]) -> _S: ...
@overload
def to_multiple(x: _List, step: _Steps, **k: Unpack[_Multiple]) -> list[Any]: ...
@overload
def to_points(x: _Number, points: _Points, **k: Unpack[_Numbers]) -> float: ...
@overload
def to_points(x: _Array, points: _Points, **k: Unpack[_Numbers]) -> _Doubles: ...
@overload
def to_points(x: _S, points: _Points, **k: Unpack[_Numbers]) -> _S: ...
@overload
def to_points(x: _List, points: _Points, **k: Unpack[_Numbers]) -> list[Any]: ...
@overload
def to_date(x: _Number, unit: _Unit | _Points, **k: Unpack[_Date]) -> float: ...
@overload
def to_date(x: NDArray[_T], unit: _Unit | _Points, **k: Unpack[_Date]) -> NDArray[_T]: ...
@overload
def to_date(x: _Array, unit: _Unit | _Points, **k: Unpack[_Date]) -> _Doubles: ...
@overload
def to_date(x: _S, unit: _Unit | _Points, **k: Unpack[_Date]) -> _S: ...
@overload
def to_date(x: _List, unit: _Unit | _Points, **k: Unpack[_Date]) -> list[Any]: ...
@overload
def keep_sum(x: _Number, digits: int | Mapping[Any, int] = 0, **k: Unpack[_Sum]) -> float: ...
@overload
def keep_sum(x: _Array, digits: int | Mapping[Any, int] = 0, **k: Unpack[_Sum]) -> _Doubles: ...
@overload
def keep_sum(x: _S, digits: int | Mapping[Any, int] = 0, **k: Unpack[_Sum]) -> _S: ...
@overload
def keep_sum(x: _List, digits: int | Mapping[Any, int] = 0, **k: Unpack[_Sum]) -> list[Any]: ...
@overload
def allocate(
    total: _Number, weights: _Array, digits: int | None = None, **k: Unpack[_Split]
) -> _Doubles: ...
@overload
def allocate(total: _Number, weights: _Array, digits: _Rule, **k: Unpack[_Split]) -> _Array: ...
@overload
def allocate(
    total: object,
    weights: _C,
    digits: _PartsBy | Mapping[Any, _PartsBy] = None,
    **k: Unpack[_Split],
) -> _C: ...
@overload
def allocate(
    total: object, weights: _List, digits: _PartsBy = None, **k: Unpack[_Split]
) -> list[Any]: ...
@overload
def allocate(
    total: object, weights: object, digits: _PartsBy = None, **k: Unpack[_Split]
) -> Any: ...
@overload
def to_fixed(x: _Number, digits: _List, **k: Unpack[_Choices]) -> list[Any]: ...
@overload
def to_fixed(x: _Number | Decimal, digits: int = 0, **k: Unpack[_Choices]) -> int: ...
@overload
def to_fixed(x: object, digits: _Digits = 0, **k: Unpack[_Choices]) -> Any: ...
@overload
def places(x: _Number, figures: _List, **k: Unpack[_Choices]) -> list[Any]: ...
@overload
def places(x: _Number | Decimal, figures: int, **k: Unpack[_Choices]) -> int: ...
@overload
def places(x: object, figures: _Digits, **k: Unpack[_Choices]) -> Any: ...
@overload
def format(x: _Number, digits: _List, **k: Unpack[_Format]) -> list[Any]: ...
@overload
def format(x: _Number | Decimal, digits: int, **k: Unpack[_Format]) -> str: ...
@overload
def format(x: object, digits: _Digits, **k: Unpack[_Format]) -> Any: ...
