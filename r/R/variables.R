# The variables of a fit, before any term transformed them.

terms.ctmcmc <- function(x, ...) {
  stats::terms(fixed_formula(x))
}

# The response, against all that the mean depends on but groups: also a
# treatment, and the columns of a linear term.
fixed_formula <- function(fit) {
  require_fit(fit)
  design <- fit$design
  sources <- Filter(
    function(source) !source$name %in% group_names(fit),
    c(design$predictors, design$roles[names(design$roles) == "treatment"])
  )
  written <- lapply(unname(sources), function(source) {
    if (is.name(source$expression)) {
      source$expression
    } else if (startsWith(source$name, "(")) {
      as.name(source$name)
    } else {
      str2lang(source$name)
    }
  })
  formula <- fit$formula %||%
    stats::as.formula(
      call("~", as.name(design$roles$response$name), 1),
      baseenv()
    )
  terms <- stats::terms(formula)
  offsets <- as.list(attr(terms, "variables"))[1 + attr(terms, "offset")]
  formula[[3]] <- Reduce(plus, c(written, offsets)) %||% 1
  formula
}

group_names <- function(fit) {
  settings <- fit$request$settings
  unique(c(settings[["group"]], vapply(settings[["group_slope"]], `[`, "", 1)))
}

# The training rows, in the form that `newdata` takes. A role that was given as
# a vector has the column that model.frame() gives it, such as (offset).
training_data <- function(x, ...) {
  require_fit(x)
  design <- x$design
  variables <- lapply(c(design$roles, design$predictors), function(source) {
    if (!is.null(source$inputs)) {
      source$inputs
    } else if (!is.null(source$part)) {
      list()
    } else {
      training_variable(source, design)
    }
  })
  variables <- do.call(c, unname(variables))
  variables <- variables[!duplicated(names(variables))]
  structure(
    variables,
    class = "data.frame",
    row.names = design$row_names %||% .set_row_names(design$count)
  )
}

training_variable <- function(source, design) {
  columns <- design$columns[source$columns %||% source$name]
  value <- if (length(columns) == 1) columns[[1]] else do.call(cbind, columns)
  if (is.matrix(value)) {
    colnames(value) <- substring(names(columns), nchar(source$name) + 1)
  }
  stats::setNames(list(value), source$needs %||% source$name)
}

# The columns of such rows that stand for arguments, by those arguments' names.
role_columns <- function(fit, data) {
  roles <- fit$design$roles
  given <- Filter(
    function(source) is.null(source$expression),
    roles[intersect(names(roles), role_arguments)]
  )
  Filter(Negate(is.null), lapply(given, function(source) data[[source$name]]))
}
