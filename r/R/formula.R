# The response, predictors and offset that a formula, or x and y, describe.

formula_model <- function(formula, data, roles) {
  if (length(formula) != 3) {
    refuse("`formula` needs a response, as in y ~ x")
  }
  taken <- c(
    setdiff(taken_columns(roles), all.vars(formula)),
    grouping_variables(formula[[3]])
  )
  scope <- environment(formula)
  # R warns obscurely of a variable that is taken out of the dot but not in it.
  terms <- suppressWarnings(stats::terms(
    formula,
    data = data[setdiff(names(data), taken)]
  ))
  variables <- as.list(attr(terms, "variables"))[-1]
  used <- if (length(attr(terms, "factors")) > 0) {
    rowSums(attr(terms, "factors")) > 0
  } else {
    FALSE
  }
  lapply(variables[used], refuse_special)
  # A slip in the name of a variable to leave out must not keep that one in.
  lapply(variables, require_variables, data, scope)
  barred <- used & vapply(variables, is_bar, NA)
  require_bars_alone(terms, barred)
  bars <- do.call(c, lapply(variables[barred], bar_terms, data, scope))
  offsets <- lapply(variables[attr(terms, "offset")], `[[`, 2)
  list(
    formula = stats::formula(terms),
    response = source_of(variables[[1]], data, scope),
    predictors = with_bar_columns(
      lapply(variables[used & !barred], source_of, data, scope),
      bars
    ),
    bars = bars,
    offset = if (length(offsets) > 0) {
      source_of(Reduce(plus, offsets), data, scope)
    }
  )
}

# The columns that have another role, and so are not among "all the rest". What
# a propensity is worked out from is a confounder, and must stay.
taken_columns <- function(roles) {
  roles <- Filter(function(source) is.null(source$borrowed), roles)
  needs <- lapply(roles[names(roles) %in% level_roles], `[[`, "needs")
  unlist(c(lapply(roles, `[[`, "name"), needs[lengths(needs) == 1]))
}

plus <- function(left, right) {
  call("+", left, right)
}

require_variables <- function(variable, data, scope) {
  name <- label_of(variable)
  if (is.name(variable) && !name %in% names(data)) {
    value <- get0(name, scope)
    if (is.null(value) || is.function(value)) {
      refuse(
        "`formula` names ",
        quoted(name),
        ", which is not a column of `data`"
      )
    }
  }
}

# Terms that mean something to other packages, and would pass for predictors.
refuse_special <- function(variable) {
  if (!is.call(variable)) {
    return()
  }
  remedy <- switch(
    sub("^frailty\\..*", "frailty", sub(".*::", "", label_of(variable[[1]]))),
    Error = ,
    cluster = ,
    frailty = "random intercepts come from (1 | g) or `group`",
    strata = "give its variable as a predictor",
    offset = "write offset() with no package's name"
  )
  if (!is.null(remedy)) {
    refuse("`formula` cannot have the term ", label_of(variable), "; ", remedy)
  }
}

matrix_model <- function(x, y, roles) {
  free <- setdiff(names(x), taken_columns(roles))
  if (is.data.frame(y)) {
    y <- if (ncol(y) == 1) y[[1]] else do.call(cbind, Map(simplified, y, "y"))
  }
  list(
    response = list(
      name = if ("y" %in% names(x)) "(response)" else "y",
      value = usable(y, "y")
    ),
    predictors = lapply(lapply(free, as.name), source_of, x, emptyenv())
  )
}
