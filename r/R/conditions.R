# Errors and warnings, which have classes so that a program can catch them.

refuse <- function(..., class = "ctmcmc_bad_input") {
  stop(errorCondition(paste0(...), class = c(class, "ctmcmc_error")))
}

caution <- function(..., class = NULL) {
  warning(warningCondition(paste0(...), class = c(class, "ctmcmc_warning")))
}

quoted <- function(names) {
  paste0("'", names, "'", collapse = ", ")
}

`%||%` <- function(value, otherwise) {
  if (is.null(value)) otherwise else value
}

require_fit <- function(fit) {
  if (!inherits(fit, "ctmcmc")) {
    refuse("`fit` must be a result of ctmcmc(), not a ", class(fit)[1])
  }
  # A fit of release 0.1.0 holds its columns in the classes that they came in.
  Map(load_methods, fit$design$columns, names(fit$design$columns))
}

require_flag <- function(value) {
  if (!isTRUE(value) && !isFALSE(value)) {
    refuse("`", substitute(value), "` must be TRUE or FALSE")
  }
}

require_count <- function(value, name) {
  if (!is.numeric(value) || !isTRUE(value >= 1 & value %% 1 == 0)) {
    refuse("`", name, "` must be a whole number, 1 or more")
  }
}

# As match.arg(), but the error names the argument.
one_of <- function(value, choices) {
  if (identical(value, choices)) {
    return(choices[1])
  }
  chosen <- choices[pmatch(value, choices)]
  if (length(chosen) != 1 || is.na(chosen)) {
    refuse("`", substitute(value), "` must be one of ", quoted(choices))
  }
  chosen
}

# The arguments in `...` as a list, in which each has a name of its own.
named_arguments <- function(...) {
  given <- list(...)
  labels <- names(given) %||% character(length(given))
  if (!all(nzchar(labels))) {
    refuse("each further argument needs a name")
  }
  if (anyDuplicated(labels)) {
    refuse("`", labels[duplicated(labels)][1], "` is given twice")
  }
  given
}

refuse_unknown <- function(given, known = NULL) {
  unknown <- setdiff(names(given), known)
  if (length(unknown) > 0) {
    refuse("there is no argument `", unknown[1], "` here")
  }
}
