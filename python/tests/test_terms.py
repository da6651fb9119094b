"""Several groupings, random slopes and a linear term."""

import numpy as np
import pandas as pd
import pytest
import tiny


@pytest.fixture(scope="module")
def pupils():
    random = np.random.default_rng(1)
    rows = np.arange(180)
    X = pd.DataFrame(
        {"school": rows % 6, "room": rows % 12, "age": random.normal(size=180), "x": rows / 180}
    )
    y = X.school + (2 + (X.school - 2.5) / 2) * X.age + 3 * (X.x > 0.5)
    return X, y + random.normal(0, 0.3, 180)


@pytest.fixture(scope="module")
def mixed(pupils):
    terms = dict(group=("school", "room"), group_slope={"school": "age"}, linear=["age"])
    return tiny.regressor(draws=100, **terms).fit(*pupils)


def test_each_term_has_its_parameters_and_effects(mixed):
    estimates = mixed.estimates()
    assert list(estimates.index[1:4]) == ["group_sd", "group_sd[room]", "slope_sd[school=age]"]
    assert estimates.loc["coefficient[age]", "mean"] == pytest.approx(2, abs=0.3)
    assert list(mixed.group_effects().loc["school=age"].index) == list("012345")
    assert list(mixed.group_intercepts().index) == list(range(6))
    assert list(mixed.feature_importances_ > 0.1) == [False, False, True, True]


def test_new_rows_get_the_slope_of_their_group_or_else_the_common_one(mixed):
    rows = pd.DataFrame({"school": 5, "room": 5, "age": [0, 1], "x": 0.2})
    assert np.diff(mixed.predict(rows))[0] == pytest.approx(3.25, abs=0.3)
    assert np.diff(mixed.predict(rows[["age", "x"]]))[0] == pytest.approx(2, abs=0.3)


def test_a_classifier_takes_them_by_position(pupils):
    X, y = pupils
    fit = tiny.classifier(group=[0], linear=[2]).fit(X.to_numpy(), y > y.median())
    assert fit.estimates().loc["coefficient[x2]", "lower"] > 0


def test_a_fit_without_groups_has_no_effects_of_them(fit):
    with pytest.raises(ValueError, match="no `group`"):
        fit.group_effects()
