"""Bayesian regression trees (BART) as scikit-learn estimators. They need Java 17 or later."""

from importlib.metadata import version

from ._classifier import CtmcmcClassifier
from ._explanation import Explanation
from ._messages import CtmcmcWarning
from ._regressor import CtmcmcRegressor
from ._results import Effects, LeaveOneOut, Summary
from ._thinning import thin

__version__ = version("ctmcmc")

__all__ = [
    "CtmcmcClassifier",
    "CtmcmcRegressor",
    "CtmcmcWarning",
    "Effects",
    "Explanation",
    "LeaveOneOut",
    "Summary",
    "thin",
]
