"""Fits stay loaded, warn once, and can be thinned."""

import copy
import pickle
import threading
import warnings
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from sklearn.exceptions import ConvergenceWarning, NotFittedError
from tiny import ROWS, classifier, regressor, thirds

from ctmcmc import CtmcmcWarning, _bridge, _messages, thin


def warnings_of(call):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        call()
    return [warning.category for warning in caught]


def test_a_loaded_fit_is_not_sent_again(X, y, monkeypatch):
    model, endings, exchange = regressor().fit(X, y), [], _bridge.exchange

    def watched(*arguments):
        endings.append(exchange(*arguments))
        return endings[-1]

    monkeypatch.setattr(_bridge, "exchange", watched)
    before = model.predict(X)
    _bridge._stop_idle()
    for _ in range(2):
        assert np.array_equal(pickle.loads(pickle.dumps(model)).predict(X), before)
    assert [kind for kind, _ in endings] == ["answer", "wanted", "answer", "answer"]


def test_no_fit_gets_the_answer_of_another(X, y):
    model = regressor().fit(X, y)
    models = [model, copy.deepcopy(model).resume(5), regressor().fit(X, -y), thin(model, 10)]
    loaded = [each.predict(X) for each in models]
    assert len({each.tobytes() for each in loaded}) == len(models)
    _bridge._stop_idle()
    for each, expected in zip(reversed(models), reversed(loaded)):
        assert np.array_equal(each.predict(X), expected)


def test_a_fits_warnings_come_once_in_each_process(X, y, monkeypatch):
    model = regressor()
    assert ConvergenceWarning in warnings_of(lambda: model.fit(X, y))
    assert not warnings_of(lambda: (model.predict(X), model.mean_draws(X)))
    _bridge._stop_idle()
    assert not warnings_of(lambda: model.predict(X))
    _bridge._stop_idle()
    monkeypatch.setattr(_messages, "_said", set())
    assert warnings_of(lambda: (model.predict(X), model.predict(X))).count(ConvergenceWarning) == 1
    assert ConvergenceWarning in warnings_of(lambda: model.resume(1))


def test_warnings_of_new_rows_come_every_time(fit, X):
    fit.predict(X)
    for _ in range(2):
        assert warnings_of(lambda: fit.predict(X.assign(town="Rye"))) == [CtmcmcWarning]


def test_a_thinned_fit_is_small_and_says_what_that_costs(X, y):
    whole = regressor(trees=20, draws=500).fit(X, y)
    small = pickle.loads(pickle.dumps(thin(whole, 100)))
    assert len(pickle.dumps(small)) < len(pickle.dumps(whole)) / 5
    assert small.mean_draws(X).shape == (2, 50, ROWS)
    assert whole.mean_draws(X).shape == (2, 500, ROWS)
    assert small.predict(X) == pytest.approx(whole.predict(X), abs=0.05)
    assert small.converged_ == whole.converged_
    assert small.summary().thinned and not whole.summary().thinned
    assert small.verdict_.startswith(whole.verdict_) and "Monte Carlo error" in small.verdict_
    with pytest.raises(ValueError, match="was thinned"):
        small.resume(10)


def test_a_thinned_classifier_keeps_its_classes(X):
    labels = thirds("b", "c", "a")
    assert thin(classifier().fit(X, labels), 10).score(X, labels) > 0.9


def test_thin_refuses_what_it_cannot_do(fit):
    for draws in 0, 2.5, "many", None:
        with pytest.raises(ValueError, match="draws"):
            thin(fit, draws)
    with pytest.raises(NotFittedError):
        thin(regressor(), 10)
    with pytest.raises(TypeError, match="not a list"):
        thin([], 10)


def test_a_burst_of_requests_leaves_two_javas():
    together = threading.Barrier(4, timeout=60)

    def listener(kind, text):
        together.wait()

    with ThreadPoolExecutor(4) as threads:
        list(threads.map(lambda _: _bridge.exchange(b"{}", listener), range(4)))
    assert len(_bridge._idle) == 2 and _bridge._open == set(_bridge._idle)
