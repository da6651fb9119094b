"""A fit serves in another process, and on the command line."""

import io
import pickle
import resource
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
from tiny import regressor, thirds

import ctmcmc
from ctmcmc._java import command


def run(*arguments, **options):
    return subprocess.run(arguments, check=True, capture_output=True, **options)


def cli(*arguments):
    return run(*command()[:-2], *arguments, text=True).stdout


def test_a_pickle_predicts_in_another_process_which_leaves_nothing(fit, X, tmp_path, monkeypatch):
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    script = (
        "import pickle, sys;"
        "fit, X = pickle.load(sys.stdin.buffer);"
        "pickle.dump(fit.predict(X), sys.stdout.buffer)"
    )
    other = run(
        sys.executable, "-Walways::ResourceWarning", "-c", script, input=pickle.dumps((fit, X))
    )
    assert np.array_equal(pickle.loads(other.stdout), fit.predict(X))
    assert b"ResourceWarning" not in other.stderr
    assert not list(tmp_path.iterdir())


def test_the_command_line_gives_the_same_numbers(fit, X, y, tmp_path):
    X.assign(y=y).to_csv(tmp_path / "train.csv", index=False)
    options = "--response y --trees 5 --chains 2 --warmup 20 --thin 1 --draws 25 --seed 1".split()
    cli("fit", tmp_path / "train.csv", "--out", tmp_path / "theirs", *options)
    ours = fit.save_run(tmp_path / "ours")
    assert (ours / "draws.csv").read_text() == (tmp_path / "theirs" / "draws.csv").read_text()
    printed = io.StringIO(cli("predict", ours, tmp_path / "train.csv"))
    theirs = pd.read_csv(printed, float_precision="round_trip")
    assert np.array_equal(theirs, fit.predict_table(X))
    assert f'"{ctmcmc.__version__}"' in (ours / "run.json").read_text()


def test_save_run_overwrites_nothing(fit, tmp_path):
    (tmp_path / "notes.txt").touch()
    with pytest.raises(FileExistsError, match="not empty"):
        fit.save_run(tmp_path)


def test_a_report_that_runs_out_of_space_is_named_and_leaves_the_old_one(
    fit, tmp_path, monkeypatch
):
    page = tmp_path / "page.html"
    page.write_text("old")
    monkeypatch.setattr(type(fit), "_ask", lambda *request, **keys: {"html": bytes(2**21)})
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (2**20, limits[1]))
    try:
        with pytest.raises(OSError, match="too large.*page.html"):
            fit.report(page)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]


def test_a_saved_run_knows_ordered_levels_by_name_and_durations_in_days(y, tmp_path):
    dose = pd.Categorical(thirds(50, 10, 20), [50, 30, 10, 20], ordered=True)
    X = pd.DataFrame({"dose": dose, "wait": pd.to_timedelta(np.arange(len(y)), "D")})
    model = regressor().fit(X, y)
    X.astype({"wait": str}).to_csv(tmp_path / "new.csv", index=False)
    printed = io.StringIO(cli("predict", model.save_run(tmp_path / "run"), tmp_path / "new.csv"))
    theirs = pd.read_csv(printed, float_precision="round_trip")
    assert np.array_equal(theirs["mean"], model.predict(X))
    assert '"unit" : "duration"' in (tmp_path / "run" / "run.json").read_text()
