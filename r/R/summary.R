# What a fit is, and how far to trust it.

paragraphs <- function(...) {
  texts <- c(...)
  writeLines(strwrap(texts[nzchar(texts)], exdent = 2))
}

print.ctmcmc <- function(x, ...) {
  paragraphs(x$model, x$verdict)
  invisible(x)
}

summary.ctmcmc <- function(object, ...) {
  refuse_unknown(named_arguments(...))
  answer <- ask_fit(object, "summary")
  structure(c(list(model = object$model), answer), class = "ctmcmc_summary")
}

print.ctmcmc_summary <- function(x, digits = 3, ...) {
  paragraphs(
    x$model,
    x$verdict,
    x$reliability,
    if (nzchar(x$remedy)) paste("Next:", x$remedy)
  )
  of_predictors <- is_of_predictor(x$parameters$variable)
  title <- paste0(
    "Parameters",
    if (isTRUE(x$thinned)) ", from only the draws kept"
  )
  print_table(title, x$parameters[!of_predictors, ], digits)
  checks <- x$model_checks
  print_table("Model checks", checks[names(checks) != "warning"], digits)
  paragraphs(checks$warning[!checks$passed])
  invisible(x)
}

# The parameters that each predictor has, which would bury the rest.
is_of_predictor <- function(parameters) {
  grepl("^(splits|log_share)\\[", parameters)
}

print_table <- function(title, table, digits) {
  if (nrow(table) > 0) {
    cat("\n", title, ":\n", sep = "")
    print(table, digits = digits, row.names = FALSE)
  }
}

report <- function(
  fit,
  file = tempfile("report", fileext = ".html"),
  newdata = NULL,
  ...,
  open = interactive(),
  title = NULL,
  predictors = NULL
) {
  require_flag(open)
  rows <- new_rows(fit, newdata, named_arguments(...), unused = NULL)
  page <- ask_fit(
    fit,
    "report",
    list(title = title, predictors = predictors),
    rows = if (!is.null(newdata)) rows,
    collect = function(answer, folder) {
      path <- file.path(folder, "report.html")
      readBin(path, "raw", file.size(path))
    }
  )
  write_whole(file, list(page))
  if (open) {
    utils::browseURL(normalizePath(file))
  }
  invisible(file)
}
