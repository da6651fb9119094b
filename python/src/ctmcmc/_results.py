"""The results that have several parts."""

from __future__ import annotations

from dataclasses import dataclass, field

import pandas as pd

from ._tables import Floats


@dataclass(frozen=True, eq=False)
class Summary:
    """Whether the chains agree, and whether the model fits."""

    #: What was fitted.
    model: str
    converged: bool
    verdict: str
    #: What the Monte Carlo error costs.
    reliability: str
    #: What to do next; empty if nothing.
    remedy: str
    #: The R-hat and ESS of each quantity that the verdict rests on.
    checks: pd.DataFrame
    #: The posterior and the diagnostics of each parameter.
    parameters: pd.DataFrame
    #: The training data beside replicates from the posterior.
    model_checks: pd.DataFrame
    #: Whether the fit was thinned. Then ``parameters`` is of only the draws kept, and the R-hat and
    #: ESS in ``checks`` are of the whole fit.
    thinned: bool = False

    def __repr__(self) -> str:
        return _lines(
            self.model,
            self.verdict,
            self.reliability,
            self.remedy and f"Next: {self.remedy}",
            _text(self.checks),
            *self.model_checks["warning"].dropna(),
        )


@dataclass(frozen=True, eq=False)
class Effects:
    """The mean response under a treatment, less that without it."""

    #: The ``mean``, ``sd``, ``lower`` and ``upper`` of each row's effect, and any ``propensity``.
    rows: pd.DataFrame
    #: The same for the average over those rows.
    average: pd.Series
    #: The average on each side of the splits that best part high effects from low ones.
    subgroups: pd.DataFrame
    #: What it takes for these effects to be causal.
    assumptions: str
    #: The average in each level of ``by``.
    by: pd.DataFrame = field(default_factory=pd.DataFrame)
    #: The ``first`` of two such levels' average, less the ``second``'s.
    differences: pd.DataFrame = field(default_factory=pd.DataFrame)
    #: If asked for, the draws of ``average`` and of each ``average[LEVEL]``, as chains by draws.
    draws: dict[str, Floats] | None = None
    #: Likewise those of each row's effect, as chains by draws by rows.
    row_draws: Floats | None = None
    #: The horizon, if the effects are on a restricted mean survival time.
    restricted_mean: float | None = None

    def __repr__(self) -> str:
        average = self.average.to_frame("average").T
        parts = (self.subgroups,) if self.by.empty else (self.by, self.differences)
        return _lines(_text(average), *map(_text, parts), self.assumptions)


@dataclass(frozen=True, eq=False)
class LeaveOneOut:
    """How well each training row would be predicted by a fit without it."""

    #: The sum of the rows' log predictive densities; higher is better.
    elpd_loo: float
    se_elpd_loo: float
    #: The effective number of parameters.
    p_loo: float
    #: The number of rows with unreliable estimates: a Pareto k above 0.7, or less with few draws.
    high_k: int
    #: The ``elpd_loo`` and ``pareto_k`` of each row, but for any of weight or exposure 0.
    pointwise: pd.DataFrame

    def __repr__(self) -> str:
        return (
            f"elpd_loo {self.elpd_loo:.1f} (se {self.se_elpd_loo:.1f}), p_loo {self.p_loo:.1f};"
            f" {self.high_k} of {len(self.pointwise)} rows have a high Pareto k"
        )


def _text(table: pd.DataFrame) -> str:
    return "" if table.empty else str(table.to_string(float_format="{:.4g}".format))


def _lines(*parts: str) -> str:
    return "\n".join(filter(None, parts))
