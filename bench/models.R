# Sets each further model beside that of dbarts 1.0, which must be installed.
#
# usage: Rscript bench/models.R FOLDER
#
# docs/reference/benchmarks.md lists the tables that the folder holds.
chains <- 4
sweeps <- 1000
shown <- 200
folder <- commandArgs(TRUE)[1]
launcher <- Sys.getenv("CTMCMC", "./ctmcmc")
script <- sub("--file=", "", grep("^--file=", commandArgs(), value = TRUE))
check <- shQuote(c(file.path(dirname(script), "dbarts.R"), "1.0"))
if (system2(file.path(R.home("bin"), "Rscript"), check) != 0) {
  quit(status = 1)
}

ctmcmc <- function(...) {
  stopifnot(system2(launcher, shQuote(c(...)), stdout = FALSE) == 0)
}

# Each contestant gives its seconds, and a prediction by draw, chain and row.
ours <- function(train, test, options, columns = "^f\\[") {
  files <- replicate(4, tempfile())
  on.exit(unlink(files, recursive = TRUE))
  write.csv(train, files[1], row.names = FALSE)
  write.csv(test, files[2], row.names = FALSE)
  time <- system.time(ctmcmc(
    "fit",
    files[1],
    "--response",
    "y",
    "--out",
    files[3],
    options,
    "--chains",
    chains,
    "--warmup",
    sweeps,
    "--draws",
    sweeps,
    "--thin",
    1,
    "--threads",
    1,
    "--seed",
    1,
    "--quiet"
  ))
  ctmcmc("predict", files[3], files[2], "--draws", files[4])
  draws <- read.csv(files[4], check.names = FALSE, colClasses = "numeric")
  f <- unlist(draws[grepl(columns, names(draws))], use.names = FALSE)
  shape <- c(sweeps, chains, length(f) / sweeps / chains)
  list(seconds = time[["elapsed"]], f = array(f, shape))
}

peer <- function(train, test, ..., fitter = dbarts::bart2) {
  time <- system.time(
    fit <- do.call(
      fitter,
      list(
        y ~ .,
        train,
        test = test[names(test) != "y"],
        n.chains = chains,
        n.burn = sweeps,
        n.samples = sweeps,
        n.thin = 1,
        n.threads = 1,
        combineChains = FALSE,
        verbose = FALSE,
        seed = 1,
        ...
      )
    )
  )
  f <- array(
    fit$yhat.test,
    c(chains, sweeps, length(fit$yhat.test) / chains / sweeps)
  )
  if (!is.null(fit$ranef)) {
    # fmt: skip
    f <- f + fit$ranef[, , list(...)$group.by.test]
  }
  list(seconds = time[["elapsed"]], f = aperm(f, c(2, 1, 3)))
}

report <- function(model, mine, theirs) {
  ess <- function(result) median(apply(result$f, 3, posterior::ess_bulk))
  rhat <- function(result) median(apply(result$f, 3, posterior::rhat))
  cat(sprintf(
    "| %s | %.0f (%.0f) | %.0f (%.0f) | %.3f (%.3f) | %.1f |\n",
    model,
    mine$seconds,
    theirs$seconds,
    ess(mine),
    ess(theirs),
    rhat(mine),
    rhat(theirs),
    ess(mine) / mine$seconds / (ess(theirs) / theirs$seconds)
  ))
}

read <- function(name, part = "train") {
  file <- file.path(folder, name, paste0(part, ".csv"))
  read.csv(file, stringsAsFactors = TRUE)
}

compare <- function(model, name, options, ..., columns = "^f\\[", code = c) {
  train <- read(name)
  test <- head(read(name, "test"), shown)
  mine <- ours(train, test, options, columns)
  train$y <- code(train$y)
  report(model, mine, peer(train, test, ...))
}

cat("| model | seconds | ESS | R-hat | ratio of ESS per second |\n")
cat("|---|---|---|---|---|\n")
compare(
  "multinomial",
  "vehicle",
  NULL,
  family = "multinomial",
  columns = "^p\\["
)
compare(
  "ordinal",
  "hpc",
  c("--family", "ordinal:levels=VF<F<M<L"),
  family = "ordinal",
  columns = "^p\\[",
  code = function(y) ordered(y, c("VF", "F", "M", "L"))
)
compare(
  "negative binomial",
  "nmes",
  c("--family", "negative-binomial"),
  family = "nbinom"
)
compare("variance trees", "mcycle", c("--variance-trees", 40), variance = TRUE)

# The peer has one forest, and its own propensity, which is not timed.
train <- read("acic")
arms <- train[rep(seq_len(shown), 2), ]
arms$z <- rep(0:1, each = shown)
effects <- function(result) {
  # fmt: skip
  result$f <- result$f[, , shown + seq_len(shown)] - result$f[, , 1:shown]
  result
}
mine <- effects(ours(train, arms, c("--treatment", "z")))
covariates <- train[setdiff(names(train), "y")]
train$e <- fitted(dbarts::bart2(z ~ ., covariates, verbose = FALSE, seed = 1))
arms$e <- train$e[rep(seq_len(shown), 2)]
report("causal forest", mine, effects(peer(train, arms, n.trees = 200)))

set.seed(1)
g <- rep(1:100, 20)
train <- data.frame(x = runif(2000), w = runif(100)[g])
train$y <- 3 * sin(3 * train$x) + 2 * train$w + rnorm(100)[g] + rnorm(2000)
theirs <- peer(
  train,
  head(train, shown),
  fitter = dbarts::rbart_vi,
  group.by = factor(g),
  group.by.test = head(factor(g), shown)
)
train$g <- g
mine <- ours(train, head(train, shown), c("--group", "g"))
report("random intercepts", mine, theirs)
