# New responses from the posterior predictive distribution.

simulate.ctmcmc <- function(
  object,
  nsim = 1,
  seed = NULL,
  newdata = NULL,
  ...
) {
  require_count(nsim, "nsim")
  seeds <- with_seed(seed, new_seeds(2))
  drawn <- read_draws(object, "observations", newdata, ..., .seed = seeds[1])
  count <- nrow(drawn$values)
  if (nsim > count) {
    refuse("`nsim` exceeds the fit's ", count, " draws; resume() adds more")
  }
  chosen <- with_seed(
    seeds[2],
    sample.int(count, nsim, !is.null(drawn$log_weight), draw_weights(drawn))
  )
  columns <- lapply(chosen, function(at) {
    as_responses(unname(drawn$values[at, ]), object)
  })
  table <- list2DF(stats::setNames(columns, paste0("sim_", seq_len(nsim))))
  if (is.null(newdata)) {
    rownames(table) <- object$design$row_names
    table <- padded(table, object)
  } else {
    rownames(table) <- row_names(as_rows(newdata, "newdata"))
  }
  structure(table, seed = attr(seeds, "seed"))
}

# The inverse of coded_responses().
as_responses <- function(codes, fit) {
  if (length(fit$classes) == 0) {
    codes
  } else if (has_several_classes(fit)) {
    engine_classes(fit)[class_order(fit)][codes]
  } else {
    engine_classes(fit)[codes + 1]
  }
}

# The value of `code`, with the attribute that ?simulate asks for. A seed leaves
# the session's generator as it was.
with_seed <- function(seed, code) {
  session <- globalenv()
  if (is.null(session$.Random.seed)) {
    set.seed(NULL)
  }
  before <- session$.Random.seed
  if (is.null(seed)) {
    return(structure(code, seed = before))
  }
  on.exit(session[[".Random.seed"]] <- before)
  set.seed(seed)
  structure(code, seed = structure(seed, kind = as.list(RNGkind())))
}
