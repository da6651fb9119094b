"""The structured arrays in which scikit-survival holds events and times."""

from __future__ import annotations

from typing import Any

import numpy as np

from ._tables import Floats


def parted(y: Any) -> tuple[Any, Floats | None]:
    """The responses, and each row's event if y holds those: 0 if censored, and else its cause."""
    fields = y.dtype.names if isinstance(y, np.ndarray) else None
    if fields is None:
        return y, None
    if len(fields) != 2 or y.dtype[0].kind not in "biu":
        raise ValueError(
            "a structured y needs two fields: first the event, as booleans or as whole numbers"
            f" that are 0 where censored, and then the time; this one has {y.dtype}"
        )
    return y[fields[1]], y[fields[0]].astype(float)


def settings(events: Floats, column: str, given: dict[str, Any]) -> dict[str, Any]:
    """The settings under which a column holds these events."""
    coding = {"event_value": "1"} if events.max() <= 1 else {"censored_value": "0"}
    return {**given, "event": column, **coding}
