# R's vectors as the bridge's types of column, and back.

kind_of <- function(values) {
  if (is.factor(values) || is.character(values)) {
    "levels"
  } else if (is.logical(values)) {
    "logicals"
  } else if (inherits(values, c("Date", "POSIXct"))) {
    "dates"
  } else if (inherits(values, "difftime")) {
    "time differences"
  } else if (is.numeric(values)) {
    "numbers"
  } else {
    NA
  }
}

# The named vectors in a value: itself, or each column of a matrix.
columns_in <- function(value, name, count) {
  value <- simplified(value, name)
  if (is.na(kind_of(value)) || length(dim(value)) > 2) {
    refuse(
      quoted(name),
      " is of class ",
      class(value)[1],
      ", but must hold numbers, factors, text, logicals or dates"
    )
  }
  require_length(value, name, count)
  if (!is.matrix(value)) {
    return(stats::setNames(list(unname(value)), name))
  }
  places <- seq_len(ncol(value))
  columns <- lapply(places, function(at) unname(value[, at]))
  suffixes <- if (ncol(value) > 1) colnames(value) %||% places
  stats::setNames(columns, paste0(name, suffixes))
}

require_length <- function(value, name, count) {
  if (NROW(value) != count) {
    refuse(quoted(name), " has ", NROW(value), " values for ", count, " rows")
  }
}

encode <- function(values) {
  kind <- kind_of(values)
  if (kind == "levels") {
    text <- utf8(as.character(values))
    levels <- if (is.ordered(values)) {
      utf8(declared_levels(values))
    } else {
      unique(text[!is.na(text)])
    }
    return(list(
      type = if (is.ordered(values)) "ordered" else "categorical",
      cells = match(text, levels) - 1,
      levels = levels
    ))
  }
  cells <- rounded(values)
  list(
    type = switch(
      kind,
      logicals = "boolean",
      dates = "date",
      "time differences" = if (units(values) == "days") {
        "duration"
      } else {
        "numeric"
      },
      "numeric"
    ),
    cells = if (inherits(values, "POSIXct")) {
      cells / seconds_in[["days"]]
    } else {
      cells
    }
  )
}

# A run of release 0.1.0 knows an ordered factor by the positions of its levels,
# and a duration by its numbers in the units of training.
untyped <- function(values) {
  if (is.ordered(values)) {
    replace(as.double(values), is.na(as.character(values)), NA)
  } else if (inherits(values, "difftime")) {
    as.double(unclass(values))
  } else {
    values
  }
}

# New values in the terms of the training column `like`.
conform <- function(values, like, name) {
  like <- simplified(like, name)
  if (all(is.na(values))) {
    return(like[rep(NA_integer_, length(values))])
  }
  if (!identical(kind_of(values), kind_of(like))) {
    refuse(
      quoted(name),
      " holds ",
      kind_of(values),
      " in `newdata`, but held ",
      kind_of(like),
      " in training"
    )
  }
  if (inherits(like, "difftime")) {
    return(in_units(values, units(like)))
  }
  scales <- lapply(list(values, like), attr, "units")
  if (all(lengths(scales) > 0) && !identical(scales[[1]], scales[[2]])) {
    refuse(quoted(name), " has other units in `newdata` than in training")
  }
  if (is.ordered(like)) {
    in_order(values, like, name)
  } else if (kind_of(like) == "levels") {
    respelled(values, like)
  } else {
    values
  }
}

# The values that cells, or the labels of a categorical column, stand for.
decode <- function(cells, labels, like, typed) {
  if (is.ordered(like)) {
    text <- if (typed) declared_levels(like)[cells + 1] else levels(like)[cells]
    return(as_levels(text, like))
  }
  labels[is.na(cells)] <- NA
  switch(
    kind_of(like),
    levels = if (is.factor(like)) as_levels(labels, like) else labels,
    logicals = cells == 1,
    dates = if (inherits(like, "Date")) {
      .Date(cells)
    } else {
      .POSIXct(cells * seconds_in[["days"]], attr(like, "tzone"))
    },
    "time differences" = .difftime(cells, units(like)),
    cells
  )
}
