"""How y goes to Java, as numbers or as classes, and which families suit each."""

from __future__ import annotations

import traceback
from collections.abc import Iterable
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from . import _cells, _inputs
from ._messages import warn
from ._tables import Column

#: The kinds of response that are classes, and the default family of each.
_OF_CLASSES = {"binary": "probit", "ordinal": "ordinal", "nominal": "multinomial"}
_RECODING = (
    "scikit-learn's ensembles and `cross_val_predict` number the classes alphabetically, so give"
    " them y as codes from the lowest class up, like `y.cat.codes`, with `levels=[0, 1, ...]`"
)


class Numbers:
    """The response of a regressor, under a family of some kind or of none that is known."""

    def __init__(self, name: str, settings: dict[str, Any], kind: str) -> None:
        self.name = name
        #: The model's, with a family. Java by itself would take two values for classes.
        self.settings = dict(settings)
        if not settings.keys() & {"exposure", "trials", "event", "entry"}:
            self.settings.setdefault("family", "gaussian")
        if kind in _OF_CLASSES or "levels" in settings:
            raise ValueError("this model is for classes; use CtmcmcClassifier")

    def encode(self, cells: pd.Series) -> Column:
        return Column(self.name, "numeric", _inputs.numbers(cells, "y"))


class Classes:
    """The response of a classifier, under a family of some kind or of none that is known."""

    def __init__(
        self, name: str, settings: dict[str, Any], kind: str, cells: pd.Series, dtype: Any
    ) -> None:
        self.name = name
        self._kind = _cells.kind_of(cells, "y")
        if kind and kind not in _OF_CLASSES:
            raise ValueError(f"`family` {settings['family']!r} is for numbers; use CtmcmcRegressor")
        chosen = _cells.levels_of(cells, "y")[0]
        labels = list(chosen.values())
        declared = _cells.is_categorical(cells) or "levels" in settings
        if self._kind == _cells.NUMBERS and not declared and any(label % 1 for label in labels):
            raise ValueError(
                "Unknown label type: y is continuous. Use CtmcmcRegressor,"
                " or convert y to a category if its values are classes."
            )
        if len(labels) < 2:
            raise ValueError(f"y has one class, {labels[0]!r}, so there is nothing to fit")
        order = _declared(settings, cells)
        _check_order(order, chosen, settings, _wants_order(settings, kind), cells)
        self.settings = _with_family(settings, kind, order, chosen)
        self._dtype = dtype
        self._label({**order, **chosen}.values() if "levels" in self.settings else labels)

    def complete(self, fitted: list[str]) -> None:
        """Adds any whole numbers that the fit has put between those of y."""
        added = [int(name) for name in fitted if name not in self.names]
        if added:
            self._label([*self.labels.tolist(), *added])

    def _label(self, classes: Iterable[Any]) -> None:
        labels = _sorted(list(classes))
        #: Sorted, whatever the family, since scikit-learn's metrics rely on that.
        self.labels: NDArray[Any] = pd.Series(labels, dtype=object).infer_objects().to_numpy()
        if isinstance(self._dtype, np.dtype) and self._dtype != object:
            # A level that nobody chose may be a longer string than y's type holds.
            self.labels = self.labels.astype(str if self._dtype.kind == "U" else self._dtype)
        #: What Java calls them.
        self.names = [_cells.text_of(label) for label in labels]

    def encode(self, cells: pd.Series) -> Column:
        kind = _cells.kind_of(cells, "y")
        if kind != self._kind:
            raise ValueError(f"y holds {kind}, but held {self._kind} in the fit")
        levels, codes = _cells.levels_of(cells, "y")
        return Column(self.name, "categorical", codes, list(levels))

    def positions(self, names: Any) -> list[int]:
        """Where among the labels the classes of these names are."""
        positions = {name: position for position, name in enumerate(self.names)}
        return [positions[name] for name in names]


def _declared(settings: dict[str, Any], cells: pd.Series) -> dict[str, Any]:
    """The classes from the lowest up by their names, chosen or not; none if they have no order."""
    levels = settings.get("levels", cells.cat.categories if _cells.is_ordered(cells) else [])
    if isinstance(levels, (set, frozenset)) or not pd.api.types.is_list_like(levels):
        raise TypeError(f"`levels` must be a list, from the lowest class up, not {levels!r}")
    levels = list(levels)
    order = {_cells.text_of(level): level for level in levels}
    if len(order) < len(levels):
        raise ValueError(f"`levels` must all differ, unlike {levels}")
    return order


def _check_order(
    order: dict[str, Any],
    chosen: dict[str, Any],
    settings: dict[str, Any],
    needed: bool,
    cells: pd.Series,
) -> None:
    """Refuses classes that have no place in an order that is needed, and warns of recoded ones."""
    recoded = _may_be_recoded(cells)
    if "levels" in settings:
        for name in chosen:
            if name not in order:
                advice = f"; {_RECODING}" if recoded else ""
                raise ValueError(f"y has the class {name!r}, which `levels` lacks{advice}")
    elif needed and not order:
        if _cells.kind_of(cells, "y") not in (_cells.NUMBERS, _cells.BOOLEANS):
            raise ValueError("give the classes' order in `levels`, or make y an ordered category")
        if recoded:
            warn(f"the classes may be fitted in the wrong order: {_RECODING}")


def _may_be_recoded(cells: pd.Series) -> bool:
    """Whether these are whole numbers from a part of scikit-learn that numbers the classes."""
    return cells.dtype.kind in "iu" and any(
        frame.f_code.co_name == "_fit_and_predict"
        or frame.f_globals.get("__name__", "").startswith("sklearn.ensemble.")
        for frame, _ in traceback.walk_stack(None)
    )


def _with_family(
    given: dict[str, Any], kind: str, order: dict[str, Any], chosen: dict[str, Any]
) -> dict[str, Any]:
    settings = dict(given)
    has_levels = settings.pop("levels", None) is not None
    names = list(order) or [_cells.text_of(label) for label in _sorted(list(chosen.values()))]
    if "family" not in settings:
        kind = "binary" if len(chosen) == 2 else "nominal"
        kind = "ordinal" if has_levels or len(order) > 2 else kind
        settings["family"] = _OF_CLASSES[kind]
    family = settings["family"]
    if _wants_order(settings, kind):
        # Java orders numbers itself, and looks for gaps between them. Booleans reach it as text.
        if order or "true" in chosen:
            settings["levels"] = names
    elif has_levels or kind == "ordinal":
        raise ValueError("ordered classes take `family='ordinal'`, and their order in `levels`")
    elif kind == "binary":
        if len(chosen) != 2:
            raise ValueError(
                f"`family` {family!r} is for two classes, but y has {len(chosen)};"
                " use 'multinomial' or 'ordinal'"
            )
        settings["positive"] = [name for name in names if name in chosen][1]
    return settings


def _wants_order(settings: dict[str, Any], kind: str) -> bool:
    """Whether the family is one of ordered classes that has not been given options."""
    return kind == "ordinal" and ":" not in settings["family"]


def _sorted(labels: list[Any]) -> list[Any]:
    try:
        return sorted(labels)
    except TypeError:
        return sorted(labels, key=str)
