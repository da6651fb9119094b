# What commit 5d5ba32 offers, without the bodies. A method's name gives the
# package of its generic, the generic and the class.
# nolint start: object_name_linter.
list(
  exports = list(
    cross_validate = function(
      fit,
      folds = 5,
      level = 0.95,
      quiet = FALSE,
      leave_out = NULL
    ) {
      NULL
    },
    ctmcmc = function(
      formula,
      data = NULL,
      ...,
      x = NULL,
      y = NULL,
      family = NULL,
      weights = NULL,
      offset = NULL,
      group = NULL,
      treatment = NULL,
      propensity = NULL,
      exposure = NULL,
      trials = NULL,
      trees = NULL,
      variance_trees = NULL,
      monotone = NULL,
      chains = NULL,
      draws = NULL,
      warmup = NULL,
      thin = NULL,
      seed = NULL,
      until_converged = FALSE,
      time_limit = NULL,
      target_ess = NULL,
      target_rhat = NULL,
      threads = NULL,
      plugins = NULL,
      quiet = FALSE,
      group_slope = NULL,
      linear = NULL,
      soft = FALSE,
      linear_leaves = NULL,
      subset = NULL,
      na.action = NULL
    ) {
      NULL
    },
    ctmcmc_for_parsnip = function(
      formula,
      data,
      weights = NULL,
      outcome_range = NULL,
      quiet = TRUE,
      ...
    ) {
      NULL
    },
    draws = function(
      fit,
      of = c("parameters", "mean", "observations", "log_lik", "link"),
      newdata = NULL,
      ...,
      forest = NULL,
      of_class = NULL
    ) {
      NULL
    },
    estimates = function(fit, level = 0.95) NULL,
    evaluate = function(fit, newdata, level = 0.95, ..., at = NULL) NULL,
    explain = function(
      fit,
      newdata = NULL,
      intervals = FALSE,
      level = 0.95,
      ...,
      forest = NULL,
      of_class = NULL
    ) {
      NULL
    },
    group_effects = function(fit, level = 0.95) NULL,
    ice = function(
      fit,
      variable,
      newdata = NULL,
      level = 0.95,
      ...,
      forest = NULL,
      of_class = NULL
    ) {
      NULL
    },
    importance = function(fit, level = 0.95, forest = NULL) NULL,
    interactions = function(fit, top = 5, level = 0.95, forest = NULL) NULL,
    intercepts = function(fit, level = 0.95) NULL,
    partial_dependence = function(
      fit,
      variable,
      level = 0.95,
      forest = NULL,
      of_class = NULL,
      by = NULL,
      at = NULL,
      restricted_mean = NULL,
      median = FALSE,
      cause = NULL
    ) {
      NULL
    },
    report = function(
      fit,
      file = tempfile("report", fileext = ".html"),
      newdata = NULL,
      ...,
      open = interactive(),
      title = NULL,
      predictors = NULL
    ) {
      NULL
    },
    resume = function(
      fit,
      draws = NULL,
      until_converged = is.null(draws),
      time_limit = NULL,
      target_ess = NULL,
      target_rhat = NULL,
      threads = NULL,
      quiet = FALSE
    ) {
      NULL
    },
    score = function(fit, newdata, level = 0.95, ..., at = NULL) NULL,
    SL.ctmcmc = function(
      Y,
      X,
      newX = X,
      family = stats::gaussian(),
      obsWeights = NULL,
      id = NULL,
      quiet = TRUE,
      ...
    ) {
      NULL
    },
    survival_curve = function(
      fit,
      newdata = NULL,
      times = NULL,
      level = 0.95,
      ...,
      cause = NULL
    ) {
      NULL
    },
    thin = function(fit, draws, quiet = FALSE) NULL,
    write_run = function(fit, folder) NULL
  ),
  methods = list(
    `base as.array ctmcmc` = function(x, ...) NULL,
    `base as.data.frame ctmcmc` = function(x, ...) NULL,
    `base as.data.frame ctmcmc_effects` = function(x, ...) NULL,
    `base as.data.frame ctmcmc_explanation` = function(x, ...) NULL,
    `base as.data.frame ctmcmc_explanations` = function(x, ...) NULL,
    `base as.data.frame ctmcmc_summary` = function(x, ...) NULL,
    `stats confint ctmcmc` = function(object, parm = NULL, level = 0.95, ...) {
      NULL
    },
    `stats effects ctmcmc` = function(
      object,
      newdata = NULL,
      treatment = NULL,
      treated = NULL,
      level = 0.95,
      ...,
      of_class = NULL,
      from = NULL,
      to = NULL,
      among = c("all", "treated", "untreated"),
      by = NULL,
      draws = FALSE,
      at = NULL,
      restricted_mean = NULL,
      cause = NULL
    ) {
      NULL
    },
    `stats fitted ctmcmc` = function(object, ...) NULL,
    `stats model.frame ctmcmc` = function(formula, ...) NULL,
    `stats nobs ctmcmc` = function(object, ...) NULL,
    `base plot ctmcmc` = function(x, type = c("trace", "fit"), ...) NULL,
    `base plot ctmcmc_dependence` = function(x, ...) NULL,
    `base plot ctmcmc_effects` = function(x, ...) NULL,
    `base plot ctmcmc_ice` = function(x, ...) NULL,
    `base plot ctmcmc_importance` = function(x, top = 20, ...) NULL,
    `stats predict SL.ctmcmc` = function(object, newdata, ...) NULL,
    `stats predict ctmcmc` = function(
      object,
      newdata = NULL,
      type = NULL,
      interval = c("none", "credible", "prediction"),
      level = 0.95,
      ...,
      quantiles = NULL,
      forest = NULL,
      of_class = NULL,
      times = NULL,
      restricted_mean = NULL
    ) {
      NULL
    },
    `base print ctmcmc` = function(x, ...) NULL,
    `base print ctmcmc_effects` = function(x, digits = 3, ...) NULL,
    `base print ctmcmc_explanation` = function(x, digits = 3, ...) NULL,
    `base print ctmcmc_summary` = function(x, digits = 3, ...) NULL,
    `stats residuals ctmcmc` = function(object, ...) NULL,
    `stats sigma ctmcmc` = function(object, ...) NULL,
    `stats simulate ctmcmc` = function(
      object,
      nsim = 1,
      seed = NULL,
      newdata = NULL,
      ...
    ) {
      NULL
    },
    `base summary ctmcmc` = function(object, ...) NULL,
    `stats terms ctmcmc` = function(x, ...) NULL,
    `stats update ctmcmc` = function(object, ...) NULL,
    `stats weights ctmcmc` = function(object, ...) NULL,
    `bayesplot pp_check ctmcmc` = function(
      object,
      fun = NULL,
      ndraws = 50,
      ...
    ) {
      NULL
    },
    `coda thin ctmcmc` = function(fit, draws, quiet = FALSE) NULL,
    `dplyr explain ctmcmc` = function(
      fit,
      newdata = NULL,
      intervals = FALSE,
      level = 0.95,
      ...,
      forest = NULL,
      of_class = NULL
    ) {
      NULL
    },
    `generics augment ctmcmc` = function(
      x,
      data = NULL,
      newdata = NULL,
      interval = c("none", "credible", "prediction"),
      conf.level = 0.95,
      ...
    ) {
      NULL
    },
    `generics evaluate ctmcmc` = function(
      fit,
      newdata,
      level = 0.95,
      ...,
      at = NULL
    ) {
      NULL
    },
    `generics explain ctmcmc` = function(
      fit,
      newdata = NULL,
      intervals = FALSE,
      level = 0.95,
      ...,
      forest = NULL,
      of_class = NULL
    ) {
      NULL
    },
    `generics glance ctmcmc` = function(x, ...) NULL,
    `generics tidy ctmcmc` = function(
      x,
      conf.int = TRUE,
      conf.level = 0.95,
      ...
    ) {
      NULL
    },
    `insight find_formula ctmcmc` = function(x, ...) NULL,
    `insight get_data ctmcmc` = function(x, ...) NULL,
    `insight get_parameters ctmcmc` = function(x, ...) NULL,
    `loo loo ctmcmc` = function(x, ..., r_eff = NULL, save_psis = FALSE) NULL,
    `marginaleffects get_coef ctmcmc` = function(model, ...) NULL,
    `marginaleffects get_predict ctmcmc` = function(
      model,
      newdata = NULL,
      type = NULL,
      ...
    ) {
      NULL
    },
    `marginaleffects get_vcov ctmcmc` = function(model, ...) NULL,
    `posterior as_draws ctmcmc` = function(x, ...) NULL,
    `posterior as_draws_array ctmcmc` = function(x, ...) NULL,
    `posterior as_draws_df ctmcmc` = function(x, ...) NULL,
    `posterior as_draws_list ctmcmc` = function(x, ...) NULL,
    `posterior as_draws_matrix ctmcmc` = function(x, ...) NULL,
    `posterior as_draws_rvars ctmcmc` = function(x, ...) NULL,
    `rstantools log_lik ctmcmc` = function(
      object,
      newdata = NULL,
      ndraws = NULL,
      ...
    ) {
      NULL
    },
    `rstantools posterior_epred ctmcmc` = function(
      object,
      newdata = NULL,
      ndraws = NULL,
      ...
    ) {
      NULL
    },
    `rstantools posterior_linpred ctmcmc` = function(
      object,
      transform = FALSE,
      newdata = NULL,
      ndraws = NULL,
      ...
    ) {
      NULL
    },
    `rstantools posterior_predict ctmcmc` = function(
      object,
      newdata = NULL,
      ndraws = NULL,
      ...
    ) {
      NULL
    },
    `shapviz shapviz ctmcmc_explanation` = function(object, ...) NULL,
    `shapviz shapviz ctmcmc_explanations` = function(object, ...) NULL
  )
)
# nolint end
