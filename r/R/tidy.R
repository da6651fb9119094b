# Methods for tidy(), glance() and augment() of the package generics, which
# broom shares. NAMESPACE registers each when that package is loaded.

# nolint start: object_name_linter.
tidy_parameters <- function(x, conf.int = TRUE, conf.level = 0.95, ...) {
  # nolint end
  require_flag(conf.int)
  table <- estimates(x, conf.level)
  drawn <- read_draws(x)
  squares <- sweep(
    drawn$values[, table$parameter, drop = FALSE],
    2,
    table$mean
  )^2
  tidied <- data.frame(
    term = table$parameter,
    estimate = table$mean,
    std.error = sqrt(c(draw_weights(drawn) %*% squares)),
    conf.low = table$lower,
    conf.high = table$upper
  )
  if (conf.int) tidied else tidied[1:3]
}

glance_at_fit <- function(x, ...) {
  found <- summary(x)
  # A very short run has no checks, and gets a row of NA.
  checks <- found$checks[seq_len(max(1, nrow(found$checks))), ]
  data.frame(
    family = x$family,
    trees = as.integer(x$settings$trees),
    chains = x$chains,
    draws = x$draws,
    sigma = sigma_in(estimates(x)),
    rhat = max(checks$rhat),
    ess = min(checks$ess),
    converged = found$converged,
    usable = x$usable %||% found$converged,
    nobs = nobs(x)
  )
}

augment_rows <- function(
  x,
  data = NULL,
  newdata = NULL,
  interval = c("none", "credible", "prediction"),
  conf.level = 0.95, # nolint: object_name_linter.
  ...
) {
  interval <- one_of(interval, c("none", "credible", "prediction"))
  own <- setdiff(names(formals(predict.ctmcmc)), "...")
  for (name in intersect(names(list(...)), own)) {
    instead <- if (name == "level") "`conf.level`" else "predict()"
    refuse("augment() takes no `", name, "`; use ", instead)
  }
  rows <- if (is.null(newdata)) {
    training_rows_for(x, data)
  } else {
    as_rows(newdata, "newdata")
  }
  predicted <- function(...) predict(x, newdata, level = conf.level, ...)
  added <- if (has_several_classes(x)) {
    if (interval != "none") {
      refuse("several classes have no `interval` here; use predict()")
    }
    class_columns(predicted(type = "prob", ...), x)
  } else {
    asked <- if (interval == "none") "credible" else interval
    found <- number_columns(predicted(interval = asked, ...), interval)
    found$.resid <- residuals_at(x, newdata, found$.fitted, ...)
    found
  }
  rows[names(added)] <- added
  rows
}

training_rows_for <- function(fit, data) {
  own <- padded(training_data(fit), fit)
  rows <- as_rows(data %||% own, "data")
  if (nrow(rows) != nrow(own)) {
    refuse(
      "`data` has ",
      nrow(rows),
      " rows, but the fit has ",
      nrow(own),
      "; give other rows as `newdata`"
    )
  }
  rows
}

class_columns <- function(chances, fit) {
  table <- as.data.frame(chances)
  names(table) <- paste0(".prob_", names(table))
  c(list(.fitted = as_responses(max.col(chances, "first"), fit)), table)
}

# A survival fit predicts the median time, whose credible interval is its own.
number_columns <- function(table, interval) {
  centre <- intersect(c("median", "mean"), names(table))[1]
  stem <- if (centre == "median" && interval == "credible") "median_"
  ends <- table[paste0(stem, c("lower", "upper"))]
  c(
    list(.fitted = table[[centre]]),
    if (interval != "none") stats::setNames(ends, c(".lower", ".upper"))
  )
}

# NULL for new rows that lack their responses.
residuals_at <- function(fit, newdata, expected, ...) {
  if (is.null(newdata)) {
    seen <- padded(departures(fit, 0), fit)
    return(seen - expected)
  }
  design <- fit$design
  sources <- design$roles[c("response", "exposure", "trials")]
  needs <- unlist(lapply(sources, `[[`, "needs"))
  if (!is.null(sources$response$needs) && all(needs %in% colnames(newdata))) {
    fit$design$columns <- new_rows(fit, newdata, list(...), NULL)$columns
    departures(fit, expected)
  }
}
