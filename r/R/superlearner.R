# A learner for SuperLearner, which sets these names.

# nolint start: object_name_linter.
SL.ctmcmc <- function(
  Y,
  X,
  newX = X,
  family = stats::gaussian(),
  obsWeights = NULL,
  id = NULL,
  quiet = TRUE,
  ...
) {
  # nolint end
  # These weights are relative, and must not pass for more rows than there are.
  .weights <- if (length(unique(obsWeights)) > 1) {
    obsWeights / mean(obsWeights[obsWeights != 0])
  }
  fit <- ctmcmc(
    x = X,
    y = Y,
    family = family,
    weights = .weights,
    quiet = quiet,
    ...
  )
  learner <- structure(list(object = fit), class = "SL.ctmcmc")
  list(pred = predict(learner, newX), fit = learner)
}

predict.SL.ctmcmc <- function(object, newdata, ...) {
  unname(predict(object$object, newdata, type = "mean"))
}
