# Methods for the generics of rstantools, whose draws must have equal weights.
# NAMESPACE registers each when that package is loaded.

equal_draws <- function(fit, of, newdata, ndraws, ...) {
  draw_array(resampled(read_draws(fit, of, newdata, ...), ndraws), fit)
}

# The expected value of a new observation is a count, and not a rate.
expected_draws <- function(object, newdata = NULL, ndraws = NULL, ...) {
  means <- equal_draws(object, "mean", newdata, ndraws, ...)
  given <- named_arguments(...)
  if (!is.null(given[["forest"]])) {
    refuse("a `forest` has no expected value; use posterior_linpred()")
  }
  rows <- new_rows(object, newdata, given[names(given) != "of_class"])
  sweep(means, 2, sizes_of(object$design, rows$columns), `*`)
}

link_draws <- function(
  object,
  transform = FALSE,
  newdata = NULL,
  ndraws = NULL,
  ...
) {
  require_flag(transform)
  equal_draws(object, if (transform) "mean" else "link", newdata, ndraws, ...)
}

predictive_draws <- function(object, newdata = NULL, ndraws = NULL, ...) {
  equal_draws(object, "observations", newdata, ndraws, ..., .seed = new_seeds())
}

log_lik_draws <- function(object, newdata = NULL, ndraws = NULL, ...) {
  equal_draws(object, "log_lik", newdata, ndraws, ...)
}
