# Fits and their results as data frames.

as.data.frame.ctmcmc <- function(x, ...) {
  drawn <- read_draws(x)
  each <- nrow(drawn$values) / drawn$chains
  table <- data.frame(
    drawn$values,
    .chain = rep(seq_len(drawn$chains), each = each),
    .iteration = seq_len(each),
    check.names = FALSE
  )
  if (!is.null(drawn$log_weight)) {
    warn_of_weights("they are in the column .log_weight")
    table$.log_weight <- drawn$log_weight
  }
  table
}

as.data.frame.ctmcmc_summary <- function(x, ...) {
  x$parameters
}

as.data.frame.ctmcmc_effects <- function(x, ...) {
  x$rows
}

as.data.frame.ctmcmc_explanation <- function(x, ...) {
  table <- data.frame(
    row = c(row(x$values)),
    variable = colnames(x$values)[col(x$values)],
    shap = c(x$values)
  )
  table$lower <- c(x$lower)
  table$upper <- c(x$upper)
  table$base <- x$base
  table
}

as.data.frame.ctmcmc_explanations <- function(x, ...) {
  tables <- Map(data.frame, output = names(x), lapply(x, as.data.frame))
  do.call(rbind, unname(tables))
}
