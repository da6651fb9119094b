"""The estimator for a response of classes."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, cast

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from sklearn.base import ClassifierMixin
from sklearn.utils.validation import check_is_fitted

from ._docstrings import SHARED_DOC
from ._estimator import ColumnKey, Estimator, FilePath
from ._responses import Classes
from ._settings import with_fewer_soft_trees
from ._tables import Floats


class CtmcmcClassifier(ClassifierMixin, Estimator):  # type: ignore[misc]
    __doc__ = f"""A Bayesian sum of trees, f, for two or more classes, ordered or not.

    A *column* below is one of X, given by its name or its position. Under "probit" and "logit"
    the mean response is the probability of ``classes_[1]``, or of the higher class if y is an
    ordered category. That is what ``monotone``, ``offset`` and ``effects`` refer to.

    Parameters
    ----------
    family : str, optional
        "probit", "logit", "multinomial" or "ordinal". The default is "probit" for two classes.
        For more it is "ordinal" if y is an ordered category, and else "multinomial".
    levels : list, optional
        The classes from the lowest to the highest, which makes the family "ordinal". One that y
        lacks is kept, as is an unused category of an ordered y.
    {SHARED_DOC}"""

    @with_fewer_soft_trees
    def __init__(
        self,
        *,
        family: str | None = None,
        levels: Sequence[Any] | None = None,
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

    @property
    def classes_(self) -> NDArray[Any]:
        """The labels of y and any unused ordinal level, sorted, as in ``predict_proba``."""
        return self._classes().labels

    def predict(self, X: Any) -> NDArray[Any]:
        """The most probable class of each row."""
        labels: NDArray[Any] = self.classes_[self.predict_proba(X).argmax(axis=1)]
        return labels

    def predict_proba(self, X: Any) -> Floats:
        """The posterior mean of each class's probability, as rows by ``classes_``."""
        table = self._predict_means(X)
        if "mean" in table:
            return self._arrange_means(np.array(table["mean"]), len(table))
        return np.array(table[[f"p[{name}]" for name in self._classes().names]])

    def predictive_draws(self, X: Any = None, *, sample_weight: Any = None) -> NDArray[Any]:
        """A class for each row in each draw, as chains by draws by rows."""
        codes = super().predictive_draws(X, sample_weight=sample_weight).astype(int)
        labels: NDArray[Any] = self.classes_[self._positions()][codes]
        return labels

    def _learn_response(
        self, name: str, settings: dict[str, Any], kind: str, cells: pd.Series, dtype: Any
    ) -> Classes:
        return Classes(name, settings, kind, cells, dtype)

    def _arrange_means(self, draws: Floats, rows: int) -> Floats:
        if draws.shape[-1] == rows:
            by_class = np.stack([1 - draws, draws], axis=-1)
        else:
            by_class = draws.reshape(*draws.shape[:-1], rows, -1)
        in_order: Floats = by_class[..., np.argsort(self._positions())]
        return in_order

    def _with_labels(self, table: pd.DataFrame) -> pd.DataFrame:
        if "class" in table:
            table["class"] = self.classes_[self._classes().positions(table["class"])]
        return table

    def _classes(self) -> Classes:
        check_is_fitted(self)
        return cast(Classes, self._response)

    def _positions(self) -> list[int]:
        """Where in ``classes_`` Java's first class is, and its second, and so on."""
        return self._classes().positions(self._description["classes"])
