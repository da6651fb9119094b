# The effect of a treatment.

effects.ctmcmc <- function(
  object,
  newdata = NULL,
  treatment = NULL,
  treated = NULL,
  level = 0.95,
  ...,
  of_class = NULL,
  from = NULL,
  to = NULL,
  among = c("all", "treated", "untreated"),
  by = NULL,
  draws = FALSE,
  at = NULL,
  restricted_mean = NULL,
  cause = NULL
) {
  require_fit(object)
  require_flag(draws)
  among <- one_of(among, c("all", "treated", "untreated"))
  if (!is.null(to) && !is.null(treated)) {
    refuse("give `to` or `treated`, which mean the same, but not both")
  }
  design <- object$design
  own <- design$roles$treatment$name
  treatment <- treatment %||%
    own %||%
    refuse(
      "this fit is no causal forest, so name a predictor as the `treatment`"
    )
  values <- design$columns[[free_column(design, treatment, "treatment")]]
  is_own <- identical(treatment, own)
  to <- to %||% treated %||% if (is.null(from)) default_arm(object, treatment)
  idle <- all(is_own, among == "all", !identical(by, treatment))
  rows <- new_rows(
    object,
    newdata,
    named_arguments(...),
    unused = c(outcome_roles, if (idle) "treatment")
  )
  parted <- parted_rows(rows, by, newdata)
  keys <- list(
    treatment = treatment,
    from = arm_key(from, values, design),
    to = arm_key(to, values, design),
    among = among,
    by = parted$by,
    draws = draws,
    at = at,
    cause = cause,
    restricted_mean = restricted_mean,
    level = level,
    class = of_class
  )
  answer <- ask_fit(object, "effects", keys, rows = parted$rows)
  kept <- answer$positions$position + 1
  if (!is.null(rows$row_names) || among != "all") {
    rownames(answer$rows) <- (rows$row_names %||% seq_len(rows$count))[kept]
  }
  answer$positions <- NULL
  for (part in if (draws) c("draws", "row_draws")) {
    answer[[part]] <- as_effect_draws(answer[[part]])
  }
  structure(
    c(
      answer,
      list(
        treatment = treatment,
        treated = to,
        from = from,
        at = at,
        cause = cause
      )
    ),
    class = "ctmcmc_effects"
  )
}

default_arm <- function(fit, treatment) {
  if (identical(treatment, fit$design$roles$treatment$name)) {
    return(fit$settings$treated)
  }
  values <- fit$design$columns[[treatment]]
  announce_treated(values, treatment, quiet = TRUE)
  second_level(values)
}

# The rows with the column that `by` names or holds, and that column's name.
parted_rows <- function(rows, by, newdata) {
  named <- is.character(by) && length(by) == 1
  if (is.null(by) || (named && by %in% names(rows$columns))) {
    return(list(rows = rows, by = by))
  }
  values <- if (named) as.data.frame(newdata)[[by]] else by
  if (length(values) != rows$count) {
    refuse(
      "`by` must name a column of the fit or of `newdata`, or have a value ",
      "for each row"
    )
  }
  rows$columns[["(by)"]] <- values
  list(rows = rows, by = "(by)")
}

as_effect_draws <- function(table) {
  log_weight <- table$.log_weight
  if (all(log_weight == log_weight[1])) {
    return(as.matrix(table[-(1:3)]))
  }
  warn_of_weights("they are in the attribute \"log_weight\"")
  structure(as.matrix(table[-(1:3)]), log_weight = log_weight)
}

arm_key <- function(value, values, design) {
  if (inherits(value, "Date")) {
    format(value)
  } else if (isTRUE(design$typed)) {
    value
  } else {
    arm_of(value, values)
  }
}

# A run of release 0.1.0 knows the levels of an ordered predictor by position.
arm_of <- function(treated, values) {
  if (is.ordered(values) && !is.null(treated)) {
    as.integer(in_order(treated, values, "treated"))
  } else {
    treated
  }
}

print.ctmcmc_effects <- function(x, digits = 3, ...) {
  paragraphs(paste0(
    "The effect of ",
    quoted(x$treatment),
    if (!is.null(x$treated)) paste(" being", quoted(x$treated)),
    if (!is.null(x$from)) paste(" and not", quoted(x$from)),
    survival_measure(x),
    ", in ",
    nrow(x$rows),
    " rows."
  ))
  print_table("On average", x$average, digits)
  if (NROW(x$by) > 0) {
    print_table("In each level", x$by, digits)
    print_table("The first less the second", x$differences, digits)
  } else {
    print_table("Where it differs most", x$subgroups, digits)
  }
  paragraphs("\n", x$assumptions)
  invisible(x)
}
