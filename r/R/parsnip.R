# An engine for parsnip's bart().

register_with_parsnip <- function() {
  if (isNamespaceLoaded("parsnip")) {
    add_parsnip_engine()
  }
  setHook(packageEvent("parsnip", "onLoad"), add_parsnip_engine)
}

# The arguments of bart(), with their names here and the ranges to tune them
# over. Those of dials reach 0, which is no prior.
parsnip_arguments <- list(
  trees = list("trees", c(20L, 400L)),
  prior_terminal_node_coef = list("split_base", c(0.5, 0.95)),
  prior_terminal_node_expo = list("split_power", c(1, 3)),
  prior_outcome_range = list("outcome_range", c(0.5, 5))
)

add_parsnip_engine <- function(...) {
  if ("ctmcmc" %in% parsnip::get_from_env("bart")$engine) {
    return()
  }
  add_parsnip_mode(
    "regression",
    numeric = parsnip_prediction(),
    conf_int = parsnip_interval("credible", parsnip_ends),
    pred_int = parsnip_interval("prediction", parsnip_ends),
    raw = parsnip_prediction()
  )
  add_parsnip_mode(
    "classification",
    class = parsnip_prediction(type = "class"),
    prob = parsnip_prediction(type = "prob", post = parsnip_probabilities),
    conf_int = parsnip_interval("credible", parsnip_class_ends),
    raw = parsnip_prediction()
  )
  for (name in names(parsnip_arguments)) {
    own <- parsnip_arguments[[name]]
    parsnip::set_model_arg(
      "bart",
      "ctmcmc",
      name,
      own[[1]],
      list(pkg = "dials", fun = name, range = own[[2]]),
      has_submodel = FALSE
    )
  }
}

add_parsnip_mode <- function(mode, ...) {
  parsnip::set_model_engine("bart", mode, "ctmcmc")
  parsnip::set_dependency("bart", "ctmcmc", "ctmcmc", mode)
  fitting <- list(
    interface = "formula",
    protect = c("formula", "data", "weights"),
    func = c(pkg = "ctmcmc", fun = "ctmcmc_for_parsnip"),
    defaults = list()
  )
  parsnip::set_fit("bart", mode, "ctmcmc", fitting)
  encoding <- list(
    predictor_indicators = "none",
    compute_intercept = FALSE,
    remove_intercept = FALSE,
    allow_sparse_x = FALSE
  )
  parsnip::set_encoding("bart", mode, "ctmcmc", encoding)
  types <- list(...)
  for (type in names(types)) {
    parsnip::set_pred("bart", mode, "ctmcmc", type, types[[type]])
  }
}

parsnip_prediction <- function(..., post = NULL) {
  list(
    pre = NULL,
    post = post,
    func = c(fun = "predict"),
    args = list(object = quote(object$fit), newdata = quote(new_data), ...)
  )
}

parsnip_interval <- function(interval, post) {
  parsnip_prediction(interval = interval, level = quote(level), post = post)
}

parsnip_ends <- function(table, object) {
  ends <- data.frame(.pred_lower = table$lower, .pred_upper = table$upper)
  if (isTRUE(object$spec$method$pred$conf_int$extras$std_error)) {
    ends$.std_error <- table$sd
  }
  ends
}

# parsnip wants every level, even one that no training row had.
parsnip_probabilities <- function(chances, object) {
  table <- as.data.frame(chances)
  table[setdiff(object$lvl, names(table))] <- 0
  table[object$lvl]
}

parsnip_class_ends <- function(table, object) {
  classes <- object$fit$classes
  ends <- lapply(list(c("lower", "upper"), c("upper", "lower")), function(end) {
    each <- if (has_several_classes(object$fit)) {
      table[paste0(end[1], "[", classes, "]")]
    } else {
      data.frame(1 - table[[end[2]]], table[[end[1]]])
    }
    each <- parsnip_probabilities(stats::setNames(each, classes), object)
    stats::setNames(each, paste0(".pred_", end[1], "_", names(each)))
  })
  do.call(cbind, ends)
}

ctmcmc_for_parsnip <- function(
  formula,
  data,
  weights = NULL,
  outcome_range = NULL,
  quiet = TRUE,
  ...
) {
  # The settings go as values, since parsnip hands them over as quosures.
  settings <- named_arguments(..., weights = weights, quiet = quiet)
  fit_with <- function(...) {
    given <- utils::modifyList(settings, list(...))
    do.call("ctmcmc", c(list(formula, quote(data)), given))
  }
  if (is.null(outcome_range)) {
    return(fit_with())
  }
  if (!is.numeric(outcome_range) || !isTRUE(outcome_range > 0)) {
    refuse("`prior_outcome_range` must be a positive number")
  }
  # The default leaf sd is that of k = 2. The briefest of runs tells what it is.
  brief <- suppressWarnings(fit_with(
    chains = 1,
    warmup = 0,
    draws = 1,
    thin = 1,
    seed = 1,
    until_converged = FALSE,
    time_limit = NULL,
    target_ess = NULL,
    target_rhat = NULL
  ))
  fit_with(leaf_sd = as.double(brief$settings$leaf_sd) * 2 / outcome_range)
}
