"""Java is found, shared and stopped, and leaves nothing behind."""

import io
import multiprocessing
import os
import signal
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from tiny import regressor

from ctmcmc import _bridge, _java

ENDLESS = dict(warmup=10**9, verbose=True)


class Terminal(io.StringIO):
    """Does something when a progress bar is first drawn on it."""

    def __init__(self, action):
        super().__init__()
        self.actions = [action]

    def isatty(self):
        return True

    def write(self, text):
        if "%" in text and self.actions:
            self.actions.pop()()
        return super().write(text)


def next_java():
    """The id of the process that will take the next request."""
    return _bridge._idle[-1]._java.pid


def exists(pid):
    """True of a zombie too."""
    try:
        os.kill(pid, 0)
    except ProcessLookupError:
        return False
    return True


def eventually(condition):
    deadline = time.monotonic() + 30
    while not condition() and time.monotonic() < deadline:
        time.sleep(0.02)
    return condition()


@pytest.fixture
def scratch(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    return tmp_path


def test_one_java_serves_calls_in_turn_and_leaves_no_files(fit, X, y, scratch):
    fit.predict(X)
    java = next_java()
    regressor().fit(X, y)
    with pytest.raises(ValueError):
        regressor(trees=0).fit(X, y)
    assert next_java() == java
    assert not list(scratch.iterdir())


def test_an_idle_java_ends_and_another_takes_over(fit, X, monkeypatch):
    monkeypatch.setattr(_java, "IDLE_SECONDS", 1)
    before = fit.predict(X)
    java = next_java()
    assert eventually(lambda: not exists(java))
    assert np.array_equal(fit.predict(X), before)


def test_an_interrupt_stops_java_and_keeps_the_earlier_fit(X, y, scratch, monkeypatch):
    model = regressor().fit(X, y)
    before, java = model.predict(X), next_java()
    monkeypatch.setattr(sys, "stderr", Terminal(lambda: signal.default_int_handler(2, None)))
    with pytest.raises(KeyboardInterrupt):
        model.set_params(**ENDLESS).fit(X[["size"]], y)
    assert not exists(java)
    assert not list(scratch.iterdir())
    assert np.array_equal(model.predict(X), before)


def test_a_java_that_is_killed_is_an_error(fit, X, y, scratch, monkeypatch):
    fit.predict(X)
    java = next_java()
    monkeypatch.setattr(sys, "stderr", Terminal(lambda: os.kill(java, signal.SIGKILL)))
    with pytest.raises(RuntimeError, match="Java ended with the code -9"):
        regressor(**ENDLESS).fit(X, y)
    assert not list(scratch.iterdir())


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
def test_a_fork_has_its_own_java_which_cleans_up_if_it_is_killed(fit, X, y, scratch):
    def die_while_fitting():
        os.setsid()
        sys.stderr = Terminal(lambda: os.killpg(os.getpid(), signal.SIGKILL))
        regressor(**ENDLESS).fit(X, y)

    fit.predict(X)
    java = next_java()
    child = multiprocessing.get_context("fork").Process(target=die_while_fitting)
    child.start()
    while child.is_alive():
        fit.predict(X)
        child.join(0.2)
    assert child.exitcode == -signal.SIGKILL
    assert eventually(lambda: not list(scratch.iterdir()))
    assert next_java() == java


def test_java_ends_with_its_caller_though_another_process_holds_its_input(scratch):
    script = """
import os, subprocess, tiny
from ctmcmc import _bridge
tiny.regressor().fit(tiny.table(), tiny.step())
java = _bridge._idle[-1]._java
holder = subprocess.Popen(["sleep", "100"], stdout=java.stdin, stderr=subprocess.DEVNULL)
print(java.pid, holder.pid, flush=True)
os.kill(os.getpid(), 9)
"""
    told = subprocess.run(
        [sys.executable, "-c", script],
        cwd=os.path.dirname(__file__),
        env={**os.environ, "TMPDIR": str(scratch)},
        capture_output=True,
    )
    java, holder = map(int, told.stdout.split())
    try:
        assert eventually(lambda: not exists(java))
    finally:
        os.kill(holder, signal.SIGKILL)
    assert not list(scratch.iterdir())


def test_threads_get_their_own_answers(fit, X):
    parts = [X.iloc[start::6] for start in range(6)]
    with ThreadPoolExecutor(2) as threads:
        answers = list(threads.map(fit.predict, parts))
    for part, answer in zip(parts, answers):
        assert np.array_equal(answer, fit.predict(part))


@pytest.mark.parametrize(
    "variable, where", [("PATH", "on the PATH"), ("JAVA_HOME", "in JAVA_HOME")]
)
def test_a_missing_java_is_named(fit, X, tmp_path, monkeypatch, variable, where):
    monkeypatch.delenv("JAVA_HOME", raising=False)
    monkeypatch.setenv(variable, str(tmp_path))
    with pytest.raises(RuntimeError, match=f"There is no Java {where}.*apt install"):
        fit.predict(X)


@pytest.mark.parametrize("version, name", [("1.8.0_392", 8), ("11.0.21", 11)])
def test_an_old_java_is_named(fit, X, tmp_path, monkeypatch, version, name):
    java = tmp_path / "bin" / "java"
    java.parent.mkdir()
    java.write_text(f"#!/bin/sh\necho 'openjdk version \"{version}\"' >&2\nexit 1\n")
    java.chmod(0o755)
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    with pytest.raises(RuntimeError, match=f"is Java {name}, but .* 17 or later.*apt install"):
        fit.predict(X)


def test_java_opts_that_java_refuses_are_shown(fit, X, monkeypatch):
    monkeypatch.setenv("JAVA_OPTS", "-Xmx1g -XX:+Nonsense")
    with pytest.raises(RuntimeError, match="(?s)JAVA_OPTS.*Nonsense"):
        fit.predict(X)


def test_java_opts_choose_the_collector_and_the_heap(X, y, monkeypatch):
    monkeypatch.setenv("JAVA_OPTS", "-XX:+UseG1GC -Xmx32m")
    with pytest.raises(MemoryError, match="JAVA_OPTS=-Xmx"):
        regressor(trees=10**6).fit(X, y)


def test_a_share_of_memory_outranks_the_packages(X, y, monkeypatch):
    monkeypatch.setenv("JAVA_TOOL_OPTIONS", "-XX:MaxRAM=4g -XX:MaxRAMPercentage=3.125")
    with pytest.raises(MemoryError, match=r"heap holds 0\.12"):
        regressor(trees=10**6).fit(X, y)


@pytest.mark.parametrize(
    "name, options",
    [
        ("_JAVA_OPTIONS", "-XX:+UseG1GC"),
        ("JDK_JAVA_OPTIONS", "@{}"),
        ("JAVA_TOOL_OPTIONS", "-XX:VMOptionsFile={}"),
    ],
)
def test_a_collector_may_be_chosen_in_any_way(name, options, X, y, tmp_path, monkeypatch):
    (tmp_path / "options").write_text("-XX:+UseG1GC")
    monkeypatch.setenv(name, options.format(tmp_path / "options"))
    assert regressor().fit(X, y).score(X, y) > 0.9


@pytest.mark.parametrize("name", ["LC_ALL", "LC_TIME"])
def test_a_locale_that_is_not_installed_garbles_no_path(name, X, y, tmp_path, monkeypatch):
    (tmp_path / "東京").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "東京"))
    monkeypatch.setenv(name, "xx_XX.UTF-8")
    # Other options, so that another Java starts.
    monkeypatch.setenv("JAVA_OPTS", f"-XX:TieredStopAtLevel=1 -Dlocale={name}")
    assert regressor().fit(X, y).score(X, y) > 0.9
