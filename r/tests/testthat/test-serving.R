warnings_of <- function(code) {
  found <- character()
  withCallingHandlers(suppressMessages(code), warning = function(warning) {
    found <<- c(found, class(warning)[1])
    invokeRestart("muffleWarning")
  })
  found
}

test_that("a loaded fit is not sent again", {
  fit <- tiny(y ~ ., houses)
  expected <- guess(fit, ends)
  fit$run[grep("[.]draws$", names(fit$run))] <- list(raw())
  expect_identical(guess(fit, ends), expected)
})

test_that("no fit gets the answer of another", {
  fits <- list(
    plain,
    calmly(resume(plain, 5)),
    tiny(-y ~ ., houses),
    calmly(thin(plain, 10))
  )
  loaded <- lapply(fits, guess, ends)
  expect_length(unique(loaded), 4)
  take_idle(NULL)
  restored <- unserialize(serialize(rev(fits), NULL))
  expect_identical(lapply(restored, guess, ends), rev(loaded))
})

test_that("a fit's warnings come once in each session", {
  fit <- tiny(y ~ ., houses)
  expect_length(warnings_of(predict(fit, ends)), 0)
  take_idle(NULL)
  expect_length(warnings_of(predict(fit, ends)), 0)
  take_idle(NULL)
  rm(list = ls(said), envir = said)
  expect_true("ctmcmc_unconverged" %in% warnings_of(predict(fit, ends)))
  expect_length(warnings_of(predict(fit, ends)), 0)
})

test_that("warnings of new rows come every time", {
  guess(plain, ends)
  far <- transform(ends, town = "north")
  expect_length(warnings_of(replicate(2, predict(plain, far))), 2)
})

test_that("a thinned fit is small, and says what that costs", {
  whole <- tiny(y ~ ., houses, trees = 20, draws = 500)
  expect_message(
    small <- suppressWarnings(thin(whole, 100)),
    "thinned to 100.*Monte Carlo error"
  )
  expect_lt(sum(lengths(small$run)), sum(lengths(whole$run)) / 5)
  expect_identical(dim(draws_of(small, "mean", ends)), c(100L, 2L))
  expect_equal(small$chains * small$draws, 100)
  expect_near(guess(small, ends), guess(whole, ends), 0.1)
  expect_identical(small$converged, whole$converged)
  expect_refused(resume(small, 10), "was thinned")
  expect_refused(thin(whole, 0), "`draws`")
  expect_refused(thin(houses, 10), "`fit`")
})

test_that("follow-up is warned of each time that a result lies beyond it", {
  skip_if_not_installed("survival")
  rows <- transform(houses, time = pmin(exp(y / 5), 8), died = exp(y / 5) < 8)
  for (family in c("log-normal-survival", "hazard")) {
    fit <- tiny(survival::Surv(time, died) ~ x, rows, family = family)
    for (call in 1:2) {
      expect_warning(predict(fit, ends), "follow-up ends")
      expect_length(warnings_of(predict(fit, ends, times = 2)), 0)
      expect_warning(predict(fit, ends, times = 20), "beyond follow-up")
    }
  }
})

test_that("a thinned fit's summary says which figures are of its own draws", {
  printed <- function(fit) capture.output(print(calmly(summary(fit))))
  expect_match(printed(calmly(thin(plain, 20))), "draws kept:", all = FALSE)
  expect_true("Parameters:" %in% printed(plain))
})
