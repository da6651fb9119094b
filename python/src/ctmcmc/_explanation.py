"""Shapley values."""

from __future__ import annotations

from dataclasses import dataclass
from importlib import import_module
from typing import Any

import numpy as np
import pandas as pd


@dataclass(frozen=True, eq=False)
class Explanation:
    """How far each variable moves each row's f from its mean over the training rows.

    Where several things are explained, such as classes, a column is a pair of such an output and a
    variable, so that ``values["setosa"]`` has those of one.
    """

    #: The posterior mean of each Shapley value, as rows by variables.
    values: pd.DataFrame
    #: What they add to, to give the posterior mean of f; one for each of several outputs.
    base: float | pd.Series
    #: The variables' own values in those rows.
    data: pd.DataFrame
    #: The ends of the intervals, if those were asked for.
    lower: pd.DataFrame | None = None
    upper: pd.DataFrame | None = None

    @classmethod
    def _of(cls, answer: dict[str, Any], labels: pd.Index) -> Explanation:
        """From the bridge's answer about some rows."""
        table = answer["values"].set_axis(labels)
        variables = answer["variables"]
        ends = {name or "f": f"[{name}]" if name else "" for name in answer["outputs"]}

        def part(stem: str) -> pd.DataFrame | None:
            if f"{stem}[{variables[0]}]{next(iter(ends.values()))}" not in table:
                return None
            parts = {
                output: table[[f"{stem}[{name}]{end}" for name in variables]].set_axis(
                    variables, axis=1
                )
                for output, end in ends.items()
            }
            return pd.concat(parts, axis=1) if len(parts) > 1 else parts["f"]

        base = pd.Series({output: table[f"base{end}"].mean() for output, end in ends.items()})
        return cls(
            part("shap"),
            base if len(base) > 1 else float(base.iloc[0]),
            answer["rows"].set_axis(labels).reindex(columns=variables),
            part("shap_lower"),
            part("shap_upper"),
        )

    def to_shap(self) -> Any:
        """A ``shap.Explanation`` for that package's plots. Any outputs are its third dimension."""
        rows = len(self.values)
        values = self.values.to_numpy()
        outputs = None
        if isinstance(self.base, pd.Series):
            outputs = list(self.base.index)
            values = values.reshape(rows, len(outputs), -1).swapaxes(1, 2)
        return import_module("shap").Explanation(
            values,
            base_values=np.array([self.base] * rows),
            data=self.data.to_numpy(),
            feature_names=list(self.data.columns),
            output_names=outputs,
        )
