"""Turns the events of a request into Python's warnings, errors and progress."""

from __future__ import annotations

import sys
import warnings
from types import FrameType

from sklearn.exceptions import ConvergenceWarning

#: Python's words for the terms in messages, where they are not those of both packages.
WORDS = {
    "seed": "random_state",
    "threads": "n_jobs",
    "weights": "sample_weight",
    "crossValidate": "cross_val_score()",
}

# To Java the weights are a column, and to the user an argument.
_NO_WEIGHTS = "X has no column 'sample_weight', the fit's weights"
_REWORDED = {
    _NO_WEIGHTS: "`sample_weight` was given only to fit",
    "add the column to get each row's own": "give the weights to get each row's own",
    ", on which each row's interval depends; add it": "; each row's interval needs it here too",
}

# The name of each message about a run that this process has given.
_said: set[str] = set()


class CtmcmcWarning(UserWarning):
    """A doubt about the data or the model. One about convergence is a ``ConvergenceWarning``."""


def warn(text: str, category: type[Warning] = CtmcmcWarning) -> None:
    """Warns at the line that called this package."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and frame.f_globals.get("__name__", "").startswith("ctmcmc."):
        frame, level = frame.f_back, level + 1
    warnings.warn(text, category, stacklevel=level)


def progress_style() -> str:
    """A bar for a terminal or a notebook, and lines for a log."""
    redraws = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
    return "bar" if redraws else "lines"


class Listener:
    """Relays the events of a request, but not what has been said before of the same run."""

    def __init__(self, verbose: bool, writes_run: bool) -> None:
        self._verbose = verbose
        self._writes_run = writes_run
        self._repeat = False

    def __call__(self, kind: str, text: str) -> None:
        repeat, self._repeat = self._repeat, False
        if kind == "once":
            self._repeat = text in _said and not self._writes_run
            _said.add(text)
        elif not repeat:
            relay(kind, text, self._verbose)


def relay(kind: str, text: str, verbose: bool) -> None:
    if kind == "unconverged":
        warn(text, ConvergenceWarning)
    elif kind == "warning":
        warn(_reworded(text))
    elif verbose and text and sys.stderr is not None:
        sys.stderr.write(f"note: {text}\n" if kind == "note" else text)
        sys.stderr.flush()


def error(kind: str, text: str) -> Exception:
    if kind == "failed":
        return RuntimeError(text)
    return MemoryError(text) if "JAVA_OPTS=-Xmx" in text else ValueError(_reworded(text))


def _reworded(text: str) -> str:
    if _NO_WEIGHTS in text:
        for theirs, ours in _REWORDED.items():
            text = text.replace(theirs, ours)
    return text
