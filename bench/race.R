# Races ctmcmc against dbarts on each folder that it is given. `race` sets it
# up, and docs/reference/benchmarks.md has the method.
chains <- 4
trees <- 200
test_rows <- 200
seeds <- scan(text = Sys.getenv("SEEDS", "1 2 3"), quiet = TRUE)

ctmcmc <- function(...) {
  status <- system2(Sys.getenv("CTMCMC"), shQuote(c(...)), stdout = FALSE)
  stopifnot(status == 0)
}

# Each contestant gives its seconds, and f by draw, chain and test row.
run_dbarts <- function(train, test, seed) {
  x <- setdiff(names(train), "y")
  thin <- ceiling(10 * sqrt(1000 / max(nrow(train), 1000)))
  set.seed(seed)
  time <- system.time(
    fit <- dbarts::bart(
      train[x],
      train$y,
      test[x],
      ntree = trees,
      nskip = 500 * thin,
      ndpost = 1000 * thin,
      keepevery = thin,
      nchain = chains,
      nthread = 1,
      combinechains = FALSE,
      keeptrainfits = FALSE,
      verbose = FALSE
    )
  )
  list(seconds = time[["elapsed"]], f = aperm(fit$yhat.test, c(2, 1, 3)))
}

run_ctmcmc <- function(folder, train, seed, seconds) {
  run <- tempfile()
  file <- tempfile()
  rows <- tempfile()
  on.exit(unlink(c(run, file, rows), recursive = TRUE))
  writeLines(readLines(file.path(folder, "test.csv"), 1 + test_rows), rows)
  noise <- summary(lm(y ~ ., train))$sigma * sqrt(qchisq(0.1, 3) / 3)
  time <- system.time(ctmcmc(
    "fit",
    file.path(folder, "train.csv"),
    "--response",
    "y",
    "--out",
    run,
    "--family",
    "gaussian",
    "--chains",
    chains,
    "--threads",
    1,
    "--seed",
    seed,
    "--trees",
    trees,
    "--cuts",
    100,
    "--centre",
    mean(range(train$y)),
    "--leaf-sd",
    diff(range(train$y)) / (4 * sqrt(trees)),
    "--sigma-df",
    3,
    "--sigma-scale",
    noise,
    "--target-ess",
    "1000000",
    "--time-limit",
    sprintf("%.0fs", seconds),
    "--quiet"
  ))
  ctmcmc("predict", run, rows, "--draws", file)
  draws <- read.csv(file, check.names = FALSE, colClasses = "numeric")
  f <- as.matrix(draws[startsWith(names(draws), "f[")])
  shape <- c(nrow(f) / chains, chains, ncol(f))
  list(seconds = time[["elapsed"]], f = array(f, shape))
}

judge <- function(result, truth) {
  by_row <- function(figure) apply(result$f, 3, figure)
  spread <- by_row(function(f) var(colMeans(f)) / var(c(f)))
  c(
    seconds = result$seconds,
    ess = median(by_row(posterior::ess_bulk)),
    agreement = chains / mean(spread),
    rhat = median(by_row(posterior::rhat)),
    rmse = sqrt(mean((by_row(mean) - truth)^2))
  )
}

race <- function(seed, folder) {
  train <- read.csv(file.path(folder, "train.csv"))
  test <- head(read.csv(file.path(folder, "test.csv")), test_rows)
  truth <- if (is.null(test$truth)) test$y else test$truth
  peer <- judge(run_dbarts(train, test, seed), truth)
  ours <- judge(run_ctmcmc(folder, train, seed, peer[["seconds"]]), truth)
  per_second <- ours / peer * peer[["seconds"]] / ours[["seconds"]]
  figures <- c(ours = ours, peer = peer, ratio = per_second[2:3])
  message(
    basename(folder),
    ", seed ",
    seed,
    ": ",
    paste(names(figures), signif(figures, 4), collapse = ", ")
  )
  figures
}

folders <- commandArgs(TRUE)
medians <- as.data.frame(t(sapply(folders, function(folder) {
  apply(sapply(seeds, race, folder), 1, median)
})))
geometric_mean <- function(x) exp(mean(log(x)))
writeLines(with(
  medians,
  c(
    "| data | seconds | ESS | R-hat | RMSE | ratio of ESS | of agreement |",
    "|---|---|---|---|---|---|---|",
    sprintf(
      "| %s | %.0f | %.0f (%.0f) | %.3f (%.3f) | %.3g (%.3g) | %.1f | %.1f |",
      basename(folders),
      ours.seconds,
      ours.ess,
      peer.ess,
      ours.rhat,
      peer.rhat,
      ours.rmse,
      peer.rmse,
      ratio.ess,
      ratio.agreement
    ),
    sprintf(
      "| geometric mean | | | | | %.1f | %.1f |",
      geometric_mean(ratio.ess),
      geometric_mean(ratio.agreement)
    )
  )
))
