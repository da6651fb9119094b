# What marginaleffects asks of a model, itself and through insight. NAMESPACE
# registers each method when its package is loaded.

register_with_marginaleffects <- function() {
  known <- getOption("marginaleffects_model_classes")
  options(marginaleffects_model_classes = union(known, "ctmcmc"))
}

# Its intervals come from the draws, and not from the delta method.
no_coefficients <- function(model, ...) {
  NULL
}

# hypotheses() asks insight for these, and would get a table of nothing.
refuse_coefficients <- function(x, ...) {
  refuse(
    "a fit has no coefficients to test; give `hypothesis` to ",
    "avg_predictions() or avg_comparisons(), or see estimates()"
  )
}

insight_formula <- function(x, ...) {
  sources <- c(x$design$roles, x$design$predictors)
  groups <- Filter(function(source) source$name %in% group_names(x), sources)
  variables <- lapply(groups, function(source) source$needs %||% source$name)
  random <- lapply(unique(unlist(variables)), function(name) {
    stats::as.formula(call("~", call("|", 1, as.name(name))), baseenv())
  })
  parts <- list(conditional = fixed_formula(x))
  parts$random <- if (length(random) == 1) random[[1]] else random
  structure(Filter(length, parts), class = c("insight_formula", "list"))
}

# The rows go class after class, and the draws across.
predictions_with_draws <- function(model, newdata = NULL, type = NULL, ...) {
  kinds <- c(response = "mean", link = "link", prediction = "observations")
  type <- one_of(type %||% "response", names(kinds))
  if (type == "prediction" && has_several_classes(model)) {
    refuse(
      "several classes have no `type` 'prediction', as they are no numbers"
    )
  }
  rows <- as.data.frame(newdata %||% training_data(model))
  given <- list(...)
  # marginaleffects may hide warnings, so these do not count as given.
  before <- ls(said)
  on.exit(rm(list = setdiff(ls(said), before), envir = said))
  drawn <- resampled(do.call(
    read_draws,
    c(
      list(model, kinds[[type]], rows),
      if (type == "prediction") list(.seed = new_seeds()),
      role_columns(model, rows),
      given[intersect(names(given), c("forest", "of_class"))]
    )
  ))
  values <- unname(drawn$values)
  table <- data.frame(
    rowid = rows[["rowid"]] %||% seq_len(nrow(rows)),
    estimate = apply(values, 2, stats::median)
  )
  if (drawn$by_class) {
    classes <- class_labels(model)
    table$group <- factor(rep(classes, each = nrow(rows)), classes)
  }
  structure(table, posterior_draws = t(values))
}
