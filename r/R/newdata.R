# New rows, worked out as the training rows were.

outcome_roles <- c("response", "event", "entry")

# `given` holds vectors for roles, and `y` for the response. Roles in `unused`
# are left out. The engine refuses rows that lack a column which it needs.
new_rows <- function(fit, newdata, given, unused = outcome_roles) {
  require_fit(fit)
  design <- fit$design
  roles <- design$roles[setdiff(names(design$roles), unused)]
  if (identical(roles$trials$argument, "weights")) {
    names(given)[names(given) == "weights"] <- "trials"
  }
  refuse_unknown(
    given,
    c(
      intersect(names(roles), role_arguments),
      if (!is.null(roles$response)) "y"
    )
  )
  if (is.null(newdata)) {
    if (length(given) > 0) {
      refuse("`", names(given)[1], "` needs `newdata`")
    }
    return(training_rows(design))
  }
  data <- as_rows(newdata, "newdata")
  if (
    is.matrix(newdata) &&
      is.null(colnames(newdata)) &&
      length(data) != design$width
  ) {
    refuse(
      "`newdata` has ",
      length(data),
      " unnamed columns, but the training rows had ",
      design$width
    )
  }
  columns <- c(
    lapply(design$predictors, new_predictor, data, design),
    unname(Map(
      new_role,
      roles,
      names(roles),
      list(data),
      list(given),
      list(design)
    ))
  )
  columns <- with_successes(do.call(c, columns), roles)
  rows <- table_of(columns, nrow(data), "`newdata`", design)
  c(rows, list(row_names = row_names(data)))
}

new_predictor <- function(source, data, design) {
  value <- value_in(source, data)
  if (is.null(value)) {
    return(list())
  }
  columns <- columns_in(value, source$name, nrow(data))
  if (!setequal(names(columns), source$columns)) {
    refuse(
      quoted(source$name),
      " has other columns in `newdata` than in training"
    )
  }
  Map(
    if (source$name %in% design$roles$group$further) {
      conform_levels
    } else {
      conform
    },
    columns,
    design$columns[names(columns)],
    names(columns)
  )
}

new_role <- function(source, role, data, given, design) {
  if (role %in% role_arguments && !is.null(given[[role]])) {
    source[c("part", "expression")] <- NULL
    source$value <- given[[role]]
  } else {
    of_response <- role == "response" || !is.null(source$part)
    source$value <- (if (of_response) usable(given[["y"]], "y")) %||%
      source$constant %||%
      value_in(source, data)
  }
  if (is.null(source$value)) {
    require_optional(source, role)
    return(list())
  }
  column <- role_column(source, role, nrow(data))
  Map(
    if (role %in% level_roles) conform_levels else conform,
    column,
    design$columns[source$name],
    source$name
  )
}

require_optional <- function(source, role) {
  if (role %in% c("response", "offset", "treatment", "propensity")) {
    refuse(
      "the new rows need their ",
      role,
      "; give it as `",
      if (role == "response") "y" else role,
      "`",
      if (!is.null(source$needs) && is.null(source$borrowed)) {
        paste0(", or put ", quoted(source$needs), " in `newdata`")
      }
    )
  }
}

# The mean response does not depend on weights, so none need be given for it.
unweighted <- function(rows, fit) {
  name <- fit$design$roles$weights$name
  if (!is.null(name)) {
    rows$columns[[name]] <- rep(1, rows$count)
  }
  rows
}
