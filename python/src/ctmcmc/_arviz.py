"""A fit as the groups that ArviZ reads."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from . import _draws
from ._responses import Classes
from ._tables import Floats

if TYPE_CHECKING:
    import xarray

    from ._estimator import Estimator


def groups(fit: Estimator, rows: bool) -> dict[str, xarray.Dataset]:
    import xarray

    found = {"posterior": _draws.variables(fit.parameter_draws())}
    if rows:
        # ArviZ selects rows by their labels, and so needs them to differ.
        index = fit._labels
        labels = index.to_flat_index().to_numpy() if index.is_unique else np.arange(len(index))
        further = {"row": labels}
        if isinstance(fit._response, Classes):
            further["class"] = fit._response.labels
        found["posterior"]["mean_response"] = _draws.labelled(fit.mean_draws(), further)
        for name, values in _of_responses(fit, labels).items():
            found[name] = {"event" if name == "constant_data" else "y": values}
    return {name: xarray.Dataset(variables) for name, variables in found.items()}


def _of_responses(fit: Estimator, labels: NDArray[Any]) -> dict[str, xarray.DataArray]:
    """The groups that ArviZ pairs row by row, of the rows that have a part in the likelihood."""
    import xarray

    counted = fit._counted
    rows = {"row": labels[counted]}
    observed = fit._ask("observed")["observed"][counted]
    data = {"observed_data": _coded(fit, observed["y"].to_numpy())}
    if "event" in observed:
        data["constant_data"] = observed["event"].to_numpy(dtype=int)
    found = {name: xarray.DataArray(y, dims="row", coords=rows) for name, y in data.items()}
    if fit._kind() != "quantile":
        found["log_likelihood"] = _draws.labelled(fit.log_likelihood_draws(), rows)
    try:
        simulated = fit._draws_of("observations", None)[..., counted]
    except ValueError as refusal:
        # A family that does not describe the responses fully refuses to simulate them.
        if "gives no new observations" not in str(refusal):
            raise
    else:
        found["posterior_predictive"] = _draws.labelled(_coded(fit, simulated), rows)
    return found


def _coded(fit: Estimator, values: Floats) -> NDArray[Any]:
    """Classes and counts become integers, which ArviZ then plots as such."""
    if isinstance(fit._response, Classes):
        positions = np.array(fit._response.positions(fit._description["classes"]))
        return np.take(positions, values.astype(int))
    return values.astype(int) if fit._kind() in ("count", "successes") else values
