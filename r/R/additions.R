# The terms beside the trees: further groupings, random slopes and a line.

# Whether a value of `group` names several columns, and is not a group for each
# row.
names_groups <- function(value, data) {
  is.character(value) &&
    length(value) > 1 &&
    length(value) != NROW(data) &&
    all(value %in% names(data))
}

# c(school = "age") or "school=age", as pairs of a group and a column.
slope_pairs <- function(group_slope) {
  if (is.null(group_slope)) {
    return(NULL)
  }
  groups <- names(group_slope) %||% character(length(group_slope))
  pairs <- if (is.character(group_slope)) {
    Map(
      function(group, column) {
        if (nzchar(group)) c(group, column) else trimws(sides_of(column))
      },
      groups,
      group_slope
    )
  }
  if (length(pairs) == 0 || any(lengths(pairs) != 2)) {
    refuse("`group_slope` takes names, as in c(school = \"age\")")
  }
  unname(pairs)
}

sides_of <- function(text) {
  regmatches(text, regexpr("=", text), invert = TRUE)[[1]]
}

# The model, with those of the terms' columns that its formula leaves out.
with_term_columns <- function(model, roles, slopes, lines, data) {
  for (argument in names(lines)) {
    if (!is.character(lines[[argument]] %||% "")) {
      refuse(
        "`",
        argument,
        "` takes the names of columns, as in c(\"age\", \"dose\")"
      )
    }
  }
  named <- c(
    list(group = roles$group$further, group_slope = unlist(slopes)),
    lines
  )
  for (argument in names(named)) {
    sources <- c(model$predictors, roles, list(model$response))
    known <- unlist(lapply(sources, `[[`, "name"))
    model$predictors <- c(
      model$predictors,
      lapply(setdiff(named[[argument]], known), column_source, argument, data)
    )
  }
  model
}

estimates <- function(fit, level = 0.95) {
  ask_fit(fit, "terms", list(level = level))$parameters
}

group_effects <- function(fit, level = 0.95) {
  table <- ask_fit(fit, "terms", list(level = level))$group_effects
  if (nrow(table) == 0) {
    refuse("only a fit with `group` or `group_slope` has effects of groups")
  }
  table
}
