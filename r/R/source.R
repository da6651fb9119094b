# A source says how to work out a variable from a data frame, so that new rows
# are treated as the training rows were.

label_of <- function(expression) {
  if (is.name(expression)) as.character(expression) else deparse1(expression)
}

# The variables of an expression that exist, by name.
variables_in <- function(expression, data, scope) {
  found <- lapply(stats::setNames(nm = all.vars(expression)), function(name) {
    usable(if (name %in% names(data)) data[[name]] else get0(name, scope), name)
  })
  Filter(Negate(is.null), found)
}

value_of <- function(expression, variables, scope) {
  usable(eval(expression, variables, scope), label_of(expression))
}

# New rows need each variable that has a value for every training row. Only a
# constant may come from elsewhere, lest old values pass for new ones.
source_of <- function(expression, data, scope) {
  found <- variables_in(expression, data, scope)
  # A term such as get("x") names no variable.
  visible <- c(
    found,
    if (is.call(expression)) data[!names(data) %in% names(found)]
  )
  value <- value_of(expression, visible, scope)
  source <- list(name = label_of(expression), value = value)
  sizes <- vapply(found, NROW, 0)
  varies <- sizes == NROW(value) | names(found) %in% names(data)
  if (is.call(expression)) {
    require_digits(expression, visible, scope, value)
  }
  if (!any(varies) || reaches_outside(expression, names(data))) {
    return(source)
  }
  source$expression <- expression
  source$needs <- names(found)[varies]
  if (is.call(expression)) {
    source$expression <- stats::makepredictcall(value, expression)
    source$scope <- list2env(
      lapply(found[!varies], slim_function),
      parent = slim_scope(expression, scope, names(found))
    )
    # These decide how factor() and paste() write numbers.
    source$notation <- options("scipen", "OutDec")
    source$inputs <- found[varies]
    if (!identical(source$expression, expression)) {
      # poly() rounds differently at first, and a rule could split on that.
      source$value <- value_of(source$expression, visible, scope)
    }
    source$output <- source$value
  }
  source
}

# A function that has no method for an integer64 makes numbers of its bits.
require_digits <- function(expression, variables, scope, value) {
  used <- names(variables) %in% all.vars(expression)
  long <- used & vapply(variables, inherits, NA, "integer64")
  if (any(long) && is.numeric(value) && !inherits(value, "integer64")) {
    variables[long] <- lapply(variables[long], rounded)
    if (!same_values(value, value_of(expression, variables, scope))) {
      refuse_digits(names(variables)[long][1])
    }
  }
}

same_values <- function(first, second) {
  bare <- function(value) {
    value <- in_units(simplified(value, "a term"), "days")
    text <- inherits(value, c("integer64", "factor", "character"))
    if (text) spelled(value) else as.vector(value)
  }
  isTRUE(all.equal(bare(first), bare(second)))
}

# As train$x does, which is the same whatever the new rows are.
reaches_outside <- function(expression, columns) {
  if (!is.call(expression)) {
    return(FALSE)
  }
  if (label_of(expression[[1]]) %in% c("$", "@")) {
    return(
      as.character(expression[[3]]) %in%
        columns &&
        !label_of(expression[[2]]) %in% columns
    )
  }
  any(vapply(as.list(expression)[-1], reaches_outside, NA, columns))
}
