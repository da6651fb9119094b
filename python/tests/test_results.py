import io
import sys

import numpy as np
import pytest
from sklearn.exceptions import ConvergenceWarning
from tiny import ROWS, classifier, noise, regressor, thirds

from ctmcmc import CtmcmcRegressor, CtmcmcWarning
from ctmcmc._settings import of_model


def test_predictions_summarise_the_draws(fit, X):
    draws = fit.mean_draws(X)
    assert draws.shape == (2, 25, ROWS)
    mean, sd = fit.predict(X, return_std=True)
    assert mean == pytest.approx(draws.mean(axis=(0, 1)))
    assert sd == pytest.approx(draws.std(axis=(0, 1)), rel=0.02)
    ends = np.quantile(draws, [0.25, 0.75], axis=(0, 1), method="inverted_cdf").T
    assert fit.predict_interval(X, level=0.5) == pytest.approx(ends)
    table = fit.predict_table(quantiles=[0.25])
    assert table.index.equals(X.index)
    assert table["q[0.25]"].to_numpy() == pytest.approx(ends[:, 0])


def test_new_observations_have_noise(fit, X):
    credible, new = fit.predict_interval(X), fit.predict_interval(X, kind="prediction")
    assert (np.diff(new) > np.diff(credible)).all()
    residuals = fit.predictive_draws(X) - fit.mean_draws(X)
    assert residuals.std() == pytest.approx(fit.parameter_draws()["sigma"].mean(), rel=0.2)


def test_draws_of_all_kinds_line_up(fit, y):
    sigma = fit.parameter_draws()["sigma"][..., np.newaxis]
    z = (y.to_numpy() - fit.mean_draws()) / sigma
    assert fit.log_likelihood_draws() == pytest.approx(
        -(z**2 + np.log(2 * np.pi * sigma**2)) / 2
    )


def test_each_chain_has_its_own_row(fit, X, y):
    first = regressor(chains=1).fit(X, y).parameter_draws()["sigma"]
    assert np.array_equal(first, fit.parameter_draws()["sigma"][:1])


def test_weighted_draws_say_so(X, y):
    model = regressor(trees=1, settings={"sampler": "ct-a"}).fit(X, y)
    with pytest.warns(CtmcmcWarning, match="not equally weighted"):
        weights = np.exp(model.parameter_draws()["log_weight"])
    means = np.average(model.mean_draws().reshape(-1, ROWS), axis=0, weights=weights.ravel())
    assert means == pytest.approx(model.predict(X))


def test_xarray_has_the_layout_of_arviz(fit, X):
    groups = fit.to_xarray()
    posterior = groups["posterior"]
    assert posterior["sigma"].dims == ("chain", "draw")
    splits = posterior["splits"].sel(splits_dim_0="town")
    assert np.array_equal(splits, fit.parameter_draws()["splits[town]"])
    assert np.array_equal(posterior["mean_response"].sel(row=1001), fit.mean_draws()[..., -1])
    assert groups["log_likelihood"]["y"].dims == ("chain", "draw", "row")
    assert list(fit.to_xarray(rows=False)) == ["posterior"]


def test_xarray_pairs_the_data_with_their_replicates(X, y):
    weights = np.arange(len(X)) % 3
    model = regressor().fit(X, y, sample_weight=weights)
    groups = model.to_xarray()
    assert np.array_equal(groups["observed_data"]["y"], y[weights > 0])
    replicates = groups["posterior_predictive"]["y"]
    assert np.array_equal(replicates, model.predictive_draws()[..., weights > 0])
    for name in "observed_data", "log_likelihood":
        assert list(groups[name]["row"]) == list(replicates["row"])


def test_xarray_gives_a_class_as_its_position(X):
    model = classifier(levels=["b", "c", "a"]).fit(X, thirds("b", "c", "a"))
    groups = model.to_xarray()
    assert list(model.classes_[groups["observed_data"]["y"]]) == thirds("b", "c", "a")
    replicates = groups["posterior_predictive"]["y"].to_numpy()
    assert np.array_equal(model.classes_[replicates], model.predictive_draws())


def test_xarray_marks_censored_times_and_has_no_replicates_of_a_quantile(X, y):
    died = np.arange(len(X)) % 4 > 0
    groups = regressor(event="died").fit(X.assign(died=died), np.exp(y)).to_xarray()
    assert np.array_equal(groups["observed_data"]["y"], np.exp(y))
    assert np.array_equal(groups["constant_data"]["event"], died)
    groups = regressor(family="quantile:p=0.9").fit(X, y).to_xarray()
    assert list(groups) == ["posterior", "observed_data"]


def test_xarray_takes_hazards_with_late_entry_and_a_structured_y(X, y):
    died, time = np.arange(len(X)) % 4 > 0, np.exp(y)
    model = regressor(family="hazard", entry="start")
    model.fit(X.assign(start=time / 3), np.rec.fromarrays([died, time], names="status,time"))
    groups = model.to_xarray()
    assert np.array_equal(groups["observed_data"]["y"], time)
    assert np.array_equal(groups["constant_data"]["event"], died)
    assert np.isfinite(groups["log_likelihood"]["y"]).all()
    assert (groups["posterior_predictive"]["y"] > 0).all()


def test_xarray_hides_no_other_refusal(fit, monkeypatch):
    draws_of = type(fit)._draws_of

    def refusing(self, of, *others):
        if of == "observations":
            raise ValueError("Java ran out of memory")
        return draws_of(self, of, *others)

    monkeypatch.setattr(type(fit), "_draws_of", refusing)
    with pytest.raises(ValueError, match="memory"):
        fit.to_xarray()


def test_xarray_numbers_the_rows_of_an_index_that_repeats(X, y):
    groups = regressor().fit(X.set_index("town"), y.to_numpy()).to_xarray()
    for name in "posterior", "log_likelihood":
        assert list(groups[name]["row"]) == list(range(len(X)))


def test_draws_can_be_changed_in_place(fit):
    for draws in fit.mean_draws(), fit.predictive_draws(), *fit.parameter_draws().values():
        assert draws.flags.writeable


def test_xarray_labels_the_classes(X):
    posterior = classifier().fit(X, thirds("b", "a", "a")).to_xarray()["posterior"]
    assert posterior["mean_response"].sel({"class": "b", "row": X.index[15]}).mean() > 0.7


def test_importance_and_dependence(fit):
    shares = fit.importance()["influence"]
    assert shares["size"] > 0.99 and fit.importance()["selected"]["size"]
    assert list(fit.feature_importances_) == [shares["size"], shares["idle"], shares["town"]]
    assert fit.importance()["activity"].equals(fit.importance()["share"])
    curve = fit.partial_dependence("size").iloc[[0, -1]]
    assert curve["value"].tolist() == [0, 1]
    assert curve["mean"].tolist() == pytest.approx([0, 4], abs=0.5)


def test_loo(fit, X):
    loo = fit.loo()
    assert loo.pointwise.index.equals(X.index)
    assert loo.elpd_loo == pytest.approx(loo.pointwise["elpd_loo"].sum())
    assert f"{loo.high_k} of 90 rows" in repr(loo)


def test_a_bad_verdict_is_a_warning_at_the_callers_line(X, y):
    with pytest.warns(ConvergenceWarning, match="Not converged") as caught:
        model = regressor().fit(X, y)
    assert {warning.filename for warning in caught} == {__file__}
    summary = model.summary()
    assert model.converged_ is model.usable_ is summary.converged is False
    assert model.verdict_ in repr(summary)
    assert not summary.checks["met"].all()
    sigma = model.parameter_draws()["sigma"]
    assert summary.parameters.loc["sigma", "mean"] == pytest.approx(sigma.mean())


@pytest.mark.filterwarnings("error::sklearn.exceptions.ConvergenceWarning")
def test_until_converged(X):
    model = regressor(until_converged=True).fit(X, noise(1))
    assert model.converged_
    assert model.parameter_draws()["sigma"].shape[1] > 25


@pytest.mark.filterwarnings("error::sklearn.exceptions.ConvergenceWarning")
def test_many_starts_are_usable_without_a_warning():
    X = np.random.default_rng(1).uniform(size=(300, 2))
    model = CtmcmcRegressor(
        trees=20, warmup=350, thin=5, random_state=1, settings={"draws_per_start": 200}
    ).fit(X, np.sin(6 * X).sum(axis=1))
    assert model.usable_ and not model.converged_


def test_the_default_shape_is_left_for_the_run_to_choose():
    def said(**parameters):
        return of_model(CtmcmcRegressor(**parameters).get_params(), None).keys()

    assert not said() & {"chains", "draws"}
    assert said(draws=500) >= {"chains", "draws"}


def test_resume_gives_the_draws_of_a_longer_run(X, y):
    resumed = regressor().fit(X, y).resume(10)
    assert np.array_equal(resumed.mean_draws(), regressor(draws=35).fit(X, y).mean_draws())


def test_resume_is_judged_by_the_estimators_target(X):
    model = regressor(target_ess=10, target_rhat=1.5).fit(X, noise(1))
    draws = model.parameter_draws()["sigma"].shape[1]
    assert model.resume(5).converged_
    assert not model.set_params(target_ess=5000).resume(5).converged_
    assert model.parameter_draws()["sigma"].shape[1] == draws + 10


def test_report(fit, X, y, tmp_path):
    page = fit.report(tmp_path / "training.html").read_text(encoding="utf-8")
    assert "Not converged" in page
    assert fit.report(tmp_path / "test.html", X[::9], y[::9]).read_text(encoding="utf-8") != page


@pytest.mark.parametrize("verbose", [True, False])
def test_notes_go_to_standard_error_unless_turned_off(X, y, monkeypatch, verbose):
    monkeypatch.setattr(sys, "stderr", io.StringIO())
    X["died"] = np.arange(ROWS) % 2
    regressor(event="died", verbose=verbose).fit(X, y + 1)
    assert ("note: in column 'died', '1' is taken" in sys.stderr.getvalue()) is verbose
