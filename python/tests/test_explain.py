import numpy as np
import pandas as pd
import pytest
from sklearn.feature_selection import SelectFromModel
from tiny import ROWS, classifier, noise, regressor, thirds


def test_shapley_values_add_up_to_the_predictions(fit, X):
    found = fit.explain(X[::9], intervals=True)
    assert found.values.index.equals(X.index[::9])
    assert (found.base + found.values.sum(axis=1)).to_numpy() == pytest.approx(fit.predict(X[::9]))
    assert (found.lower["size"] < found.values["size"]).all()
    assert found.data["town"].tolist() == X["town"][::9].tolist()
    assert fit.explain().lower is None


def test_they_are_the_interventional_values_of_shap(X):
    shap = pytest.importorskip("shap")
    numbers = X.assign(town=X["town"].str.len()).to_numpy()
    y = 4 * numbers[:, 0] * numbers[:, 1] * (numbers[:, 2] > 3) + noise()
    model = regressor(settings={"split_power": 0.5}).fit(numbers, y)
    background = shap.maskers.Independent(numbers, max_samples=ROWS)
    theirs = shap.explainers.Exact(model.predict, background)(numbers[40:42])
    ours = model.explain(numbers[40:42]).to_shap()
    assert ours.values == pytest.approx(theirs.values)
    assert ours.base_values == pytest.approx(theirs.base_values)


def test_shap_plots_them(fit, X):
    shap = pytest.importorskip("shap")
    pytest.importorskip("matplotlib").use("agg")
    axes = shap.plots.beeswarm(fit.explain(X).to_shap(), show=False)
    assert axes.get_yticklabels()[-1].get_text() == "size"
    classes = classifier().fit(X, thirds("a", "b", "c")).explain(X)
    assert classes.to_shap()[:, :, 2].values == pytest.approx(classes.values["c"].to_numpy())


def test_select_from_model_keeps_what_matters(X, y):
    numbers = X[["idle", "size"]]
    assert SelectFromModel(regressor()).fit(numbers, y).get_support().tolist() == [False, True]


def test_curves_of_rows_and_of_two_predictors(fit, X):
    curves = fit.ice("town", X[:2])
    rows = X.loc[curves["row"]].assign(town=curves["value"].to_numpy())
    assert curves["mean"].to_numpy() == pytest.approx(fit.predict(rows))
    point = fit.partial_dependence("size", by="town").iloc[20]
    same = X.assign(size=point["value"], town=point["by_value"])
    assert point["mean"] == pytest.approx(fit.predict(same).mean())


def test_effects_among_the_treated_and_by_level(X, y):
    X["drug"] = np.arange(ROWS) % 2
    model = regressor(treatment="drug").fit(X, y + X["drug"])
    found = model.effects(X, among="treated", by=thirds("a", "b", "b"), draws=True)
    assert found.rows.index.equals(X.index[1::2])
    assert found.rows["propensity"].between(0.2, 0.8).all()
    assert found.by["rows"].to_dict() == {"a": 15, "b": 30}
    gaps = found.draws["average[b]"] - found.draws["average[a]"]
    assert gaps.mean() == pytest.approx(found.differences.loc[("b", "a"), "mean"])
    assert found.row_draws.mean(axis=(0, 1)) == pytest.approx(found.rows["mean"].to_numpy())
    assert list(model.effects(by="town").by.index) == ["Bath", "Ely", "Wells"]


def test_the_effect_between_two_dates(X, y):
    days = pd.DataFrame({"day": pd.date_range("2024-01-01", periods=ROWS)})
    found = regressor().fit(days, y.to_numpy())
    effect = found.effects(treatment="day", from_="2024-01-05", to=pd.Timestamp("2024-03-20"))
    assert effect.average["mean"] == pytest.approx(4, abs=0.3)


def test_the_report_takes_a_title_and_predictors(fit, tmp_path):
    page = fit.report(tmp_path / "a.html", title="Sizes", predictors=["town"]).read_text("utf-8")
    assert "<h1>Sizes" in page and "<figcaption>town" in page and "<figcaption>size" not in page
