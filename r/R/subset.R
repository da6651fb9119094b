# The rows that `subset` and `na.action` choose. As in lm(), terms are worked
# out for all rows first.

# `given` holds a model, its roles and its data. The result has those for the
# chosen rows, and what `na.action` recorded as `omitted`.
chosen_rows <- function(given, subset, action) {
  if (is.null(subset) && is.null(action)) {
    return(given)
  }
  given$data <- given$data %||% list2DF(nrow = NROW(given$model$response$value))
  if (!is.null(subset)) {
    given <- at_rows(given, subset_positions(subset, given$data))
  }
  if (!is.null(action)) {
    omitted <- omitted_rows(given, action)
    given <- at_rows(given, setdiff(seq_len(nrow(given$data)), omitted))
    given["omitted"] <- list(omitted)
  }
  if (nrow(given$data) == 0) {
    refuse("`subset` and `na.action` leave no rows")
  }
  given
}

subset_positions <- function(subset, data) {
  count <- nrow(data)
  if (is.logical(subset) && length(subset) == count) {
    return(which(subset))
  }
  positions <- if (is.character(subset)) {
    match(subset, rownames(data))
  } else if (is.numeric(subset)) {
    tryCatch(seq_len(count)[subset], error = function(e) NA)
  }
  if (is.null(positions) || anyNA(positions)) {
    refuse(
      "`subset` must be a logical for each of the ",
      count,
      " rows, or the numbers or names of some"
    )
  }
  positions
}

is_per_row <- function(source) {
  !is.null(source) && (NROW(source$value) > 1 || !is.null(source$expression))
}

at_rows <- function(given, kept) {
  count <- nrow(given$data)
  cut <- function(source) {
    if (!is_per_row(source)) {
      return(source)
    }
    require_length(source$value, source$name %||% "an argument", count)
    source$value <- rows_at(source$value, kept)
    if (!is.null(source$inputs)) {
      before <- source[c("inputs", "output")]
      source$inputs <- lapply(source$inputs, rows_at, kept)
      source$output <- source$value
      if (is.null(source$uncut) && !follows_from_inputs(source)) {
        source$uncut <- before
      }
    }
    source
  }
  own <- c("response", "offset")
  given$model[own] <- lapply(given$model[own], cut)
  given$model$predictors <- lapply(given$model$predictors, cut)
  given$roles <- lapply(given$roles, cut)
  if (!identical(kept, seq_len(count))) {
    given$data <- given$data[kept, , drop = FALSE]
  }
  given
}

# A term such as cut(x, 3) may need the rows that were left out.
follows_from_inputs <- function(source) {
  again <- function() value_of(source$expression, source$inputs, source$scope)
  tryCatch(
    same_values(suppressWarnings(again()), source$output),
    error = function(e) FALSE
  )
}

# The function sees a frame that is missing wherever a variable is.
omitted_rows <- function(given, action) {
  if (is.character(action) && length(action) == 1) {
    action <- get0(action, globalenv(), mode = "function")
  }
  if (!is.function(action)) {
    refuse("`na.action` must be a function, such as na.omit")
  }
  model <- given$model
  sources <- c(model[c("response", "offset")], model$predictors, given$roles)
  sources <- Filter(is_per_row, sources)
  frame <- given$data[0]
  for (at in seq_along(sources)) {
    name <- sources[[at]]$name %||% names(sources)[at]
    require_length(sources[[at]]$value, name, nrow(frame))
    lacking <- rowSums(cbind(is.na(sources[[at]]$value))) > 0
    frame[[name]] <- ifelse(lacking, NA, 0)
  }
  kept <- tryCatch(action(frame), error = function(e) {
    refuse(
      "`na.action` refuses the missing values in ",
      quoted(names(Filter(anyNA, frame))),
      ": ",
      conditionMessage(e)
    )
  })
  attr(kept, "na.action")
}

# Values for the training rows, with NA for those that na.exclude() left out.
padded <- function(values, fit) {
  if (!inherits(fit$na.action, "exclude")) {
    return(values)
  }
  design <- fit$design
  places <- stats::naresid(
    fit$na.action,
    stats::setNames(seq_len(design$count), design$row_names)
  )
  values <- rows_at(values, places)
  if (length(dim(values)) == 2) {
    rownames(values) <- names(places)
  } else if (!is.null(names(values))) {
    names(values) <- names(places)
  }
  values
}

unpadded <- function(fit) {
  fit$na.action <- NULL
  fit
}
