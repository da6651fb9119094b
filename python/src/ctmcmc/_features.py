"""The columns of X: what they are called, and how those of later rows are matched to them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from numbers import Integral
from typing import Any

import pandas as pd

from . import _inputs
from ._coding import Coding
from ._messages import warn
from ._tables import Table


class Names:
    """The labels of X's columns, and their names in Java: x0, x1 and so on for an array."""

    def __init__(self, columns: pd.Index, labelled: bool) -> None:
        self.labels = list(columns)
        #: Whether the labels are X's own, and not just the positions in an array.
        self.labelled = labelled
        self.numbered = self.labels == list(range(len(columns)))
        self.are_strings = all(isinstance(label, str) for label in self.labels)
        self.names = [f"x{label}" if self.numbered else str(label) for label in self.labels]
        _refuse_repeats(self.names)

    def find(self, column: Any, argument: str) -> str:
        """The name of a column that was given by its label or, among strings, by its position."""
        if not isinstance(column, bool) and pd.api.types.is_hashable(column):
            if column in self.labels:
                return self.names[self.labels.index(column)]
            if column in self.names:
                return str(column)
            position = int(column) if isinstance(column, Integral) else -1
            if self.are_strings and 0 <= position < len(self.names):
                return self.names[position]
        shown = repr(column) if pd.api.types.is_scalar(column) else f"a {type(column).__name__}"
        raise ValueError(f"`{argument}` must be the name or position of a column of X, not {shown}")

    def unused(self, name: str, *others: str) -> str:
        """This name, or one like it that no column has."""
        while name in self.names or name in others:
            name += "_"
        return name


class Features:
    """The columns of the training rows, with the coding of each."""

    def __init__(self, frame: pd.DataFrame, names: Names, roles: Mapping[str, str]) -> None:
        self.names = names
        self.codings = {
            name: Coding.learn(name, frame.iloc[:, position], roles.get(name))
            for position, name in enumerate(names.names)
        }

    def encode(self, X: Any, estimator: str) -> Table:
        """Some rows, with those columns of the fit that they have. Java asks for any it needs."""
        frame, labelled = _inputs.frame(X)
        columns = [
            self.codings[name].encode(frame.iloc[:, position])
            for name, position in self._match(list(frame.columns), labelled, estimator).items()
        ]
        if not columns:
            raise ValueError(f"X has none of the columns of the fit, like {self.names.labels[0]!r}")
        return Table(frame.index, columns)

    def decode(self, curve: pd.DataFrame, name: str, prefix: str = "") -> pd.DataFrame:
        """A curve of Java's, whose ``value`` and ``label`` become what the column held."""
        numbers = curve[f"{prefix}value"].to_numpy()
        curve[f"{prefix}value"] = self.codings[name].decode(numbers, curve.pop(f"{prefix}label"))
        return curve

    def _match(self, labels: list[Any], labelled: bool, estimator: str) -> dict[str, int]:
        """The position of each column of the fit that is there."""
        fitted = self.names
        # Labels that count from 0 may be no more than positions.
        labelled = labelled and (fitted.labelled or labels != fitted.labels)
        if labelled and fitted.labelled and (not fitted.numbered or {*labels} == {*fitted.labels}):
            names = dict(zip(fitted.labels, fitted.names))
            _refuse_repeats([names[label] for label in labels if label in names])
            return {names[label]: at for at, label in enumerate(labels) if label in names}
        if len(labels) != len(fitted.names):
            raise ValueError(
                f"X has {len(labels)} features, but {estimator} is expecting"
                f" {len(fitted.names)} features as input"
            )
        if labelled or not fitted.numbered:
            warn(
                f"X {'has' if labelled else 'has no'} feature names, but {estimator} was fitted"
                f" {'without' if labelled else 'with'} them; its columns are taken in order",
                UserWarning,
            )
        return {name: position for position, name in enumerate(fitted.names)}


def _refuse_repeats(names: list[str]) -> None:
    for name, count in Counter(names).items():
        if count > 1:
            raise ValueError(f"X has {count} columns named {name!r}")
