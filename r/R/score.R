# How well a model predicts rows that it has not seen.

score <- function(fit, newdata, level = 0.95, ..., at = NULL) {
  rows <- new_rows(fit, newdata, named_arguments(...), unused = NULL)
  ask_fit(fit, "score", list(level = level, at = at), rows = rows)$scores
}

# Python's estimators know it by this name too.
evaluate <- score

cross_validate <- function(
  fit,
  folds = 5,
  level = 0.95,
  quiet = FALSE,
  leave_out = NULL
) {
  require_fit(fit)
  require_flag(quiet)
  keys <- c(
    fit$request,
    fit$engine,
    list(folds = folds, level = level, leave_out = leave_out)
  )
  scores <- ask(
    "cross_validate",
    keys,
    rows = training_rows(fit$design),
    quiet = quiet
  )$scores
  rownames(scores) <- c(seq_len(nrow(scores) - 1), "all")
  scores
}
