# The settings of a fit, with those that follow from R's types.

settings_of <- function(given, design) {
  settings <- Filter(Negate(is.null), given)
  if (
    any(
      c("event", "event_value", "entry", "censored_value") %in% names(settings)
    )
  ) {
    refuse("give the events in the response, as in Surv(time, event) ~ x")
  }
  roles <- lapply(design$roles, `[[`, "name")
  roles$group <- c(roles$group, design$roles$group$further)
  settings <- c(settings, roles[names(roles) != "response"])
  if (identical(settings[["family"]], "binomial") && is.null(roles$trials)) {
    settings$family <- "logit"
  }
  settings <- structured(settings)
  if (is.list(settings[["forests"]])) {
    settings$forests <- lapply(settings$forests, structured)
  }
  implied <- c(
    if (is.null(settings[["levels"]])) {
      class_settings(design, settings[["family"]])
    },
    treated = second_level(role_values(design, "treatment")),
    event_coding(role_values(design, "event"))
  )
  settings <- c(settings, implied[setdiff(names(implied), names(settings))])
  settings[["seed"]] <- settings[["seed"]] %||%
    sample.int(.Machine$integer.max, 1)
  settings
}

event_coding <- function(events) {
  if (is.factor(events)) {
    list(censored_value = levels(events)[1])
  } else if (!is.null(events)) {
    list(event_value = 1)
  }
}

# The settings of a forest that are more than one value.
structured <- function(settings) {
  settings <- as.list(settings)
  if (!is.null(names(settings[["monotone"]]))) {
    settings$monotone <- as.list(settings$monotone)
  }
  groups <- settings[["interaction_groups"]]
  if (!is.null(groups)) {
    settings$interaction_groups <- if (is.list(groups)) {
      unname(groups)
    } else {
      list(groups)
    }
  }
  settings
}

# A family of glm() means here what it means there.
family_name <- function(family) {
  if (is.function(family)) {
    family <- family()
  }
  if (inherits(family, "family")) {
    family <- switch(
      paste(family$family, family$link),
      "gaussian identity" = "gaussian",
      "poisson log" = "poisson",
      "binomial logit" = "binomial",
      "binomial probit" = "probit",
      refuse(
        "there is no `family` ",
        family$family,
        " with the link ",
        family$link,
        "; see ?ctmcmc"
      )
    )
  }
  if (length(family) > 1) {
    refuse("`family` must be one name, as in \"student-t:df=3\"")
  }
  if (any(grepl("[:,] *(exposure|trials|event|entry) *=", family))) {
    refuse(
      "`family` cannot name a column; use `exposure`, `trials` or a ",
      "response of Surv()"
    )
  }
  family
}

# An order keeps the levels that no row has, since they space the others. A
# family of no order ignores them.
class_settings <- function(design, family) {
  values <- role_values(design, "response")
  if (!is.factor(values)) {
    return(list())
  }
  declared <- declared_levels(values)
  family <- family %||%
    if (design$ordered && length(declared) > 2) {
      "ordinal"
    } else if (length(used_levels(values)) > 2) {
      "multinomial"
    } else {
      "probit"
    }
  list(family = family, levels = declared)
}

# The keys that say how long to sample.
goal_of <- function(until_converged, time_limit) {
  require_flag(until_converged)
  time_limit <- simplified(time_limit, "time_limit")
  if (inherits(time_limit, "difftime")) {
    time_limit <- as.double(time_limit, units = "secs")
  }
  list(until_converged = until_converged, time_limit = time_limit)
}
