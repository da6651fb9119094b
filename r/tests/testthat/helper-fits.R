# Runs so short that they never converge, on one table with a known answer.

houses <- withr::with_seed(1, {
  n <- 80
  x <- runif(n)
  data.frame(
    x = x,
    town = factor(rep(c("west", "east"), n / 2), c("west", "east")),
    y = 10 * (x > 0.5) + rep(c(0, 3), n / 2) + rnorm(n, sd = 0.3)
  )
})
ends <- data.frame(x = c(0.1, 0.9), town = "west")

# Hides the warnings and notes about the run that no test here is about.
calmly <- function(code) {
  suppressMessages(suppressWarnings(code, classes = "ctmcmc_warning"))
}

short <- list(
  trees = 5,
  chains = 2,
  warmup = 50,
  draws = 25,
  thin = 1,
  seed = 1
)

# A call of ctmcmc() in the caller's frame, with those settings for defaults.
short_call <- function(call) {
  as.call(c(
    quote(ctmcmc),
    as.list(call)[-1],
    short[setdiff(names(short), names(call))]
  ))
}

tiny <- function(...) {
  calmly(eval(short_call(sys.call()), parent.frame()))
}

guess <- function(...) {
  calmly(predict(...))
}

expect_near <- function(values, expected, within) {
  testthat::expect_length(values, length(expected))
  testthat::expect_lt(max(abs(values - expected)), within)
}

expect_refused <- function(code, message) {
  refusal <- testthat::expect_error(calmly(code), class = "ctmcmc_bad_input")
  testthat::expect_match(conditionMessage(refusal), message, fixed = TRUE)
}

delayedAssign("plain", tiny(y ~ ., houses))

draws_of <- function(...) {
  calmly(draws(...))
}

predictors_of <- function(fit) {
  sort(calmly(importance(fit))$variable)
}

# What the command line prints.
command <- function(folder, ...) {
  processx::run(
    find_java(),
    c("-XX:TieredStopAtLevel=1", "-jar", bundled("ctmcmc.jar"), ...),
    wd = folder
  )$stdout
}

pupils <- withr::with_seed(1, {
  rows <- data.frame(
    school = rep(1:6, 30),
    class = rep(letters[1:12], 15),
    age = rnorm(180),
    x = runif(180)
  )
  rows$y <- rows$school +
    (2 + (rows$school - 3.5) / 2) * rows$age +
    3 * (rows$x > 0.5) +
    rnorm(180, sd = 0.3)
  rows
})

visits <- withr::with_seed(1, {
  rows <- transform(houses, years = rep(1:4, 20), high = y > 6)
  rows$count <- rpois(80, rows$years * ifelse(rows$x > 0.5, 6, 2))
  rows$band <- cut(rows$y, c(-Inf, 2, 11, Inf), c("low", "mid", "high"))
  rows
})

delayedAssign("rates", tiny(count ~ x, visits, exposure = years))
delayedAssign("chances", tiny(high ~ x + town, visits))
delayedAssign("bands", tiny(band ~ x + town, visits))
delayedAssign(
  "weighted",
  tiny(count ~ x, visits, trees = 1, sampler = "ct-a", draws = 500)
)

# The mean and sd of the draws of a matrix that has weights.
weighted_moments <- function(f) {
  found <- stats::cov.wt(f, exp(attr(f, "log_weight")), method = "ML")
  list(mean = unname(found$center), sd = unname(sqrt(diag(found$cov))))
}

expect_same_draws <- function(first, second) {
  testthat::expect_identical(unname(draws_of(first)), unname(draws_of(second)))
}

parameters_of <- function(fit) {
  calmly(estimates(fit))$parameter[-1]
}

means_at <- function(fit, data, ...) {
  rowMeans(draws_of(fit, "mean", transform(data, ...)))
}

augmented <- function(...) {
  calmly(generics::augment(...))
}

trained <- function(...) {
  calmly(parsnip::fit(...))
}

specified <- function(mode, ...) {
  parsnip::set_engine(
    parsnip::bart(mode, trees = 5, ...),
    "ctmcmc",
    !!!short[names(short) != "trees"]
  )
}

ensemble <- function(y, family, ...) {
  learners <- list2env(
    list(brief = function(...) do.call(SL.ctmcmc, c(list(...), short))),
    parent = asNamespace("SuperLearner")
  )
  withr::with_seed(
    1,
    calmly(SuperLearner::SuperLearner(
      y,
      houses[1:2],
      family = family,
      SL.library = c("SL.mean", "brief"),
      cvControl = list(V = 2),
      env = learners,
      ...
    ))
  )
}
