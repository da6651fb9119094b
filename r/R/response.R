# Responses of two columns, and responses of classes.

response_sources <- function(source) {
  value <- source$value
  parts <- if (inherits(value, "Surv")) {
    timed <- !is.null(time_unit(value))
    c(
      response = if (timed) "duration" else "time",
      event = "event",
      entry = if (ncol(value) == 3) "entry"
    )
  } else if (NCOL(value) == 2) {
    c(response = "successes", trials = "trials")
  }
  if (is.null(parts)) {
    return(list(response = source))
  }
  sources <- lapply(parts, function(part) c(source, part = part))
  for (role in names(parts)[-1]) {
    sources[[role]]$name <- paste0("(", role, ")")
  }
  sources
}

# A row that lacks either half has no response.
part_of <- function(value, part) {
  if (is.null(part)) {
    return(value)
  }
  if (part %in% c("time", "duration", "event", "entry")) {
    return(survival_part(value, part))
  }
  require_counts(value)
  value <- unclass(value)
  if (part == "trials") {
    rowSums(value)
  } else {
    ifelse(is.na(value[, 2]), NA_real_, value[, 1])
  }
}

# Competing risks are a factor whose first level is that of censored times.
survival_part <- function(value, part) {
  require_survival(value)
  unit <- time_unit(value)
  states <- attr(value, "states")
  value <- unclass(value)
  status <- value[, ncol(value)]
  time <- ifelse(
    stats::complete.cases(value),
    value[, ncol(value) - 1],
    NA_real_
  )
  if (!is.null(states)) {
    labels <- rev(make.unique(c(rev(states), "censored")))
    status <- factor(labels[status + 1], labels)
  }
  switch(
    part,
    event = status,
    entry = value[, 1],
    duration = if (is.null(unit)) time else .difftime(time, unit),
    time
  )
}

# Surv() takes the class from a difftime, but keeps its units.
time_unit <- function(value) {
  unit <- attr(value, "inputAttributes")$time$units
  if (NCOL(value) == 2 && is.character(unit) && unit %in% names(seconds_in)) {
    unit
  }
}

require_survival <- function(value) {
  forms <- c("right", "counting", "mright", "mcounting")
  if (!inherits(value, "Surv") || !attr(value, "type") %in% forms) {
    refuse(
      "a survival response must be right-censored, as from Surv(time, event) ",
      "or Surv(start, stop, event)"
    )
  }
}

# Any other class gives its two columns a meaning of its own.
require_counts <- function(value) {
  other <- setdiff(
    oldClass(value),
    c("AsIs", "table", "xtabs", "matrix", "array")
  )
  if (NCOL(value) != 2 || !is.numeric(value) || length(other) > 0) {
    refuse(
      "a response of two columns must be cbind(successes, failures) or ",
      "Surv(time, event)",
      if (length(other) > 0) paste(", not of class", other[1])
    )
  }
}

# `levels` may name a class that the response's factor lacks.
with_classes <- function(design, classes) {
  values <- role_values(design, "response")
  if (is.factor(values) && !all(classes %in% utf8(levels(values)))) {
    design$columns[[design$roles$response$name]] <- factor(
      utf8(as.character(values)),
      classes
    )
  }
  design
}

# The engine's names of classes, as values of the response's own type.
as_classes <- function(text, design) {
  like <- role_values(design, "response")
  if (is.factor(like)) {
    class(like) <- c(if (design$ordered) "ordered", "factor")
    return(as_levels(text, like))
  }
  switch(
    kind_of(like),
    levels = text,
    logicals = text == "true",
    as.numeric(text)
  )
}

# The classes in the engine's order. Of two, the second is the positive one.
engine_classes <- function(fit) {
  as_classes(fit$classes, fit$design)
}

# The positions of those in the order of the response's levels.
class_order <- function(fit) {
  classes <- engine_classes(fit)
  if (is.factor(classes) && response_kind(fit) != "ordinal") {
    order(classes)
  } else {
    seq_along(classes)
  }
}

class_labels <- function(fit) {
  as.character(engine_classes(fit))[class_order(fit)]
}

# A fit of an earlier release does not say, so its run is asked.
response_kind <- function(fit) {
  fit[["kind"]] %||% ask_fit(fit, "describe", quiet = TRUE)$kind
}

has_several_classes <- function(fit) {
  length(fit$classes) > 0 && response_kind(fit) != "binary"
}

# The responses as numbers, as in draws of new observations: 0 or 1 for two
# classes, and the position of the class for several.
coded_responses <- function(fit) {
  values <- role_values(fit$design, "response")
  if (length(fit$classes) == 0) {
    return(as.double(values))
  }
  labels <- function(classes) utf8(as.character(classes))
  if (has_several_classes(fit)) {
    match(labels(values), labels(class_labels(fit)))
  } else {
    match(labels(values), labels(engine_classes(fit))) - 1
  }
}
