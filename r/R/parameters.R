# The parameters of a fit, as R's other models give them.

sigma.ctmcmc <- function(object, ...) {
  refuse_unknown(named_arguments(...))
  sigma <- sigma_in(estimates(object))
  if (is.na(sigma)) {
    refuse(
      "this fit has no one sigma: its family has no noise, or the noise ",
      "varies, and `predict(type = \"sigma\")` gives each row's"
    )
  }
  sigma
}

sigma_in <- function(estimates) {
  estimates$mean[match("sigma", estimates$parameter)]
}

confint.ctmcmc <- function(object, parm = NULL, level = 0.95, ...) {
  refuse_unknown(named_arguments(...))
  table <- estimates(object, level)
  known <- table$parameter
  chosen <- if (is.numeric(parm)) known[parm] else parm %||% known
  if (!all(chosen %in% known)) {
    refuse(
      "`parm` must be among this fit's parameters, which are ",
      if (length(known) > 0) quoted(known) else "none"
    )
  }
  percents <- 50 + c(-50, 50) * level
  percents <- format(percents, digits = 3, trim = TRUE, scientific = FALSE)
  ends <- cbind(table$lower, table$upper)
  dimnames(ends) <- list(known, paste(percents, "%"))
  ends[chosen, , drop = FALSE]
}
