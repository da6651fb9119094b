"""Keeps the Java processes that answer requests; docs/reference/bridge.md gives the protocol."""

from __future__ import annotations

import atexit
import json
import os
import subprocess
import tempfile
import threading
from collections.abc import Callable
from contextlib import suppress
from io import BufferedReader, BufferedWriter
from typing import Any, cast

from . import _java

Listener = Callable[[str, str], None]

_ENDINGS = ("answer", "wanted", "refused", "failed")
_EVENTS = ("started", "progress", "once", "note", "warning", "unconverged", *_ENDINGS)
_MOST_IDLE = 2

# Each change to these is atomic, so there is no lock for a fork to inherit. A thread takes a
# process out of the idle ones while it uses it, and starts another if there is none.
_open: set[_Process] = set()
_idle: list[_Process] = []


class _NotStarted(Exception):
    """The process ended before it took the request. The argument is its output."""


class _Process:
    def __init__(self, command: list[str]) -> None:
        self.command = command
        self._output = tempfile.TemporaryFile("a+b", buffering=0)
        try:
            # In a session of its own, Java outlives a signal that kills Python's whole group. It
            # then finds its input closed, deletes the request's folder, and ends.
            self._java = subprocess.Popen(
                command,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self._output,
                env=_java.environment(),
                start_new_session=True,
            )
        except BaseException:
            self._output.close()
            raise
        self._requests = cast(BufferedWriter, self._java.stdin)
        self._events = cast(BufferedReader, self._java.stdout)
        _open.add(self)
        # Java ends by itself when it is idle, and must not stay a zombie.
        threading.Thread(target=self._java.wait, name="ctmcmc-reaper", daemon=True).start()

    def exchange(self, request: bytes, listener: Listener) -> tuple[str, Any]:
        # A process that has ended is found out below.
        with suppress(OSError):
            self._requests.write(request + b"\n")
            self._requests.flush()
        started = False
        for line in self._events:
            kind, value = _event(line)
            if kind is None:
                self._output.write(line)
            elif kind == "started":
                started = True
            elif kind in _ENDINGS:
                listener("output", self._take_output())
                return kind, value
            else:
                listener(kind, value)
        if not started:
            raise _NotStarted(self._take_output().strip())
        raise RuntimeError(
            f"Java ended with the code {self._java.wait()} before it answered;"
            f" it may have been killed for lack of memory.\n{self._take_output()}".strip()
        )

    def stop(self) -> None:
        self._java.kill()
        self._java.wait()
        self._close()

    def disown(self) -> None:
        """Lets go of a process that belongs to the parent of a fork."""
        self._java.returncode = 0
        self._close()

    def _close(self) -> None:
        # Beneath the buffers, which may hold half a request, or be locked by another thread.
        self._requests.raw.close()
        self._events.raw.close()
        self._output.close()
        _open.discard(self)

    def _take_output(self) -> str:
        self._output.seek(0)
        text = self._output.read().decode(errors="replace")
        self._output.seek(0)
        self._output.truncate()
        return text


def exchange(request: bytes, listener: Listener) -> tuple[str, Any]:
    """Sends a request, and gives the event that ends it. The others go to the listener."""
    command = _java.command()
    while True:
        kept = _take_idle(command)
        process = kept or _Process(command)
        try:
            ending = process.exchange(request, listener)
        except _NotStarted as ended:
            process.stop()
            if kept is None:
                raise RuntimeError(_java.why_not_started(command[0], str(ended))) from None
        except BaseException:
            process.stop()
            raise
        else:
            _keep_idle(process)
            return ending


def _keep_idle(process: _Process) -> None:
    _idle.append(process)
    with suppress(IndexError):
        while len(_idle) > _MOST_IDLE:
            _idle.pop(0).stop()


def _take_idle(command: list[str]) -> _Process | None:
    with suppress(IndexError):
        while (process := _idle.pop()).command != command:
            process.stop()
        return process
    return None


def _event(line: bytes) -> tuple[str | None, Any]:
    with suppress(ValueError, AttributeError):
        ((kind, value),) = json.loads(line).items()
        if kind in _EVENTS:
            return kind, value
    return None, None


@atexit.register
def _stop_idle() -> None:
    while _idle:
        _idle.pop().stop()


def _disown_all() -> None:
    _idle.clear()
    for process in list(_open):
        process.disown()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_disown_all)
