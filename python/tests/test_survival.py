import numpy as np
import pytest
from tiny import ROWS, noise, regressor


def test_curves_effects_and_scores(X):
    X["drug"] = np.arange(ROWS) % 2
    time = np.exp(1 + X["drug"] + noise(0.3))
    X["died"] = time < 9
    y = np.minimum(time, 9)
    fit = regressor(event="died").fit(X, y)

    def chances(drug):
        return fit.predict_table(X.assign(drug=drug), times=[4])["s[4]"]

    gain = fit.effects(treatment="drug", at=4).rows["mean"]
    assert gain.to_numpy() == pytest.approx((chances(1) - chances(0)).to_numpy())
    assert fit.partial_dependence("drug", at=4)["mean"][1] == pytest.approx(chances(1).mean())
    assert fit.effects(treatment="drug").restricted_mean == 9
    assert fit.predict_table(restricted_mean=0.5)["mean"].to_numpy() == pytest.approx(0.5, rel=0.01)
    assert fit.survival_curve(times=[4]).loc[4, "kaplan_meier"] == pytest.approx((y > 4).mean())
    errors = (y > 4) - fit.predict_table(times=[4])["s[4]"]
    assert fit.evaluate(X, y, at=4)["brier"] == pytest.approx((errors**2).mean())


def structured(events, times):
    return np.rec.fromarrays([events, times], names="status,time")


def test_y_may_be_that_of_scikit_survival(X):
    time = np.exp(1 + X["size"] + noise(0.3))
    seen = (time < 6).to_numpy()
    y = structured(seen, np.minimum(time, 6))
    fit = regressor(family="mixture-survival").fit(X, y)
    same = regressor(family="mixture-survival", event="e").fit(X.assign(e=seen), y["time"])
    assert fit.predict(X) == pytest.approx(same.predict(X))
    assert fit.score(X, y) == pytest.approx(same.score(X.assign(e=seen), y["time"]))
    with pytest.raises(ValueError, match="first the event"):
        regressor().fit(X, structured(time, seen))
    for other in same, regressor(family="hazard:event=e"):
        with pytest.raises(ValueError, match="not both"):
            other.fit(X.assign(e=seen), y)


def test_competing_causes_and_delayed_entry(X):
    time = np.exp(1 + noise(0.3))
    X["start"] = time / 4
    cause = np.where(np.arange(ROWS) % 5 == 0, 0, np.where(X["size"] > 0.5, 2, 1))
    fit = regressor(entry="start").fit(X, structured(cause, time))
    table = fit.predict_table(X.drop(columns="start").iloc[[0, -1]], times=[4])
    first, second = table["incidence[4][1]"], table["incidence[4][2]"]
    assert (first > second).tolist() == [True, False]
    assert (first + second + table["s[4]"]).to_numpy() == pytest.approx(1)
    assert fit.effects(treatment="size", from_=0, to=1, at=4, cause=2).average["lower"] > 0
    curve = fit.survival_curve(times=[4], cause=2)
    assert curve["mean"][4] == pytest.approx(curve["kaplan_meier"][4], abs=0.1)
