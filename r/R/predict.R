# Predictions, fitted values and residuals.

predict.ctmcmc <- function(
  object,
  newdata = NULL,
  type = NULL,
  interval = c("none", "credible", "prediction"),
  level = 0.95,
  ...,
  quantiles = NULL,
  forest = NULL,
  of_class = NULL,
  times = NULL,
  restricted_mean = NULL
) {
  interval <- one_of(interval, c("none", "credible", "prediction"))
  if (!is.null(type)) {
    type <- one_of(
      type,
      c("response", "mean", "median", "sigma", "class", "prob", "link")
    )
  }
  require_compatible(type, interval, quantiles, times, restricted_mean)
  rows <- new_rows(object, newdata, named_arguments(...))
  keys <- list(
    level = level,
    quantiles = quantiles,
    forest = forest,
    link = identical(type, "link"),
    times = times,
    chances_only = !is.null(times),
    restricted_mean = restricted_mean
  )
  sent <- if (interval == "prediction") rows else unweighted(rows, object)
  table_for <- function(class) {
    asked <- c(keys, list(class = class))
    table <- ask_fit(object, "predict", asked, rows = sent)$predictions
    rownames(table) <- rows$row_names
    if (is.null(newdata)) padded(table, object) else table
  }
  point <- interval == "none" && is.null(quantiles)
  keys$means_only <- needs_only_means(object, type, point, missing(level))
  if (keys$link && point && has_several_links(object, forest, of_class)) {
    return(links_of_classes(object, table_for))
  }
  table <- table_for(of_class)
  if (!is.null(times)) {
    survival_chances(table, interval)
  } else if (interval == "prediction") {
    observation_interval(table)
  } else if (point) {
    point_prediction(table, object, type %||% "response", is.null(forest))
  } else {
    credible_interval(table, object)
  }
}

# A level that was given is sent with a full prediction, which checks it.
needs_only_means <- function(fit, type, point, no_level) {
  point &&
    no_level &&
    !isTRUE(type %in% c("median", "sigma")) &&
    response_kind(fit) != "survival"
}

survival_chances <- function(table, interval) {
  ends <- if (interval == "none") "" else "(_lower|_upper)?"
  table[grep(paste0("^(s|incidence)", ends, "\\["), names(table))]
}

# Classes in no order have a link each.
has_several_links <- function(fit, forest, of_class) {
  is.null(forest %||% of_class) &&
    length(fit$classes) > 0 &&
    response_kind(fit) == "nominal"
}

links_of_classes <- function(fit, table_for) {
  tables <- lapply(fit$classes[class_order(fit)], table_for)
  structure(
    do.call(cbind, lapply(tables, `[[`, "mean")),
    dimnames = list(row_names(tables[[1]]), class_labels(fit))
  )
}

require_compatible <- function(type, interval, quantiles, times, horizon) {
  timed <- !is.null(times %||% horizon)
  if (identical(type, "link") && (interval == "prediction" || timed)) {
    refuse("`type` 'link' has no prediction interval, and takes no time")
  }
  if (interval == "prediction" && !is.null(quantiles)) {
    refuse("`quantiles` are of the mean response, and not of a new observation")
  }
  if (identical(type, "sigma") && (interval != "none" || !is.null(quantiles))) {
    refuse("`type` 'sigma' has no interval or quantiles")
  }
  if (!is.null(times)) {
    require_only_chances(type, interval, quantiles, horizon)
  }
}

require_only_chances <- function(type, interval, quantiles, horizon) {
  others <- c(setdiff(type, c("response", "prob")), quantiles, horizon)
  if (interval == "prediction" || length(others) > 0) {
    refuse(
      "`times` gives chances of survival, and takes no prediction interval, ",
      "other `type`, `quantiles` or `restricted_mean`"
    )
  }
}

observation_interval <- function(table) {
  if (is.null(table[["new_lower"]])) {
    refuse(
      "there is no `interval` for a new observation here: that takes a ",
      "family of numbers with noise, or of counts, whose new rows need any ",
      "exposure or trials"
    )
  }
  table[c("lower", "upper")] <- table[c("new_lower", "new_upper")]
  table[intersect(c("mean", "median", "lower", "upper", "sigma"), names(table))]
}

credible_interval <- function(table, fit) {
  if (is.null(table[["class"]])) {
    return(table[setdiff(names(table), c("new_lower", "new_upper"))])
  }
  table$class <- as_classes(table$class, fit$design)
  labels <- names(table)[-1]
  ends <- sub("^(q\\[[^]]*\\]|[a-z]+)", "", labels)
  ranks <- match(ends, paste0("[", fit$classes[class_order(fit)], "]"))
  table[c("class", labels[order(!startsWith(labels, "p["), ranks)])]
}

point_prediction <- function(table, fit, type, whole) {
  if (type %in% c("response", "link")) {
    type <- intersect(c("class", "median", "mean"), names(table))[1]
  }
  of_classes <- !is.null(table[["class"]]) ||
    (whole && length(fit$classes) == 2 && !has_several_classes(fit))
  if (type == "prob" && of_classes) {
    return(probabilities(table, fit))
  }
  values <- if (type == "class" && of_classes) {
    as_classes(
      table[["class"]] %||% fit$classes[1 + (table$mean > 0.5)],
      fit$design
    )
  } else {
    table[[type]] %||%
      refuse("this fit has no prediction of `type` ", quoted(type))
  }
  stats::setNames(values, row_names(table))
}

probabilities <- function(table, fit) {
  each <- if (is.null(table[["class"]])) {
    cbind(1 - table$mean, table$mean)
  } else {
    as.matrix(table[paste0("p[", fit$classes, "]")])
  }
  each <- each[, class_order(fit), drop = FALSE]
  dimnames(each) <- list(row_names(table), class_labels(fit))
  each
}

fitted.ctmcmc <- function(object, ...) {
  refuse_unknown(named_arguments(...))
  predict(object, type = if (has_several_classes(object)) "prob")
}

residuals.ctmcmc <- function(object, ...) {
  padded(departures(object, fitted(unpadded(object), ...)), object)
}

departures <- function(fit, expected) {
  replace(observed(fit) - expected, censored(fit), NA)
}

# The rows whose times are only known to be longer.
censored <- function(fit) {
  events <- role_values(fit$design, "event")
  which(events == (levels(events)[1] %||% 0))
}

# The responses on the scale of the fitted values.
observed <- function(fit) {
  values <- coded_responses(fit)
  if (has_several_classes(fit)) {
    return(outer(values, seq_along(fit$classes), `==`))
  }
  values / sizes_of(fit$design)
}

# The trials or the exposure of each row, among the columns of some rows.
sizes_of <- function(design, columns = design$columns) {
  name <- design$roles$trials$name %||% design$roles$exposure$name
  if (is.null(name)) {
    return(1)
  }
  as.double(
    columns[[name]] %||%
      refuse("the new rows need their exposure or trials, ", quoted(name))
  )
}

# Whether each training row has a part in the likelihood.
counted <- function(fit) {
  sizes <- lapply(
    c("weights", "exposure", "trials"),
    role_values,
    design = fit$design
  )
  positive <- lapply(Filter(Negate(is.null), sizes), `>`, 0)
  Reduce(`&`, positive, !is.na(coded_responses(fit)))
}

nobs.ctmcmc <- function(object, ...) {
  require_fit(object)
  sum(counted(object))
}
