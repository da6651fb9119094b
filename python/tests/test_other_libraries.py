"""Tables from Polars and Arrow, and draws for ArviZ. Debian has none of the three."""

import datetime
import warnings

import numpy as np
import pandas as pd
import pytest
import xarray
from tiny import ROWS, classifier, regressor, step, thirds

from ctmcmc._frames import as_pandas

arviz = pytest.importorskip("arviz")
pa = pytest.importorskip("pyarrow")
pl = pytest.importorskip("polars")

SIZES = thirds("S", "L", "M")
ZIPS = thirds(80331, 10115, 20095)
Y = step().to_numpy()


def assert_same_fit(theirs, ours):
    expected = regressor().fit(ours, Y).predict(ours)
    model = regressor().fit(theirs, Y)
    assert np.array_equal(model.predict(theirs), expected)
    assert np.array_equal(model.predict(ours), expected)


def test_polars_needs_no_pyarrow(monkeypatch):
    cells = {
        "whole": thirds(1, None, 2),
        "real": thirds(0.5, 1.5, None),
        "truth": thirds(None, True, False),
        "text": thirds("a", None, "NA"),
        "day": thirds(datetime.date(2024, 1, 1), None, datetime.date(2020, 1, 1)),
        "wait": thirds(datetime.timedelta(hours=1), datetime.timedelta(days=2), None),
    }
    expected = regressor().fit(pd.DataFrame(cells), Y).predict(pd.DataFrame(cells))
    for conversion in "to_pandas", "to_arrow":
        monkeypatch.delattr(pl.DataFrame, conversion)
        monkeypatch.delattr(pl.Series, conversion)
    X = pl.DataFrame(cells)
    assert np.array_equal(regressor().fit(X, pl.Series(Y)).predict(X), expected)


@pytest.mark.parametrize("table", [pl.DataFrame, pa.table])
def test_no_digit_is_lost_beside_a_missing_value(table):
    with pytest.raises(ValueError, match="9007199254740993, which has more digits"):
        regressor().fit(table({"x": thirds(1, None, 2**53 + 1)}), Y)


@pytest.mark.parametrize("dtype", ["bool", "uint8", "int16"])
def test_whole_numbers_of_polars_do_not_become_slow_objects(dtype):
    assert as_pandas(pl.Series(np.arange(2).astype(dtype))).dtype == dtype


def test_an_enum_has_no_order(X):
    sizes = pl.Series("size", SIZES, dtype=pl.Enum(["S", "M", "L"]))
    assert_same_fit(sizes.to_frame(), pd.DataFrame({"size": SIZES}))
    assert_same_fit(sizes.to_frame().to_arrow(), pd.DataFrame({"size": SIZES}))
    assert classifier().fit(X, sizes).settings_["family"] == "multinomial"


def test_a_dictionary_of_integers_is_a_category():
    table = pa.table({"zip": pa.array(ZIPS).dictionary_encode()})
    for theirs in table, table.to_pandas(types_mapper=pd.ArrowDtype):
        assert_same_fit(theirs, pd.DataFrame({"zip": pd.Categorical(ZIPS)}))


def test_an_ordered_dictionary_keeps_its_order(X):
    ordered = pd.DataFrame({"size": pd.Categorical(SIZES, ["S", "M", "L"], ordered=True)})
    backed = pa.table(ordered).to_pandas(types_mapper=pd.ArrowDtype)
    assert_same_fit(backed, ordered)
    assert isinstance(backed["size"].dtype, pd.ArrowDtype)
    assert classifier().fit(X, backed["size"]).settings_["family"] == "ordinal:levels=S<M<L"


@pytest.mark.parametrize("index", [["town"], ["town", "idle"]])
def test_arviz_summarises_every_row_whatever_the_index(X, index):
    model = regressor().fit(X.set_index(index), Y)
    tree = xarray.DataTree.from_dict(model.to_xarray())
    summary = arviz.summary(tree, var_names=["mean_response"], kind="stats", round_to="none")
    assert len(summary) == ROWS
    assert summary["mean"].to_numpy() == pytest.approx(model.mean_draws().mean(axis=(0, 1)))


def test_arviz_checks_the_replicates_against_the_data(fit):
    tree = xarray.DataTree.from_dict(fit.to_xarray())
    with warnings.catch_warnings():
        # So few draws have unreliable importance weights.
        warnings.simplefilter("ignore")
        uniform = arviz.loo_pit(tree)["y"]
    assert uniform.shape == (ROWS,) and 0.3 < uniform.mean() < 0.7
