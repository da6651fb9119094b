"""How one column of X goes to Java, in the fit and ever after."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from . import _cells
from ._cells import BOOLEANS, DATES, DURATIONS, NUMBERS, OBJECTS, STRINGS, ZONED_DATES
from ._tables import Column, Floats

_TYPES = {BOOLEANS: "boolean", DATES: "date", ZONED_DATES: "date", DURATIONS: "duration"}


@dataclass(frozen=True)
class Coding:
    name: str
    #: What the cells were in the fit; None if all were missing.
    kind: str | None
    #: The bridge's type.
    type: str
    #: The levels of the fit by their names, in order.
    levels: dict[str, Any] = field(default_factory=dict)

    @property
    def is_ordered(self) -> bool:
        """Whether Java gets the positions of the levels in their order."""
        return self.type != "categorical" and bool(self.levels)

    @property
    def is_nameless(self) -> bool:
        """Whether the run has only those positions, as in a pickle of the first Python release."""
        return self.type == "numeric" and bool(self.levels)

    @classmethod
    def learn(cls, name: str, cells: pd.Series, role: str | None) -> Coding:
        """The coding of a training column. The role is any setting that names it, as ``group``."""
        where = _where(name)
        kind = _cells.kind_of(cells, where)
        if kind is None:
            return cls(name, kind, "numeric")
        if _cells.is_ordered(cells) and role is None:
            order, _ = _cells.levels_of(pd.Series(cells.cat.categories), where)
            return cls(name, kind, "ordered", order)
        if kind == STRINGS or _cells.is_categorical(cells) or role == "group":
            levels, _ = _cells.levels_of(cells, where)
            return cls(name, kind, "categorical", levels)
        if isinstance(cells.dtype, pd.PeriodDtype):
            return cls(name, DATES, "date")
        if kind == OBJECTS:
            raise TypeError(f"{where} holds {cells.dropna().iloc[0]!r}, but {_cells.ALLOWED}")
        return cls(name, kind, _TYPES.get(kind, "numeric"))

    def encode(self, cells: pd.Series) -> Column:
        if self.kind is None:
            return Column(self.name, self.type, np.full(len(cells), np.nan))
        # The commonest column needs none of the checks, which take longer than one row's trees.
        if self.kind == NUMBERS and not self.levels and _cells.are_doubles(cells):
            return Column(self.name, self.type, cells.to_numpy(float))
        if self.kind == DATES and isinstance(cells.dtype, pd.PeriodDtype):
            cells = cells.dt.start_time
        where = _where(self.name)
        kind = _cells.kind_of(cells, where)
        if kind not in (None, self.kind) and not self._takes_as_bits(cells, kind):
            raise ValueError(f"{where} holds {kind}, but held {self.kind} in the fit")
        if not self.levels:
            return Column(self.name, self.type, _cells.numbers_of(cells, kind, where))
        levels, codes = _cells.levels_of(cells, where)
        if not self.is_ordered:
            return Column(self.name, self.type, codes, list(levels))
        places = np.array([*self._places(list(levels.values())), np.nan])
        codes = places[np.nan_to_num(codes, nan=-1).astype(int)]
        return Column(self.name, self.type, codes, list(self.levels))

    def text(self, value: Any) -> str:
        """What Java calls one of the column's values."""
        return _cells.text_of(self._places([value])[0] if self.is_nameless else value)

    def decode(self, numbers: Floats, labels: pd.Series) -> Any:
        """Values as the column held them, from Java's numbers and labels."""
        if self.is_ordered:
            codes = np.nan_to_num(numbers, nan=-1).astype(int)
            return pd.Categorical.from_codes(codes, list(self.levels.values()), ordered=True)
        if self.type == "categorical":
            return [None if np.isnan(n) else self.levels[text] for n, text in zip(numbers, labels)]
        if self.type == "boolean":
            return [None if np.isnan(number) else number == 1 for number in numbers]
        if self.kind not in (DATES, ZONED_DATES, DURATIONS):
            return numbers
        spans = numbers * np.timedelta64(86_400_000_000, "us")
        if self.kind == DURATIONS:
            return pd.TimedeltaIndex(spans).round("ms")
        moments = pd.DatetimeIndex(np.datetime64(0, "us") + spans).round("ms")
        return moments.tz_localize("UTC") if self.kind == ZONED_DATES else moments

    def _takes_as_bits(self, cells: pd.Series, kind: str | None) -> bool:
        """Whether these are booleans in the place of numbers, or 0 and 1 in that of booleans."""
        if self.levels or {kind, self.kind} != {BOOLEANS, NUMBERS}:
            return False
        return set(cells.dropna().tolist()) <= {0, 1}

    def _places(self, values: list[Any]) -> list[int]:
        places = {text: place for place, text in enumerate(self.levels)}
        for value in values:
            if _cells.text_of(value) not in places:
                raise ValueError(
                    f"{_where(self.name)}: {value!r} has no place among the ordered categories"
                    f" of the fit, which are {list(self.levels.values())}"
                )
        return [places[_cells.text_of(value)] for value in values]


def _where(name: str) -> str:
    return f"X, column {name!r}"
