# Groups that are joined as in a formula.

# To lme4, school/class nests groups. To R it divides their numbers.
refuse_nesting <- function(expression, data, caller) {
  operands <- formula_operands(expression)
  if (length(operands) < 2) {
    return()
  }
  variables <- variables_in(expression, data, caller)
  crossed <- ":" %in%
    all.names(expression) &&
    is.factor(suppressWarnings(value_of(expression, variables, caller)))
  if (!crossed && all(vapply(variables, NROW, 0) > 1)) {
    refuse(
      "`group` takes one variable, and not ",
      label_of(expression),
      "; `group = interaction(",
      toString(operands),
      ")` gives each combination an intercept, and a vector of names gives ",
      "each of those columns its own; or nest them in the formula, as (1 | a/b)"
    )
  }
}

# The variables in an expression that only joins them as a formula would.
formula_operands <- function(expression) {
  if (!is.call(expression)) {
    return(if (is.name(expression)) label_of(expression))
  }
  operator <- label_of(expression[[1]])
  if (operator == "$") {
    return(label_of(expression))
  }
  joiners <- c("/", ":", "+", "*", "%in%", "(", "factor", "as.factor")
  if (operator %in% joiners) {
    operands <- lapply(as.list(expression)[-1], formula_operands)
    if (all(lengths(operands) > 0)) unlist(operands)
  }
}
