"""What commit 6ebc377 offers, without the bodies. A default of ... is one that is made anew."""


class Estimator:
    def fit(self, X, y, sample_weight=None):
        ...

    def resume(self, draws=0, *, until_converged=False, time_limit=None):
        ...

    def predict_table(
        self,
        X=None,
        *,
        level=0.95,
        quantiles=(),
        sample_weight=None,
        forest=None,
        times=(),
        restricted_mean=None,
    ):
        ...

    def evaluate(self, X, y, sample_weight=None, *, level=0.95, at=None):
        ...

    def loo(self):
        ...

    def summary(self):
        ...

    def effects(
        self,
        X=None,
        *,
        treatment=None,
        treated=None,
        level=0.95,
        sample_weight=None,
        of_class=None,
        from_=None,
        to=None,
        among="all",
        by=None,
        draws=False,
        at=None,
        restricted_mean=None,
        cause=None,
    ):
        ...

    def importance(self, *, level=0.95, forest=None):
        ...

    def interactions(self, top=5, *, level=0.95, forest=None):
        ...

    def explain(self, X=None, *, intervals=False, level=0.95, forest=None, of_class=None):
        ...

    def group_intercepts(self, *, level=0.95):
        ...

    def group_effects(self, *, level=0.95):
        ...

    def estimates(self, *, level=0.95):
        ...

    def partial_dependence(
        self,
        variable,
        *,
        level=0.95,
        forest=None,
        by=None,
        of_class=None,
        at=None,
        restricted_mean=None,
        median=False,
        cause=None,
    ):
        ...

    def ice(self, variable, X=None, *, level=0.95, forest=None, of_class=None):
        ...

    def parameter_draws(self):
        ...

    def mean_draws(self, X=None, *, forest=None):
        ...

    def predictive_draws(self, X=None, *, sample_weight=None):
        ...

    def log_likelihood_draws(self):
        ...

    def to_xarray(self, *, rows=True):
        ...

    def report(self, path, X=None, y=None, sample_weight=None, *, title=None, predictors=()):
        ...

    def save_run(self, folder):
        ...


class CtmcmcClassifier(Estimator):
    def __init__(
        self,
        *,
        family=None,
        levels=None,
        soft=False,
        linear_leaves=None,
        trees=200,
        monotone=None,
        interaction_order=None,
        group=None,
        group_slope=None,
        linear=None,
        treatment=None,
        treated=None,
        propensity=None,
        offset=None,
        chains=4,
        draws=1000,
        warmup=None,
        thin=None,
        until_converged=False,
        target_ess=None,
        target_rhat=None,
        time_limit=None,
        settings=None,
        plugins=None,
        random_state=None,
        n_jobs=-1,
        verbose=True,
    ):
        ...

    def predict(self, X):
        ...

    def predict_proba(self, X):
        ...

    def predictive_draws(self, X=None, *, sample_weight=None):
        ...


class CtmcmcRegressor(Estimator):
    def __init__(
        self,
        *,
        family=None,
        exposure=None,
        trials=None,
        event=None,
        entry=None,
        variance_trees=None,
        soft=False,
        linear_leaves=None,
        trees=200,
        monotone=None,
        interaction_order=None,
        group=None,
        group_slope=None,
        linear=None,
        treatment=None,
        treated=None,
        propensity=None,
        offset=None,
        chains=4,
        draws=1000,
        warmup=None,
        thin=None,
        until_converged=False,
        target_ess=None,
        target_rhat=None,
        time_limit=None,
        settings=None,
        plugins=None,
        random_state=None,
        n_jobs=-1,
        verbose=True,
    ):
        ...

    def predict(self, X, return_std=False):
        ...

    def predict_interval(self, X, *, level=0.95, kind="credible", sample_weight=None):
        ...

    def survival_curve(self, X=None, y=None, *, times=(), level=0.95, cause=None):
        ...

    def score(self, X, y, sample_weight=None):
        ...


class Effects:
    def __init__(
        self,
        rows,
        average,
        subgroups,
        assumptions,
        by=...,
        differences=...,
        draws=None,
        row_draws=None,
        restricted_mean=None,
    ):
        ...


class Explanation:
    def to_shap(self):
        ...

    def __init__(self, values, base, data, lower=None, upper=None):
        ...


class LeaveOneOut:
    def __init__(self, elpd_loo, se_elpd_loo, p_loo, high_k, pointwise):
        ...


class Summary:
    def __init__(
        self,
        model,
        converged,
        verdict,
        reliability,
        remedy,
        checks,
        parameters,
        model_checks,
        thinned=False,
    ):
        ...


def thin(fit, draws):
    ...
