# The values of a source in new rows.

# The value in new rows, or NULL if they lack what it needs.
value_in <- function(source, data) {
  if (is.null(source$expression) || !all(source$needs %in% names(data))) {
    return(NULL)
  }
  if (is.name(source$expression)) {
    usable(data[[source$needs]], source$needs)
  } else if (isTRUE(source$borrowed)) {
    tryCatch(suppressWarnings(term_in(source, data)), error = function(e) NULL)
  } else {
    term_in(source, data)
  }
}

# A term is worked out for the training rows and the new ones together, so that
# factors keep their codes. If the training rows then get other values, the term
# depends on other rows, as x - mean(x) does. They go backwards to show up one
# that depends on their order.
term_in <- function(source, data) {
  source[names(source$uncut)] <- source$uncut
  Map(load_methods, source$inputs, source$needs)
  load_methods(source$output, source$name)
  old <- rev(seq_len(NROW(source$output)))
  inputs <- Map(
    function(like, name) appended(rows_at(like, old), data[[name]], name),
    source$inputs,
    source$needs
  )
  if (!is.null(source$notation)) {
    session <- options(source$notation)
    on.exit(options(session))
  }
  value <- value_of(source$expression, inputs, source$scope)
  steady <- NROW(value) == length(old) + nrow(data) &&
    same_values(rows_at(value, old), source$output)
  if (!steady) {
    refuse(
      quoted(source$name),
      " cannot be worked out for `newdata` as it was in training, since a ",
      "row's value depends on more than that row; make it a column of both"
    )
  }
  rows_at(value, -old)
}

rows_at <- function(value, at) {
  if (length(dim(value)) == 2) value[at, , drop = FALSE] else value[at]
}

# The training values of a variable, and then its new ones.
appended <- function(like, values, name) {
  values <- usable(values, name)
  if (length(dim(like)) == 2) {
    return(rbind(like, values))
  }
  # Another package's class knows best how to join its own kind.
  foreign <- identical(class(values), class(like)) &&
    !inherits(like, c("factor", "character", "difftime"))
  if (!foreign && !is.na(kind_of(like))) {
    values <- conform(simplified(values, name), like, name)
  }
  if (inherits(values, "integer64") && !foreign) {
    refuse_digits(name)
  }
  if (is.factor(values)) {
    values <- as.character(values)
  }
  if (is.factor(like)) {
    levels(like) <- union(levels(like), values[!is.na(values)])
  }
  like[length(like) + seq_along(values)] <- values
  like
}
