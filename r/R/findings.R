# Which variables matter, and how.

importance <- function(fit, level = 0.95, forest = NULL) {
  table <- ask_fit(
    fit,
    "importance",
    list(level = level, forest = forest)
  )$importance
  table$activity <- table$share
  structure(table, class = c("ctmcmc_importance", "data.frame"))
}

interactions <- function(fit, top = 5, level = 0.95, forest = NULL) {
  ask_fit(
    fit,
    "interactions",
    list(top = top, level = level, forest = forest)
  )$interactions
}

intercepts <- function(fit, level = 0.95) {
  require_fit(fit)
  if (is.null(fit$design$roles$group)) {
    refuse("only a fit with `group` has random intercepts")
  }
  ask_fit(fit, "terms", list(level = level))$groups
}

partial_dependence <- function(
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
  require_fit(fit)
  keys <- list(
    variable = free_column(fit$design, variable, "variable"),
    by = if (!is.null(by)) free_column(fit$design, by, "by"),
    at = at,
    restricted_mean = restricted_mean,
    median = median,
    cause = cause,
    level = level,
    forest = forest,
    class = of_class
  )
  table <- ask_fit(fit, "dependence", keys)$dependence
  table <- decoded(table, fit, variable)
  table <- table[order(table$value), ]
  if (!is.null(by)) {
    table <- decoded(table, fit, by, "by_")
    table <- table[order(table$by_value), ]
  }
  if (!is.null(table[["class"]])) {
    table <- table[order(match(table$class, fit$classes[class_order(fit)])), ]
    table$class <- as_classes(table$class, fit$design)
  }
  rownames(table) <- NULL
  structure(
    table,
    variable = variable,
    by = by,
    class = c("ctmcmc_dependence", "data.frame")
  )
}

ice <- function(
  fit,
  variable,
  newdata = NULL,
  level = 0.95,
  ...,
  forest = NULL,
  of_class = NULL
) {
  rows <- new_rows(fit, newdata, named_arguments(...))
  keys <- list(
    variable = free_column(fit$design, variable, "variable"),
    level = level,
    forest = forest,
    class = of_class
  )
  table <- decoded(ask_fit(fit, "ice", keys, rows = rows)$ice, fit, variable)
  table <- table[order(table$row, table$value), ]
  rownames(table) <- NULL
  structure(table, variable = variable, class = c("ctmcmc_ice", "data.frame"))
}

# A curve whose value and label have become what the variable held.
decoded <- function(curve, fit, variable, prefix = "") {
  value <- paste0(prefix, "value")
  label <- paste0(prefix, "label")
  # An estimated propensity is a predictor that the data did not have.
  curve[[value]] <- decode(
    curve[[value]],
    curve[[label]],
    fit$design$columns[[variable]] %||% numeric(),
    isTRUE(fit$design$typed)
  )
  curve[[label]] <- NULL
  curve
}
