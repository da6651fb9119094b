# The training rows of a fit, as R's other models give them.

model.frame.ctmcmc <- function(formula, ...) {
  refuse_unknown(named_arguments(...))
  require_fit(formula)
  design <- formula$design
  response <- design$roles$response$name
  predictors <- unlist(lapply(design$predictors, `[[`, "columns"))
  roles <- setdiff(names(design$roles), "response")
  frame <- list2DF(
    c(
      design$columns[c(response, predictors)],
      stats::setNames(
        lapply(roles, role_values, design = design),
        sprintf("(%s)", roles)
      )
    ),
    design$count
  )
  if (design$ordered) {
    oldClass(frame[[1]]) <- c("ordered", "factor")
  }
  rownames(frame) <- design$row_names
  # stats::model.response() looks for these.
  terms <- stats::terms(
    stats::as.formula(call("~", as.name(response), quote(.)), baseenv()),
    data = frame[c(response, predictors)]
  )
  structure(frame, terms = terms, na.action = formula$na.action)
}

weights.ctmcmc <- function(object, ...) {
  require_fit(object)
  padded(role_values(object$design, "weights"), object)
}
