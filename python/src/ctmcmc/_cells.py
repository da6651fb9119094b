"""What the cells of a column are, by their types and never by their looks."""

from __future__ import annotations

import datetime
import math
from decimal import Decimal
from numbers import Integral, Real
from typing import Any

import numpy as np
import pandas as pd

from ._tables import Floats

NUMBERS, BOOLEANS, STRINGS = "numbers", "booleans", "strings"
DATES, ZONED_DATES, DURATIONS = "dates", "dates with a time zone", "durations"
OBJECTS = "other objects"

#: The end of a refusal, in words that scikit-learn's checks look for.
ALLOWED = (
    "every cell of this argument must be a string, a number, a boolean or a date,"
    " and those of a column must be of one kind"
)

# In this order, since booleans and NumPy's durations are numbers too.
_KINDS: list[tuple[str, tuple[type, ...]]] = [
    (STRINGS, (str,)),
    (BOOLEANS, (bool, np.bool_)),
    (DURATIONS, (datetime.timedelta, np.timedelta64)),
    (DATES, (datetime.date, np.datetime64)),
    (NUMBERS, (Real, Decimal)),
]


def is_categorical(cells: pd.Series) -> bool:
    return isinstance(cells.dtype, pd.CategoricalDtype)


def is_ordered(cells: pd.Series) -> bool:
    return is_categorical(cells) and bool(cells.dtype.ordered)


def kind_of(cells: pd.Series, where: str) -> str | None:
    """The one kind of the cells that are not missing, or None if all are."""
    present = cells.dropna()
    if is_categorical(cells):
        present = present.drop_duplicates()
    elif cells.dtype != object:
        present = present.iloc[:1]
    samples = {(type(cell), getattr(cell, "tzinfo", None)): cell for cell in present.tolist()}
    examples = {_kind(cell): cell for cell in samples.values()}
    if any(isinstance(cell, (complex, np.complexfloating)) for cell in samples.values()):
        raise ValueError(f"Complex data not supported, as in {where}")
    if len(examples) > 1:
        first, second, *_ = examples.values()
        raise TypeError(f"{where} holds {first!r} beside {second!r}, but {ALLOWED}")
    return next(iter(examples), None)


def are_doubles(cells: pd.Series) -> bool:
    """Whether these are NumPy's floats, or its integers that a double holds exactly."""
    if not isinstance(cells.dtype, np.dtype) or cells.dtype.kind not in "fiu":
        return False
    return cells.dtype.kind == "f" or bool((np.abs(cells.to_numpy(float)) < 2**53).all())


def text_of(value: Any) -> str:
    """A value as the name of a level. Equal values of one kind, like 1 and 1.0, get one name."""
    kind = _kind(value)
    if kind == BOOLEANS:
        return "true" if value else "false"
    if kind == NUMBERS:
        whole = math.isfinite(value) and value == int(value)
        return str(int(value)) if whole else repr(float(value))
    if kind in (DATES, ZONED_DATES):
        return str(pd.to_datetime(value, utc=kind == ZONED_DATES).isoformat())
    return str(pd.Timedelta(value) if kind == DURATIONS else value)


def levels_of(cells: pd.Series, where: str) -> tuple[dict[str, Any], Floats]:
    """The distinct values by their names, and each cell's position among them."""
    present = cells.notna().to_numpy(dtype=bool)
    positions: dict[Any, int] = {}
    codes = np.full(len(cells), np.nan)
    codes[present] = [positions.setdefault(c, len(positions)) for c in cells[present].tolist()]
    levels: dict[str, Any] = {}
    for value in positions:
        first = levels.setdefault(text_of(value), value)
        if first is not value:
            raise ValueError(f"{where} holds {first!r} and {value!r}, which are written alike")
    return levels, codes


def numbers_of(cells: pd.Series, kind: str | None, where: str) -> Floats:
    """The cells as doubles, with dates and durations in days, and NaN for a missing one."""
    present = cells.notna().to_numpy(dtype=bool)
    values = cells[present].astype(object) if is_categorical(cells) else cells[present]
    day = np.timedelta64(1, "D")
    numbers = np.full(len(cells), np.nan)
    if kind in (DATES, ZONED_DATES):
        moments = pd.DatetimeIndex(pd.to_datetime(values, utc=True)).tz_localize(None)
        numbers[present] = (moments.to_numpy() - np.datetime64(0, "s")) / day
    elif kind == DURATIONS:
        numbers[present] = pd.TimedeltaIndex(values).to_numpy() / day
    elif kind is not None:
        numbers[present] = np.asarray(values, dtype=float)
        for cell in values[np.abs(numbers[present]) >= 2**53].tolist():
            if isinstance(cell, Integral) and int(cell) != int(float(cell)):
                raise ValueError(
                    f"{where} holds {cell}, which has more digits than a float keeps;"
                    " convert the column to float, or to category if it holds codes"
                )
    return numbers


def _kind(cell: object) -> str:
    kind = next((name for name, types in _KINDS if isinstance(cell, types)), OBJECTS)
    return ZONED_DATES if kind == DATES and getattr(cell, "tzinfo", None) else kind
