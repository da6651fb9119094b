# Groups that are written in the formula, as lme4 writes them: (1 + x | g).

is_call_to <- function(expression, names) {
  is.call(expression) && label_of(expression[[1]]) %in% names
}

is_bar <- function(expression) {
  is_call_to(expression, c("|", "||"))
}

# The variables after the bars, which are not among "all the rest".
grouping_variables <- function(expression) {
  if (is_bar(expression)) {
    all.vars(expression[[3]])
  } else if (is_call_to(expression, c("+", "-", "("))) {
    unlist(lapply(as.list(expression)[-1], grouping_variables))
  }
}

refuse_bar <- function(bar, ...) {
  refuse("`formula` cannot have the term (", label_of(bar), "); ", ...)
}

require_bars_alone <- function(terms, barred) {
  if (is_bar(terms[[3]])) {
    refuse("groups in `formula` need parentheses, as in y ~ x + (1 | g)")
  }
  for (at in which(barred)) {
    if (any(attr(terms, "order")[attr(terms, "factors")[at, ] > 0] > 1)) {
      refuse_bar(attr(terms, "variables")[[at + 1]], "it can only be added")
    }
  }
}

# For each grouping after a bar: its source, whether it has intercepts, and the
# sources of its slopes.
bar_terms <- function(bar, data, scope) {
  if ("." %in% all.vars(bar)) {
    refuse_bar(bar, "name its variables")
  }
  lapply(lapply(all.vars(bar), as.name), require_variables, data, scope)
  varying <- stats::terms(stats::as.formula(call("~", bar[[2]])))
  if (any(attr(varying, "order") > 1) || !is.null(attr(varying, "offset"))) {
    refuse_bar(bar, "a slope is of one number, such as x or I(x * z)")
  }
  slopes <- lapply(labels(varying), function(label) {
    slope_source(str2lang(label), bar, data, scope)
  })
  intercept <- attr(varying, "intercept") == 1
  if (!intercept && length(slopes) == 0) {
    refuse_bar(bar, "it has neither an intercept nor a slope")
  }
  lapply(groupings(bar[[3]], bar), function(parts) {
    group <- grouping_source(parts, data, scope)
    list(
      group = group,
      intercept = intercept,
      slopes = slopes,
      correlated = is_call_to(bar, "|") && intercept + length(slopes) > 1,
      bar = bar
    )
  })
}

slope_source <- function(expression, bar, data, scope) {
  source <- source_of(expression, data, scope)
  value <- simplified(source$value, source$name)
  if (!is.numeric(value) || NCOL(value) > 1) {
    refuse_bar(
      bar,
      "a slope is of one column of numbers, which ",
      quoted(source$name),
      " is not. For levels within groups, write (1 | g/level)"
    )
  }
  source
}

# The variables of each grouping: a/b is a, and then a with b.
groupings <- function(expression, bar) {
  if (!is_call_to(expression, c("(", "/", ":", "+", "*", "-", "^", "%in%"))) {
    return(list(list(expression)))
  }
  if (!is_call_to(expression, c("(", "/", ":"))) {
    refuse_bar(bar, "groups are g, a:b or a/b; give others a term each")
  }
  sides <- lapply(as.list(expression)[-1], groupings, bar)
  if (length(sides) == 1) {
    return(sides[[1]])
  }
  outer <- sides[[1]]
  nested <- is_call_to(expression, "/")
  if (!nested && length(outer) > 1) {
    refuse_bar(bar, "write the nesting last, as in a:b/c")
  }
  joined <- lapply(sides[[2]], function(inner) c(outer[[length(outer)]], inner))
  c(if (nested) outer, joined)
}

grouping_source <- function(parts, data, scope) {
  if (length(parts) == 1) {
    return(source_of(parts[[1]], data, scope))
  }
  scope <- list2env(list(joint_levels = joint_levels), parent = scope)
  source <- source_of(as.call(c(quote(joint_levels), parts)), data, scope)
  source$name <- paste(vapply(parts, label_of, ""), collapse = ":")
  source
}

# A label for each combination. Fits keep this function, and so call spelled().
joint_levels <- function(...) {
  parts <- lapply(list(...), spelled)
  lacking <- Reduce(`|`, lapply(parts, is.na))
  replace(do.call(paste, c(parts, sep = ":")), lacking, NA)
}

# The predictors, with the columns that the bars need. The engine does not split
# on those of groups.
with_bar_columns <- function(predictors, bars) {
  needed <- lapply(bars, function(each) c(each$slopes, list(each$group)))
  sources <- c(predictors, do.call(c, needed))
  sources[!duplicated(lapply(sources, `[[`, "name"))]
}

# The source of `group`: the first grouping with intercepts, and the others.
intercepts_source <- function(bars) {
  groups <- lapply(Filter(function(each) each$intercept, bars), `[[`, "group")
  labels <- vapply(groups, `[[`, "", "name")
  if (anyDuplicated(labels)) {
    refuse(
      "`formula` gives ",
      quoted(labels[duplicated(labels)][1]),
      " intercepts twice; a further slope is written (0 + x | g)"
    )
  }
  if (length(groups) > 0) c(groups[[1]], list(further = labels[-1]))
}

# The slopes, as slope_pairs() gives them.
pairs_in <- function(bars) {
  pairs <- do.call(
    c,
    lapply(bars, function(each) {
      lapply(each$slopes, function(slope) c(each$group$name, slope$name))
    })
  )
  if (length(pairs) > 0) pairs
}

require_groups_once <- function(roles, slopes) {
  if (!is.null(roles$group %||% slopes)) {
    refuse(
      "give groups in `formula`, or as `group` and `group_slope`; not both"
    )
  }
}

announce_independence <- function(bars, quiet) {
  first <- Find(function(each) each$correlated, bars)$bar
  if (!quiet && !is.null(first)) {
    message(
      "(",
      label_of(first),
      ") is fitted as with ||: a group's intercept and slopes have no ",
      "correlation in the prior"
    )
  }
}
