"""What ``effects`` sends to Java, and makes of the answer."""

from __future__ import annotations

from typing import Any

import pandas as pd

from . import _draws, _inputs
from ._coding import Coding
from ._results import Effects
from ._tables import Table


def arms(coding: Coding | None, from_: Any, to: Any, treated: Any) -> dict[str, Any]:
    """The keys that name the values to compare."""
    if to is not None and treated is not None:
        raise ValueError("give `to` or `treated`, which mean the same, but not both")
    values = {"from": from_, "to": treated if to is None else to}
    if coding is None:
        return {}
    if coding.is_ordered and all(value is None for value in values.values()):
        # The later level may be the treated one, or may be "control".
        raise ValueError(f"give `treated`, the level of {coding.name!r} in a treated row")
    return {key: coding.text(value) for key, value in values.items() if value is not None}


def with_levels(rows: Table | None, name: str, values: Any) -> Table:
    """Some rows, with a further column by which to part them."""
    if rows is None:
        raise ValueError("`by` needs X, unless it names a column of the fit")
    cells = _inputs.series(values, "by", len(rows.labels))
    return rows.plus(Coding.learn(name, cells, None).encode(cells))


def effects(answer: dict[str, Any], labels: pd.Index) -> Effects:
    kept = "draws" in answer
    return Effects(
        answer["rows"].set_axis(labels[answer["positions"]["position"].to_numpy(dtype=int)]),
        answer["average"].iloc[0].rename(None),
        answer["subgroups"].set_index("rows_with").astype({"rows": int}),
        answer["assumptions"],
        answer["by"].set_index("level").astype({"rows": int}),
        answer["differences"].set_index(["first", "second"]),
        _draws.by_name(answer["draws"]) if kept else None,
        _draws.by_chain(answer["row_draws"]) if kept else None,
        answer.get("restricted_mean"),
    )
