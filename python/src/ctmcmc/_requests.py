"""Makes one request, in a folder that lasts no longer."""

from __future__ import annotations

import hashlib
import json
import shutil
import tempfile
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from . import _bridge, _messages, _tables
from ._files import write_whole

#: Where each command that writes a run puts it.
_WRITTEN = {"fit": "run", "resume": "run", "thin": "small"}


def ask(
    request: Mapping[str, Any],
    run: Mapping[str, bytes],
    table: _tables.Table | None,
    verbose: bool,
) -> dict[str, Any]:
    """The answer, with its tables as data frames, and any ``run`` or ``html`` that was written."""
    _refuse_infinite(request)
    folder = Path(tempfile.mkdtemp(prefix="ctmcmc-")).absolute()
    try:
        whole = {
            **request,
            "folder": str(folder),
            "table": None if table is None else _tables.write(table, folder),
            "progress": _messages.progress_style() if verbose else None,
            "words": _messages.WORDS,
        }
        listener = _messages.Listener(verbose, request["command"] in _WRITTEN)
        kind, answer = _exchange({**whole, "key": _key(run) if run else None}, listener)
        if kind == "wanted":
            write_run(run, folder / "run")
            kind, answer = _exchange(whole, listener)
        if kind != "answer":
            raise _messages.error(kind, answer)
        return _collect(request["command"], answer, folder)
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def write_run(run: Mapping[str, bytes], folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    if any(folder.iterdir()):
        raise FileExistsError(f"{folder} is not empty; name a new folder, or delete that one")
    for name, content in run.items():
        write_whole(folder / name, content)


def _exchange(request: Mapping[str, Any], listener: _bridge.Listener) -> tuple[str, Any]:
    line = json.dumps(request, ensure_ascii=False, allow_nan=False, default=_plain)
    return _bridge.exchange(line.encode(), listener)


def _key(run: Mapping[str, bytes]) -> str:
    """What Java knows a loaded run by; docs/reference/bridge.md defines it."""
    key = hashlib.sha256()
    for name in sorted(run):
        if name == "run.json" or name.endswith(".checkpoint"):
            key.update(name.encode() + run[name])
    key.update(bytes(["training.bin" in run]))
    return key.hexdigest()


def _collect(command: str, answer: dict[str, Any], folder: Path) -> dict[str, Any]:
    for key, value in answer.items():
        if isinstance(value, dict) and "file" in value:
            answer[key] = _tables.read(value, folder)
    if command in _WRITTEN:
        files = (folder / _WRITTEN[command]).iterdir()
        answer["run"] = {file.name: file.read_bytes() for file in files}
    elif command == "report":
        answer["html"] = (folder / "report.html").read_bytes()
    return answer


def _refuse_infinite(options: Mapping[str, Any]) -> None:
    """JSON has no such numbers, and its own refusal would not name the option."""
    for name, value in options.items():
        if isinstance(value, Mapping):
            _refuse_infinite(value)
        elif isinstance(value, (float, np.floating)) and not np.isfinite(value):
            raise ValueError(f"`{name}` must be a finite number, not {value}")


def _plain(value: object) -> object:
    if isinstance(value, (np.generic, np.ndarray)):
        return value.tolist()
    if isinstance(value, Iterable) and not isinstance(value, (bytes, Mapping)):
        return list(value)
    raise TypeError(f"an option must be a string, a number or a boolean, not {value!r}")
