# Methods for the generics of posterior and bayesplot. NAMESPACE registers each
# when its package is loaded.

to_draws_array <- function(x, ...) {
  drawn <- read_draws(x, ...)
  converted <- posterior::as_draws_array(by_chain(drawn))
  if (is.null(drawn$log_weight)) {
    return(converted)
  }
  warn_of_weights("posterior::resample_draws() heeds them")
  posterior::weight_draws(converted, drawn$log_weight, log = TRUE)
}

to_draws_df <- function(x, ...) {
  posterior::as_draws_df(to_draws_array(x, ...))
}

to_draws_list <- function(x, ...) {
  posterior::as_draws_list(to_draws_array(x, ...))
}

to_draws_matrix <- function(x, ...) {
  posterior::as_draws_matrix(to_draws_array(x, ...))
}

to_draws_rvars <- function(x, ...) {
  posterior::as_draws_rvars(to_draws_array(x, ...))
}

predictive_check <- function(object, fun = NULL, ndraws = 50, ...) {
  if (length(censored(object)) > 0) {
    refuse(
      "censored times cannot be set against new ones as they are; use draws() ",
      "with bayesplot::ppc_km_overlay()"
    )
  }
  drawn <- resampled(read_draws(object, "observations"), ndraws)
  rows <- counted(object)
  if (length(unique(drawn$cases[rows])) > 1) {
    caution(
      "this check counts each row once, whatever its weight; write the cases ",
      "out as rows, or see the model checks in summary()"
    )
  }
  fun <- fun %||%
    if (length(object$classes) > 0) {
      bayesplot::ppc_bars
    } else {
      bayesplot::ppc_dens_overlay
    }
  fun(
    coded_responses(object)[rows],
    unname(drawn$values[, rows, drop = FALSE]),
    ...
  )
}
