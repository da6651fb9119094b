"""Soft rules and linear leaves."""

import json
import pickle

import numpy as np
import pandas as pd
import pytest
import tiny
from sklearn.base import clone

from ctmcmc import CtmcmcClassifier, CtmcmcRegressor


@pytest.fixture(scope="module")
def rows():
    random = np.random.default_rng(1)
    X = pd.DataFrame(random.random((150, 2)), columns=["x", "z"])
    return X, 4 * X.x + random.normal(0, 0.1, 150)


def test_soft_trees_rise_between_neighbouring_values_and_outlast_a_pickle(rows):
    model = tiny.regressor(soft=True, warmup=200).fit(*rows)
    close = pd.DataFrame({"x": np.linspace(0.5, 0.501, 9), "z": 0.5})
    assert (np.diff(model.predict(close)) > 0).all()
    assert {"split_power", "leaf_sd"} <= set(model.estimates().index)
    assert (pickle.loads(pickle.dumps(model)).predict(close) == model.predict(close)).all()


def test_linear_leaves_follow_a_line_beyond_the_rows(rows):
    model = tiny.regressor(linear_leaves=[0], warmup=200).fit(*rows)
    assert model.predict(pd.DataFrame({"x": [1.5], "z": 0.5}))[0] == pytest.approx(6, abs=0.8)


@pytest.mark.parametrize(
    "given, used",
    [
        ({"soft": True}, 50),
        ({"soft": True, "trees": 200}, 200),
        ({}, 200),
    ],
)
@pytest.mark.parametrize("kind", [CtmcmcClassifier, CtmcmcRegressor])
def test_soft_trees_are_fewer_unless_their_number_is_given(rows, kind, given, used):
    brief = dict(chains=1, warmup=1, draws=2, thin=1, verbose=False)
    model = kind(**brief, **given)
    assert model.trees == used
    for each in model, clone(model), kind(**json.loads(json.dumps(model.get_params()))):
        assert int(each.fit(rows[0], (rows[1] > 2).astype(int)).settings_["trees"]) == used


def test_the_default_number_of_soft_trees_is_that_of_the_library(rows):
    unsaid = CtmcmcRegressor(soft=True, trees=None, chains=1, warmup=1, draws=2, thin=1)
    assert int(unsaid.fit(*rows).settings_["trees"]) == CtmcmcRegressor(soft=True).trees


def test_what_soft_trees_cannot_do_is_refused_by_name(rows):
    with pytest.raises(ValueError, match="soft.*monotone"):
        tiny.regressor(soft=True, monotone={"x": "up"}).fit(*rows)
