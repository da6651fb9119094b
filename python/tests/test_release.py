"""Programs that were written against a release keep working, and so do the fits that it saved."""

import inspect
import pickle
from importlib import import_module
from inspect import Parameter
from operator import attrgetter
from pathlib import Path

import pytest
from d52f892 import make

import ctmcmc

APIS = [import_module(f"{release}.api") for release in ("d52f892", "6ebc377")]
NAMES = [(api, name) for api in APIS for name in dir(api) if name[0] != "_" and name != "Estimator"]
FUNCTIONS = [(api, name) for api, name in NAMES if inspect.isfunction(getattr(api, name))] + [
    (api, f"{owner}.{name}")
    for api, owner in NAMES
    for name, _ in inspect.getmembers(getattr(api, owner), inspect.isfunction)
]


def saved(name, release="d52f892"):
    """A fit and its predictions; of d52f892, also those that it made once it had been resumed."""
    return pickle.loads((Path(__file__).parent / release / "fits.pickle").read_bytes())[name]


def assert_predicts(fit, expected):
    predicted = make.predicted(fit)
    for column, cells in expected.items():
        assert predicted[column] == pytest.approx(cells, abs=1e-9), column


def positional(parameters):
    return [name for name, each in parameters.items() if each.kind != Parameter.KEYWORD_ONLY]


def test_the_classes_are_exported():
    assert {*(name for _, name in NAMES), "CtmcmcWarning"} <= set(ctmcmc.__all__)
    assert issubclass(ctmcmc.CtmcmcWarning, UserWarning)


@pytest.mark.parametrize("api, function", FUNCTIONS)
def test_a_function_takes_the_calls_that_it_took(api, function):
    then, now = (inspect.signature(attrgetter(function)(each)).parameters for each in (api, ctmcmc))
    assert [name for name in now if name in then] == list(then)
    assert positional(now)[: len(positional(then))] == positional(then)
    for name, parameter in now.items():
        if name not in then or then[name].default is ...:
            assert parameter.default is not Parameter.empty, name
        elif then[name].default is not Parameter.empty:
            assert parameter.default == then[name].default, name


@pytest.mark.parametrize("name", ["numbers", "roles", "classes", "ordered"])
def test_a_saved_fit_predicts_as_it_did_and_resumes_to_the_same_draws(name):
    fit, predicted, resumed = saved(name)
    assert_predicts(fit, predicted)
    assert_predicts(fit.resume(5), resumed)


@pytest.mark.parametrize("name", ["hazard", "soft", "thinned"])
def test_a_saved_fit_predicts_as_it_did_and_keeps_its_draws(name):
    fit, predicted = saved(name, "6ebc377")
    assert_predicts(fit, predicted)
    if name == "thinned":
        with pytest.raises(ValueError, match="was thinned"):
            fit.resume(5)
    else:
        before, after = fit.mean_draws(), fit.resume(5).mean_draws()
        assert after[:, :-5] == pytest.approx(before, abs=1e-9)


@pytest.mark.parametrize("name", ["numbers", "ordered"])
def test_a_saved_fit_has_its_attributes_and_findings(name):
    fit, _, _ = saved(name)
    rows = make.rows()
    assert list(fit.feature_names_in_) == list(rows.columns)
    assert fit.n_features_in_ == len(fit.feature_importances_) == rows.shape[1]
    assert fit.get_params()["trees"] == int(fit.settings_["trees"]) == 8
    assert fit.converged_ is fit.usable_ is fit.summary().converged is False
    assert fit.verdict_.startswith("Not converged")
    assert len(fit.predict(rows)) == len(fit.loo().pointwise) == len(rows)
    assert list(fit.partial_dependence("state")["value"].unique()) == ["poor", "fair"]


def test_a_saved_classifier_keeps_its_classes():
    fit, _, _ = saved("classes")
    assert list(fit.classes_) == ["no", "yes"]


def test_a_saved_fit_says_what_the_command_line_cannot_know(tmp_path):
    fit, _, _ = saved("numbers")
    with pytest.warns(ctmcmc.CtmcmcWarning, match=r"\['state'\] only by their `cat.codes`"):
        fit.save_run(tmp_path)
