"""Turns an estimator's parameters into the keys of a request."""

from __future__ import annotations

import functools
import os
import re
from collections.abc import Callable, Iterable, Mapping
from numbers import Integral
from typing import Any, TypeVar, cast

import joblib
import numpy as np
import pandas as pd
from sklearn.utils import check_random_state

from ._cells import text_of
from ._features import Names

#: The parameters that are not settings of the model.
_OF_REQUEST = """until_converged target_ess target_rhat time_limit settings plugins
    random_state n_jobs verbose""".split()

#: The settings that name one column.
_ROLES = "treatment propensity offset exposure trials event entry multiplier weights".split()

#: The settings that are left unsaid when they are empty lists.
_LISTS = ("group", "group_slope", "linear", "linear_leaves")

#: The default shape of a run, which is left unsaid so that the run may choose its starts.
_SHAPE = {"chains": 4, "draws": 1000}

#: The library's default number of soft trees.
_SOFT_TREES = 50

#: Settings that something else decides.
_DECIDED = {"seed": "`random_state`", "positive": "the order of y's classes; see `levels`"}

Constructor = TypeVar("Constructor", bound=Callable[..., None])


def with_fewer_soft_trees(constructor: Constructor) -> Constructor:
    """Gives ``trees`` another default under ``soft``, which no signature can say."""

    @functools.wraps(constructor)
    def construct(*positional: Any, **given: Any) -> None:
        if isinstance(given.get("soft"), (bool, np.bool_)) and given["soft"]:
            given.setdefault("trees", _SOFT_TREES)
        constructor(*positional, **given)

    return cast(Constructor, construct)


def of_model(parameters: Mapping[str, Any], names: Names) -> dict[str, Any]:
    """The settings that are parameters, and those of the parameter ``settings``."""
    others = _mapping(parameters["settings"] or {}, "settings")
    own = {key: value for key, value in parameters.items() if key not in _OF_REQUEST}
    for key in others:
        if key in parameters or key in _DECIDED:
            instead = _DECIDED.get(key, f"the parameter `{key}`")
            raise ValueError(f"`settings` cannot hold {key!r}, which is set by {instead}")
    if all(type(own[key]) is int and own[key] == usual for key, usual in _SHAPE.items()):
        own.update(dict.fromkeys(_SHAPE))
    return {**_translated({**own, **others}, names), "seed": _seed(parameters["random_state"])}


def roles(settings: Mapping[str, Any]) -> dict[str, str]:
    """The columns that have a role of their own, with the setting that gives it."""
    parts = [*settings.get("forests", {}).values(), settings]
    found = {part[role]: role for part in parts for role in _ROLES if role in part}
    groups = [*settings.get("group", []), *(pair[0] for pair in settings.get("group_slope", []))]
    found.update(dict.fromkeys(groups, "group"))
    own = family_columns(settings.get("family", ""))
    return {**{column: role for role, column in own.items()}, **found}


def family_column(family: str) -> tuple[str, str]:
    """The role and name of the column in a family like ``poisson:exposure=years``, or blanks."""
    return next(iter(family_columns(family).items()), ("", ""))


def family_columns(family: str) -> dict[str, str]:
    """All the columns that a family names, by their roles."""
    # As in Java, a comma belongs to a value unless another key follows it.
    options = re.split(r",(?=\s*[\w.-]+\s*=)", family.partition(":")[2], flags=re.ASCII)
    parts = (option.partition("=") for option in options)
    return {role.strip(): column.strip() for role, _, column in parts if role.strip() in _ROLES}


def threads(n_jobs: Any) -> int | None:
    if n_jobs is None:
        return int(joblib.effective_n_jobs(None))
    if not isinstance(n_jobs, Integral) or n_jobs == 0:
        raise ValueError(f"`n_jobs` must be None or a whole number other than 0, not {n_jobs!r}")
    count = int(n_jobs)
    if count == -1:
        return None
    return count if count > 0 else max(1, int(joblib.cpu_count()) + 1 + count)


def jars(plugins: Any) -> list[str]:
    return [] if plugins is None else [os.path.abspath(jar) for jar in _entries(plugins)]


def _seed(random_state: Any) -> int:
    if isinstance(random_state, Integral):
        return int(random_state)
    if isinstance(random_state, np.random.Generator):
        return int(random_state.integers(2**31))
    return int(check_random_state(random_state).randint(2**31 - 1))


def _translated(settings: Mapping[str, Any], names: Names) -> dict[str, Any]:
    found = {key: _value(key, value, names) for key, value in settings.items() if value is not None}
    return {key: value for key, value in found.items() if key not in _LISTS or value}


def _value(key: str, value: Any, names: Names) -> Any:
    if key in _ROLES:
        return names.find(value, key)
    if key in ("treated", "event_value", "censored_value"):
        return text_of(value)
    if key == "monotone":
        return {names.find(c, key): way for c, way in _mapping(value, key).items()} or None
    if key == "group_slope":
        return [
            [names.find(group, key), names.find(column, key)]
            for group, columns in _mapping(value, key).items()
            for column in _entries(columns)
        ]
    # An array or a series is more likely each row's group, which `find` refuses.
    several = isinstance(value, (list, tuple, pd.Index))
    if key == "group" and (not several or isinstance(value, tuple) and value in names.labels):
        return [names.find(value, key)]
    if key in ("group", "linear", "linear_leaves", "splits_on"):
        return [names.find(column, key) for column in _entries(value)]
    if key == "interaction_groups":
        return [[names.find(c, key) for c in _entries(group)] for group in _entries(value)]
    if key == "forests":
        return {
            name: _translated(_mapping(forest, key), names)
            for name, forest in _mapping(value, key).items()
        }
    if key == "family" and not isinstance(value, str):
        raise TypeError(f"`family` must be a string, like 'student-t:df=3', not {value!r}")
    return value


def _mapping(value: Any, key: str) -> Mapping[Any, Any]:
    if not isinstance(value, Mapping):
        raise TypeError(f"`{key}` must be a dict, not {value!r}")
    return value


def _entries(value: Any) -> list[Any]:
    return list(value) if isinstance(value, Iterable) and not isinstance(value, str) else [value]
