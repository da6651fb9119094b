"""Makes a small fit for predicting."""

from __future__ import annotations

import copy

from ._estimator import Estimator, Self
from ._messages import relay


def thin(fit: Self, draws: int) -> Self:
    """A copy of a fit with only so many draws in all, which is smaller and predicts sooner.

    Its ``verdict_`` is that of the whole fit, and ends with the cost in Monte Carlo error. The
    draws are evenly spaced and equally weighted. The copy keeps the training rows, and cannot be
    resumed. This is no method, since an estimator's ``thin`` is the spacing at which it samples.
    """
    if not isinstance(fit, Estimator):
        raise TypeError(f"`fit` must be an estimator of ctmcmc, not a {type(fit).__name__}")
    answer = fit._ask("thin", draws=draws)
    # The whole run is left out of the copy.
    small = copy.deepcopy(fit, {id(fit._run): {}})
    small._keep(answer)
    relay("note", small.verdict_, bool(small.verbose))
    return small
