# A small fit for predicting.

thin <- function(fit, draws, quiet = FALSE) {
  require_count(draws, "draws")
  require_flag(quiet)
  small <- ask_fit(
    fit,
    "thin",
    list(draws = draws),
    quiet = quiet,
    collect = function(answer, folder) read_sampled(answer, folder, "small")
  )
  fit[names(small)] <- small
  if (!quiet) {
    message(fit$verdict)
  }
  fit
}
