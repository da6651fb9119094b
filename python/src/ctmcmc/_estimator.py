"""What the regressor and the classifier share."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, TypeVar, Union

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from sklearn.base import BaseEstimator
from sklearn.utils.validation import check_is_fitted

from . import _arviz, _contrasts, _draws, _inputs, _requests, _settings, _survival
from ._cells import text_of
from ._explanation import Explanation
from ._features import Features, Names
from ._files import write_whole
from ._messages import warn
from ._responses import Classes, Numbers
from ._results import Effects, LeaveOneOut, Summary
from ._tables import Column, Floats, Table

if TYPE_CHECKING:
    import xarray

Self = TypeVar("Self", bound="Estimator")
#: A column of X, by its name or its position.
ColumnKey = Union[str, int]
FilePath = Union[str, "os.PathLike[str]"]


class Estimator(BaseEstimator):  # type: ignore[misc]
    """Where a method's X is optional, the default is the training rows."""

    def fit(self: Self, X: Any, y: Any, sample_weight: Any = None) -> Self:
        """Samples the posterior.

        X is an array or a data frame, and may have categories, strings, booleans, dates and
        missing values. Under ``gaussian`` and ``student-t`` a weight w divides the row's noise
        variance by w. Under other families the row counts as w rows.
        """
        frame, labelled = _inputs.frame(X)
        y, events = _survival.parted(y)
        cells = _inputs.series(y, "y", len(frame))
        _inputs.warn_of_order(X, y=y, sample_weight=sample_weight)
        if len(frame) == 1:
            raise ValueError("X has 1 sample, and a fit needs at least 2")
        names = Names(frame.columns, labelled)
        model = _settings.of_model(self.get_params(deep=False), names)
        roles = _settings.roles(model)
        event = names.unused("event")
        if events is not None:
            if "event" in roles.values():
                raise ValueError("give the events in a structured y or as `event`, but not both")
            model = _survival.settings(events, event, model)
        family = model.get("family")
        response = self._learn_response(
            names.unused(cells.name if isinstance(cells.name, str) and cells.name else "y"),
            model,
            self._send({}, None, command="family", family=family)["kind"] if family else "",
            cells,
            getattr(y, "dtype", None),
        )
        settings = dict(response.settings)
        features = Features(frame, names, roles)
        table = features.encode(frame, type(self).__name__).plus(response.encode(cells))
        if events is not None:
            table = table.plus(Column(event, "numeric", events))
        if sample_weight is not None:
            if "weights" in settings:
                raise ValueError("give `sample_weight` or settings['weights'], but not both")
            settings["weights"] = names.unused("sample_weight", response.name)
            table = _weighted(table, settings["weights"], sample_weight)
            if isinstance(response, Classes) and cells[table.columns[-1].cells > 0].nunique() < 2:
                raise ValueError("`sample_weight` leaves one class, so there is nothing to fit")
        answer = self._send(
            {},
            table,
            command="fit",
            response=response.name,
            settings=settings,
            until_converged=bool(self.until_converged),
            time_limit=self.time_limit,
        )
        if bool(answer["classes"]) != isinstance(response, Classes):
            other = "CtmcmcClassifier" if answer["classes"] else "CtmcmcRegressor"
            raise ValueError(f"`family` {answer['family']!r} is for {other}")
        if isinstance(response, Classes):
            response.complete(answer["classes"])
        self._features = features
        self._response = response
        self._labels = frame.index
        self._counted = _counted(table, answer["settings"])
        self._keep(answer)
        self.n_features_in_ = len(names.names)
        self.__dict__.pop("feature_names_in_", None)
        if names.are_strings:
            self.feature_names_in_ = np.array(names.labels, dtype=object)
        return self

    def resume(
        self: Self,
        draws: int = 0,
        *,
        until_converged: bool = False,
        time_limit: float | None = None,
    ) -> Self:
        """Adds so many draws to each chain, or goes on until they agree or the seconds run out.

        The draws are those of a run that never stopped. An interrupt leaves the fit as it was.
        """
        to_target = until_converged or time_limit is not None
        # A request that has a target samples until it is met.
        target = {} if to_target else {"target_ess": None, "target_rhat": None}
        answer = self._ask(
            "resume", draws=draws, until_converged=bool(to_target), time_limit=time_limit, **target
        )
        if not to_target and (self.target_ess or self.target_rhat):
            answer.update(self._send(answer["run"], None, command="describe"))
        self._keep(answer)
        return self

    def predict_table(
        self,
        X: Any = None,
        *,
        level: float = 0.95,
        quantiles: Sequence[float] = (),
        sample_weight: Any = None,
        forest: str | None = None,
        times: Sequence[float] = (),
        restricted_mean: float | None = None,
    ) -> pd.DataFrame:
        """All that ``ctmcmc predict`` gives for each row: its mean, sd, intervals and so on.

        ``quantiles`` adds those of the mean response, and ``sample_weight`` is the precision of
        each new observation. ``forest`` describes one forest by itself. Of survival times,
        ``times`` adds the curve, and ``restricted_mean`` takes the mean up to that horizon.
        """
        rows = self._rows(X, sample_weight)
        answer = self._ask(
            "predict",
            rows,
            level=level,
            quantiles=quantiles,
            forest=forest,
            times=times,
            restricted_mean=restricted_mean,
        )
        return self._with_labels(answer["predictions"]).set_axis(self._index(rows))

    def evaluate(
        self,
        X: Any,
        y: Any,
        sample_weight: Any = None,
        *,
        level: float = 0.95,
        at: float | None = None,
    ) -> pd.Series:
        """The ``rmse``, ``log_loss``, ``coverage`` of intervals and ``accuracy``, on these rows.

        Survival times have a ``concordance``, and a ``brier`` score ``at`` a time.
        """
        rows = self._answered(X, y, sample_weight)
        return self._ask("score", rows, level=level, at=at)["scores"].iloc[0].rename(None)

    def loo(self) -> LeaveOneOut:
        """Leave-one-out cross-validation, estimated from the draws without refitting."""
        answer = self._ask("loo")
        return LeaveOneOut(
            float(answer["elpd_loo"]),
            float(answer["se_elpd_loo"]),
            float(answer["p_loo"]),
            answer["high_k"],
            answer["pointwise"].set_axis(self._labels[self._counted]),
        )

    def summary(self) -> Summary:
        """The verdict on the chains, the posterior of each parameter, and the model checks."""
        answer = self._ask("summary")
        for key, index in ("checks", "quantity"), ("parameters", "variable"):
            answer[key] = answer[key].set_index(index)
        answer["model_checks"] = answer["model_checks"].set_index("check")
        return Summary(model=self._description["model"], **answer)

    def effects(
        self,
        X: Any = None,
        *,
        treatment: ColumnKey | None = None,
        treated: Any = None,
        level: float = 0.95,
        sample_weight: Any = None,
        of_class: Any = None,
        from_: Any = None,
        to: Any = None,
        among: Literal["all", "treated", "untreated"] = "all",
        by: Any = None,
        draws: bool = False,
        at: float | None = None,
        restricted_mean: float | None = None,
        cause: Any = None,
    ) -> Effects:
        """The effect of the fit's treatment, or of the predictor ``treatment``.

        ``from_`` and ``to`` are the levels or doses to compare. Of two values it is enough to give
        ``to``, which ``treated`` also names. ``among="treated"`` gives the ATT. ``by`` is a column
        of X, or a value for each row, whose levels get averages of their own. ``draws`` keeps the
        draws of it all. ``of_class`` takes the effect on one class's probability. Any case weights
        count in the averages. An effect on survival is on the chance of it ``at`` a time, or on the
        ``restricted_mean`` up to one, which by default is within follow-up. With one competing
        ``cause``, those are its cumulative incidence and the time lost to it.
        """
        rows = self._rows(X, sample_weight)
        name = self.settings_.get("treatment")
        if treatment is not None:
            name = self._features.names.find(treatment, "treatment")
        keys = _contrasts.arms(self._features.codings.get(name or ""), from_, to, treated)
        if by is not None and not pd.api.types.is_list_like(by):
            keys["by"] = self._features.names.find(by, "by")
        elif by is not None:
            keys["by"] = self._features.names.unused("by", self._response.name)
            rows = _contrasts.with_levels(rows, keys["by"], by)
        answer = self._ask(
            "effects",
            rows,
            treatment=name,
            level=level,
            of_class=of_class,
            among=among,
            draws=bool(draws),
            at=at,
            restricted_mean=restricted_mean,
            cause=cause,
            **keys,
        )
        return _contrasts.effects(answer, self._index(rows))

    def importance(self, *, level: float = 0.95, forest: str | None = None) -> pd.DataFrame:
        """Each predictor's ``influence``, and whether it is ``selected``, the greatest first.

        Influence is the share of the variation of f. ``activity`` is the share of the rules, and
        ``inclusion`` the probability of having any.
        """
        table = self._ask("importance", level=level, forest=forest)["importance"]
        return table.assign(activity=table["share"]).set_index("variable")

    @property
    def feature_importances_(self) -> Floats:
        """Each column's influence, in the order of X; 0 for one that is no predictor."""
        shares = self.importance()["influence"].reindex(self._features.names.names, fill_value=0)
        return np.array(shares, dtype=float)

    def interactions(
        self, top: int = 5, *, level: float = 0.95, forest: str | None = None
    ) -> pd.DataFrame:
        """The pairs of predictors whose interaction stands clear of noise, by ``strength``."""
        return self._ask("interactions", top=top, level=level, forest=forest)["interactions"]

    def explain(
        self,
        X: Any = None,
        *,
        intervals: bool = False,
        level: float = 0.95,
        forest: str | None = None,
        of_class: Any = None,
    ) -> Explanation:
        """Each row's exact Shapley (SHAP) values, on the scale of the link."""
        rows = self._rows(X)
        answer = self._ask(
            "explain", rows, of_class, intervals=bool(intervals), level=level, forest=forest
        )
        return Explanation._of(answer, self._index(rows))

    def group_intercepts(self, *, level: float = 0.95) -> pd.DataFrame:
        """The random intercept of each level of ``group``, or of the first of several."""
        check_is_fitted(self)
        if "group" not in self.settings_:
            raise ValueError("this fit has no `group`")
        groups = self._ask("terms", level=level)["groups"]
        first = self._description.get("groups", [self.settings_["group"]])[0]
        levels = self._features.codings[first].levels
        groups["group"] = [levels[name] for name in groups["group"]]
        return groups.set_index("group").astype({"rows": int})

    def group_effects(self, *, level: float = 0.95) -> pd.DataFrame:
        """The intercepts of each ``group`` and the slopes of each ``group_slope``.

        They are indexed by ``term``, which is like "school" or "school=age", and by ``group``, as
        text. A slope is the group's departure from the column's common effect.
        """
        effects = self._ask("terms", level=level)["group_effects"]
        if effects.empty:
            raise ValueError("this fit has no `group` or `group_slope`")
        return effects.set_index(["term", "group"]).astype({"rows": int})

    def estimates(self, *, level: float = 0.95) -> pd.DataFrame:
        """The mean and interval of each parameter, like ``group_sd`` and ``coefficient[age]``."""
        return self._ask("terms", level=level)["parameters"].set_index("parameter")

    def partial_dependence(
        self,
        variable: ColumnKey,
        *,
        level: float = 0.95,
        forest: str | None = None,
        by: ColumnKey | None = None,
        of_class: Any = None,
        at: float | None = None,
        restricted_mean: float | None = None,
        median: bool = False,
        cause: Any = None,
    ) -> pd.DataFrame:
        """The mean response when every training row is given the same ``value`` of a column.

        With ``by``, they are also given the same ``by_value`` of that column. Of survival times it
        may be the chance of survival ``at`` a time, the ``restricted_mean`` or the ``median``.
        """
        check_is_fitted(self)
        name = self._features.names.find(variable, "variable")
        other = None if by is None else self._features.names.find(by, "by")
        curve = self._ask(
            "dependence",
            None,
            of_class,
            variable=name,
            by=other,
            level=level,
            forest=forest,
            at=at,
            restricted_mean=restricted_mean,
            median=bool(median),
            cause=cause,
        )["dependence"]
        if other is not None:
            self._features.decode(curve, other, "by_")
        return self._with_labels(self._features.decode(curve, name))

    def ice(
        self,
        variable: ColumnKey,
        X: Any = None,
        *,
        level: float = 0.95,
        forest: str | None = None,
        of_class: Any = None,
    ) -> pd.DataFrame:
        """Each ``row``'s mean response at each ``value`` of a column: its ICE curve."""
        rows = self._rows(X)
        name = self._features.names.find(variable, "variable")
        curves = self._ask("ice", rows, of_class, variable=name, level=level, forest=forest)["ice"]
        curves["row"] = self._index(rows).to_flat_index()[curves["row"].to_numpy(dtype=int) - 1]
        return self._features.decode(curves, name)

    def parameter_draws(self) -> dict[str, Floats]:
        """The draws of each parameter, such as ``sigma``, as an array of chains by draws."""
        return _draws.by_name(self._ask("draws", of="parameters")["draws"])

    def mean_draws(self, X: Any = None, *, forest: str | None = None) -> Floats:
        """The draws of each row's mean response, as chains by draws by rows.

        A classifier's are probabilities, with a fourth dimension in the order of ``classes_``.
        ``forest`` gives the values of one forest by itself instead.
        """
        rows = self._rows(X)
        draws = self._draws_of("mean", rows, forest)
        return self._arrange_means(draws, len(self._index(rows))) if forest is None else draws

    def predictive_draws(self, X: Any = None, *, sample_weight: Any = None) -> NDArray[Any]:
        """A new observation of each row in each draw, as chains by draws by rows."""
        return self._draws_of("observations", self._rows(X, sample_weight))

    def log_likelihood_draws(self) -> Floats:
        """The log likelihood of each training row, as chains by draws by rows.

        Rows of weight or exposure 0 are left out.
        """
        return self._draws_of("log_likelihood", None)

    def to_xarray(self, *, rows: bool = True) -> dict[str, xarray.Dataset]:
        """The draws and the data as ArviZ's groups.

        They are ``posterior``, ``log_likelihood``, ``posterior_predictive`` and ``observed_data``,
        where the family has them. In the last two a class is its position in ``classes_``. Of
        survival times, ``event`` in ``constant_data`` is 1 for an event and 0 for a censored time.

        Give them to ``xarray.DataTree.from_dict``, or as keywords to ``arviz.InferenceData``.
        ``rows=False`` leaves out all that has a value for each training row. Rows are labelled by
        the index of X, or by their positions if that repeats.
        """
        return _arviz.groups(self, rows)

    def report(
        self,
        path: FilePath,
        X: Any = None,
        y: Any = None,
        sample_weight: Any = None,
        *,
        title: str | None = None,
        predictors: Sequence[ColumnKey] = (),
    ) -> Path:
        """Writes what was found as one HTML page. X and y are any test rows.

        It plots how the ``predictors`` act, or else the most influential ones.
        """
        check_is_fitted(self)
        rows = None if X is None and y is None else self._answered(X, y, sample_weight)
        chosen = [predictors] if isinstance(predictors, (str, int)) else predictors
        names = [self._features.names.find(column, "predictors") for column in chosen]
        write_whole(Path(path), self._ask("report", rows, title=title, predictors=names)["html"])
        return Path(path)

    def save_run(self, folder: FilePath) -> Path:
        """Writes the run to a new or empty folder, for the command line and the Java library."""
        check_is_fitted(self)
        _requests.write_run(self._run, Path(folder))
        ordered = [name for name, coding in self._features.codings.items() if coding.is_nameless]
        if ordered:
            warn(f"the run knows the ordered categories {ordered} only by their `cat.codes`")
        return Path(folder)

    def _set_parameters(self, arguments: Mapping[str, Any]) -> None:
        """Keeps a constructor's arguments as they are, under their names."""
        self.__dict__.update({name: value for name, value in arguments.items() if name != "self"})

    def _learn_response(
        self, name: str, settings: dict[str, Any], kind: str, cells: pd.Series, dtype: Any
    ) -> Numbers | Classes:
        raise NotImplementedError

    def _arrange_means(self, draws: Floats, rows: int) -> Floats:
        return draws

    def _with_labels(self, table: pd.DataFrame) -> pd.DataFrame:
        return table

    def _kind(self) -> str:
        """The kind of the response, which a pickle of an earlier release does not hold."""
        return str(self._description.get("kind") or self._ask("describe")["kind"])

    def __setstate__(self, state: dict[str, Any]) -> None:
        added = {"usable_": state["converged_"]} if "converged_" in state else {}
        later = dict(group_slope=None, linear=None, linear_leaves=None, soft=False, entry=None)
        super().__setstate__({**later, **added, **state})

    def _keep(self, answer: dict[str, Any]) -> None:
        self._run: dict[str, bytes] = answer.pop("run")
        self._description = answer
        self.converged_: bool = answer["converged"]
        self.usable_: bool = answer["usable"]
        self.verdict_: str = answer["verdict"]
        self.settings_: dict[str, str] = dict(answer["settings"])

    def _rows(self, X: Any, sample_weight: Any = None) -> Table | None:
        if X is not None:
            return self._encode(X, sample_weight)
        check_is_fitted(self)
        if sample_weight is not None:
            raise ValueError("`sample_weight` needs X; the training rows keep their own weights")
        return None

    def _encode(self, X: Any, sample_weight: Any = None) -> Table:
        check_is_fitted(self)
        table = self._features.encode(X, type(self).__name__)
        if sample_weight is None:
            return table
        _inputs.warn_of_order(X, sample_weight=sample_weight)
        if not self._took_sample_weight():
            raise ValueError("`sample_weight` can be given only if it was given to fit")
        return _weighted(table, self.settings_["weights"], sample_weight)

    def _took_sample_weight(self) -> bool:
        return self.settings_.get("weights") not in (None, *self._features.codings)

    def _answered(self, X: Any, y: Any, sample_weight: Any) -> Table:
        table = self._encode(X, sample_weight)
        y, events = _survival.parted(y)
        if events is not None:
            event = _settings.family_columns(self.settings_["family"]).get("event")
            if event is None or event in self._features.codings:
                raise ValueError("y can hold the events only if it did in the fit")
            table = table.plus(Column(event, "numeric", events))
        _inputs.warn_of_order(X, y=y)
        return table.plus(self._response.encode(_inputs.series(y, "y", len(table.labels))))

    def _index(self, rows: Table | None) -> pd.Index:
        return self._labels if rows is None else rows.labels

    def _predict_means(self, X: Any, level: float | None = None) -> pd.DataFrame:
        """Predictions with no word of weights, and with no sd or interval unless at a level."""
        check_is_fitted(self)
        rows = self._encode(X, 1 if self._took_sample_weight() else None)
        return self._ask("predict", rows, level=level, means_only=level is None)["predictions"]

    def _draws_of(self, of: str, rows: Table | None, forest: str | None = None) -> Floats:
        return _draws.by_chain(self._ask("draws", rows, of=of, forest=forest)["draws"])

    def _ask(
        self, command: str, rows: Table | None = None, of_class: Any = None, **keys: Any
    ) -> dict[str, Any]:
        check_is_fitted(self)
        if keys.get("cause") is not None:
            keys["cause"] = text_of(keys["cause"])
        keys["class"] = None if of_class is None else text_of(of_class)
        return self._send(self._run, rows, command=command, **keys)

    def _send(self, run: Mapping[str, bytes], table: Table | None, **keys: Any) -> dict[str, Any]:
        shared = {
            "threads": _settings.threads(self.n_jobs),
            "plugins": _settings.jars(self.plugins),
            "target_ess": self.target_ess,
            "target_rhat": self.target_rhat,
        }
        return _requests.ask({**shared, **keys}, run, table, bool(self.verbose))

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.allow_nan = True
        return tags

    def _more_tags(self) -> dict[str, Any]:
        """The same, for scikit-learn before 1.6."""
        return {"allow_nan": True}


def _weighted(table: Table, name: str, sample_weight: Any) -> Table:
    return table.plus(Column(name, "numeric", _inputs.weights(sample_weight, len(table.labels))))


def _counted(table: Table, settings: Mapping[str, str]) -> NDArray[np.bool_]:
    """Which training rows have a log likelihood."""
    counted = np.ones(len(table.labels), dtype=bool)
    role, column = _settings.family_column(settings["family"])
    if role in ("exposure", "trials"):
        counted &= table.cells(column) != 0
    if "weights" in settings:
        counted &= table.cells(settings["weights"]) != 0
    return counted
