# Draws, as matrices and arrays.

draws <- function(
  fit,
  of = c("parameters", "mean", "observations", "log_lik", "link"),
  newdata = NULL,
  ...,
  forest = NULL,
  of_class = NULL
) {
  drawn <- read_draws(
    fit,
    of,
    newdata,
    ...,
    forest = forest,
    of_class = of_class
  )
  if (!is.null(drawn$log_weight)) {
    warn_of_weights("they are in the attribute \"log_weight\"")
  }
  structure(draw_array(drawn, fit), log_weight = drawn$log_weight)
}

# A matrix by draw and row, or an array by class too.
draw_array <- function(drawn, fit) {
  values <- drawn$values
  if (!drawn$by_class) {
    return(values)
  }
  classes <- class_labels(fit)
  array(
    values,
    c(nrow(values), ncol(values) / length(classes), length(classes)),
    list(NULL, NULL, classes)
  )
}

as.array.ctmcmc <- function(x, ...) {
  drawn <- read_draws(x, ...)
  if (!is.null(drawn$log_weight)) {
    warn_of_weights("an array has no place for them")
  }
  by_chain(drawn)
}

equal_weights <- "fit with `regular_times = TRUE` for draws of equal weight"

warn_of_weights <- function(where) {
  caution(
    "these draws have weights, and a summary that ignores them is biased; ",
    where,
    ". Or ",
    equal_weights,
    class = "ctmcmc_weighted"
  )
}

# `values` has a row for each draw, chain after chain. `log_weight` is NULL for
# draws of equal weight, and `cases` unless training rows have case weights.
# `.seed` is that of the noise of new observations, in the place of the fit's.
read_draws <- function(
  fit,
  of = "parameters",
  newdata = NULL,
  ...,
  forest = NULL,
  of_class = NULL,
  .seed = NULL
) {
  of <- one_of(of, c("parameters", "mean", "observations", "log_lik", "link"))
  rows <- new_rows(fit, newdata, named_arguments(...))
  if (of == "link" && has_several_links(fit, forest, of_class)) {
    return(side_by_side(fit, function(class) {
      read_draws(fit, of, newdata, ..., of_class = class)
    }))
  }
  if (of %in% c("parameters", "log_lik")) {
    if (!is.null(newdata)) {
      refuse("draws of ", quoted(of), " take no `newdata`")
    }
    rows <- NULL
  } else if (of != "observations") {
    rows <- unweighted(rows, fit)
  }
  keys <- list(
    of = switch(of, log_lik = "log_likelihood", link = "mean", of),
    link = of == "link",
    forest = forest,
    class = of_class,
    seed = .seed
  )
  answer <- ask_fit(
    fit,
    "draws",
    keys,
    rows = rows,
    collect = function(answer, folder) {
      answer$draws <- read_cells(answer$draws, folder)
      answer
    }
  )
  cells <- answer$draws
  log_weight <- cells[, ".log_weight"]
  drawn <- list(
    values = cells[, -(1:3), drop = FALSE],
    chains = max(cells[, ".chain"]),
    log_weight = if (any(log_weight != log_weight[1])) log_weight,
    cases = if (answer$case_weights) role_values(fit$design, "weights"),
    by_class = of == "mean" && any(startsWith(colnames(cells), "p["))
  )
  in_class_order(drawn, of, fit)
}

new_seeds <- function(count = 1) {
  sample.int(.Machine$integer.max, count)
}

# The draws that `read` gives of each class, as those of all.
side_by_side <- function(fit, read) {
  classes <- fit$classes[class_order(fit)]
  each <- lapply(classes, read)
  values <- do.call(cbind, lapply(each, `[[`, "values"))
  rows <- seq_len(ncol(each[[1]]$values))
  colnames(values) <- sprintf("f[%d,%s]", rows, rep(classes, each = max(rows)))
  utils::modifyList(each[[1]], list(values = values, by_class = TRUE))
}

in_class_order <- function(drawn, of, fit) {
  if (drawn$by_class) {
    places <- matrix(
      seq_len(ncol(drawn$values)),
      ncol = length(fit$classes),
      byrow = TRUE
    )
    drawn$values <- drawn$values[, places[, class_order(fit)], drop = FALSE]
  } else if (of == "observations" && has_several_classes(fit)) {
    drawn$values[] <- match(drawn$values + 1, class_order(fit))
  }
  drawn
}

by_chain <- function(drawn) {
  values <- drawn$values
  array(
    values,
    c(nrow(values) / drawn$chains, drawn$chains, ncol(values)),
    list(iteration = NULL, chain = NULL, variable = colnames(values))
  )
}

# The probability of each draw.
draw_weights <- function(drawn) {
  log_weight <- drawn$log_weight %||% numeric(nrow(drawn$values))
  proportions(exp(log_weight - max(log_weight)))
}

# At most `ndraws` draws of equal weight, by systematic resampling. They are the
# same ones in every call, so that draws of different quantities stay paired.
resampled <- function(drawn, ndraws = NULL) {
  require_count(ndraws %||% 1, "ndraws")
  shares <- cumsum(draw_weights(drawn))
  points <- stats::ppoints(min(ndraws, length(shares)), 0.5)
  drawn$values <- drawn$values[1 + findInterval(points, shares), , drop = FALSE]
  drawn$log_weight <- NULL
  drawn
}
