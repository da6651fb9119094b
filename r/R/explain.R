# Shapley values.

explain <- function(
  fit,
  newdata = NULL,
  intervals = FALSE,
  level = 0.95,
  ...,
  forest = NULL,
  of_class = NULL
) {
  require_flag(intervals)
  rows <- new_rows(fit, newdata, named_arguments(...))
  keys <- list(
    intervals = intervals,
    level = level,
    forest = forest,
    class = of_class
  )
  answer <- ask_fit(fit, "explain", keys, rows = rows)
  variables <- unlist(answer$variables)
  # Some variables, such as an estimated propensity, are not among the rows'.
  data <- lapply(variables, function(name) {
    rows$columns[[name]] %||% rep(NA_real_, rows$count)
  })
  data <- list2DF(stats::setNames(data, variables), rows$count)
  outputs <- unlist(answer$outputs)
  ends <- ifelse(nzchar(outputs), paste0("[", outputs, "]"), "")
  each <- lapply(ends, function(end) {
    part <- function(stem) {
      values <- as.matrix(answer$values[paste0(stem, "[", variables, "]", end)])
      structure(values, dimnames = list(rows$row_names, variables))
    }
    list(
      values = part("shap"),
      base = mean(answer$values[[paste0("base", end)]]),
      data = data,
      lower = if (intervals) part("shap_lower"),
      upper = if (intervals) part("shap_upper")
    )
  })
  names(each) <- ifelse(nzchar(outputs), outputs, "f")
  each <- lapply(each, structure, class = "ctmcmc_explanation")
  if (length(each) == 1) {
    return(each[[1]])
  }
  structure(each, class = "ctmcmc_explanations")
}

print.ctmcmc_explanation <- function(x, digits = 3, ...) {
  paragraphs(paste0(
    "Shapley values of ",
    nrow(x$values),
    " rows, which add to the base value ",
    format(x$base, digits = digits),
    "."
  ))
  print(utils::head(x$values), digits = digits)
  invisible(x)
}

# Methods for shapviz::shapviz, which NAMESPACE registers when that is loaded.
# It is looked up by name, since it is not among the suggested packages.
to_shapviz <- function(object, ...) {
  convert <- getExportedValue("shapviz", "shapviz")
  convert(object$values, X = object$data, baseline = object$base, ...)
}

to_mshapviz <- function(object, ...) {
  getExportedValue("shapviz", "mshapviz")(lapply(object, to_shapviz, ...))
}
