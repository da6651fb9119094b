"""The estimator for a response of numbers."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, Literal, overload

import numpy as np
import pandas as pd
from sklearn.base import RegressorMixin
from sklearn.metrics import r2_score
from sklearn.utils.validation import check_is_fitted

from ._docstrings import SHARED_DOC
from ._estimator import ColumnKey, Estimator, FilePath
from ._responses import Numbers
from ._settings import family_column, with_fewer_soft_trees
from ._tables import Floats


class CtmcmcRegressor(RegressorMixin, Estimator):  # type: ignore[misc]
    __doc__ = f"""A Bayesian sum of trees, f, for measurements, counts and survival times.

    A *column* below is one of X, given by its name or its position.

    Parameters
    ----------
    family : str, optional
        "gaussian", "student-t:df=4", "quantile:p=0.9", "mixture", "poisson", "negative-binomial",
        "zero-inflated", "binomial", "log-normal-survival", "mixture-survival" or "hazard". The
        default is "gaussian", unless one of the next four is given.
    exposure : column, optional
        The exposure of each count, under "poisson" by default. Predictions are then rates.
    trials : column, optional
        The trials of which y counts the successes. Predictions are then probabilities.
    event : column, optional
        1 or True where the time y is that of an event, and 0 or False where it is censored.
        Under "hazard" other values are competing causes. Or y may be a structured array of events
        and times, as in scikit-survival.
    entry : column, optional
        The time from which each row is at risk, under "hazard" by default.
    variance_trees : int, optional
        The trees of a second forest, for noise that varies from row to row.
    {SHARED_DOC}"""

    @with_fewer_soft_trees
    def __init__(
        self,
        *,
        family: str | None = None,
        exposure: ColumnKey | None = None,
        trials: ColumnKey | None = None,
        event: ColumnKey | None = None,
        entry: ColumnKey | None = None,
        variance_trees: int | None = None,
        soft: bool = False,
        linear_leaves: Sequence[ColumnKey] | None = None,
        trees: int = 200,
        monotone: Mapping[Any, str] | None = None,
        interaction_order: int | None = None,
        group: ColumnKey | Sequence[ColumnKey] | None = None,
        group_slope: Mapping[Any, Any] | None = None,
        linear: Sequence[ColumnKey] | None = None,
        treatment: ColumnKey | None = None,
        treated: Any = None,
        propensity: ColumnKey | None = None,
        offset: ColumnKey | None = None,
        chains: int = 4,
        draws: int = 1000,
        warmup: int | None = None,
        thin: int | None = None,
        until_converged: bool = False,
        target_ess: float | None = None,
        target_rhat: float | None = None,
        time_limit: float | None = None,
        settings: Mapping[str, Any] | None = None,
        plugins: Sequence[FilePath] | None = None,
        random_state: Any = None,
        n_jobs: int | None = -1,
        verbose: bool = True,
    ) -> None:
        self._set_parameters(locals())

    @overload
    def predict(self, X: Any, return_std: Literal[False] = False) -> Floats:
        ...

    @overload
    def predict(self, X: Any, return_std: Literal[True]) -> tuple[Floats, Floats]:
        ...

    def predict(self, X: Any, return_std: bool = False) -> Floats | tuple[Floats, Floats]:
        """The posterior mean of each row's mean response.

        ``return_std`` adds its posterior sd, which leaves out the noise of a new observation.
        """
        table = self._predict_means(X, 0.95 if return_std else None)
        mean = np.array(table["mean"])
        return (mean, np.array(table["sd"])) if return_std else mean

    def predict_interval(
        self,
        X: Any,
        *,
        level: float = 0.95,
        kind: Literal["credible", "prediction"] = "credible",
        sample_weight: Any = None,
    ) -> Floats:
        """The lower and upper end of each row's interval, as rows by 2.

        A "credible" interval is that of the mean response. A "prediction" interval is that of a
        new observation, whose precision is any ``sample_weight``.
        """
        if kind == "credible":
            return np.array(self._predict_means(X, level)[["lower", "upper"]])
        if kind != "prediction":
            raise ValueError(f"`kind` must be 'credible' or 'prediction', not {kind!r}")
        table = self.predict_table(X, level=level, sample_weight=sample_weight)
        if "new_lower" not in table:
            role, column = family_column(self.settings_["family"])
            raise ValueError(
                f"X has no column {column!r}, on which a new observation depends"
                if role in ("exposure", "trials")
                else f"the family {self.settings_['family']} has no prediction interval"
            )
        return np.array(table[["new_lower", "new_upper"]])

    def survival_curve(
        self,
        X: Any = None,
        y: Any = None,
        *,
        times: Sequence[float] = (),
        level: float = 0.95,
        cause: Any = None,
    ) -> pd.DataFrame:
        """The ``mean`` survival curve of some rows, beside their ``kaplan_meier`` estimate.

        For one competing ``cause``, they are its cumulative incidence and Aalen-Johansen's.
        """
        rows = None if X is None and y is None else self._answered(X, y, None)
        return self._ask("survival", rows, times=times, level=level, cause=cause)[
            "curve"
        ].set_index("time")

    def score(self, X: Any, y: Any, sample_weight: Any = None) -> float:
        """R squared, with counts predicted at each row's exposure or trials.

        Censored times have none, so a survival model gives minus the log loss.
        """
        check_is_fitted(self)
        role, column = family_column(self.settings_["family"])
        if self._kind() == "survival":
            return -float(self.evaluate(X, y, sample_weight)["log_loss"])
        predicted = self.predict(X)
        if role in ("exposure", "trials"):
            predicted *= self._encode(X).cells(column)
        return float(r2_score(y, predicted, sample_weight=sample_weight))

    def _learn_response(
        self, name: str, settings: dict[str, Any], kind: str, cells: pd.Series, dtype: Any
    ) -> Numbers:
        return Numbers(name, settings, kind)
