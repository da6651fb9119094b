test_that("a fit finds the steps, and predicts a plain vector", {
  expect_near(guess(plain, ends), c(0, 10), 0.5)
  expect_null(attributes(guess(plain, ends)))
  expect_identical(calmly(residuals(plain)), houses$y - guess(plain, houses))
  expect_identical(nobs(plain), 80L)
})

test_that("intervals are tables, and those of new observations are wider", {
  credible <- guess(plain, ends, interval = "credible", quantiles = 0.1)
  expect_named(credible, c("mean", "sd", "lower", "upper", "q[0.1]"))
  new <- guess(plain, ends, interval = "prediction")
  expect_true(all(new$lower < credible$lower & credible$upper < new$upper))
  half <- guess(plain, ends, interval = "prediction", level = 0.5)
  expect_true(all(new$lower < half$lower))
})

test_that("x and y, a tibble and a formula give the same draws", {
  expect_identical(draws_of(tiny(houses[1:2], houses$y)), draws_of(plain))
  expect_identical(
    draws_of(tiny(y = houses$y, x = houses[1:2])),
    draws_of(plain)
  )
  expect_identical(
    draws_of(tiny(y ~ ., tibble::as_tibble(houses))),
    draws_of(plain)
  )
})

test_that("a matrix needs no names, but then its width must match", {
  fit <- tiny(cbind(houses$x, houses$town), houses$y)
  expect_near(guess(fit, cbind(c(0.1, 0.9), 2)), c(3, 13), 0.5)
  expect_refused(predict(fit, cbind(1, 2, 3)), "3 unnamed columns")
})

test_that("set.seed reproduces a fit", {
  under <- function(seed) {
    withr::with_seed(seed, draws_of(tiny(y ~ ., houses, seed = NULL)))
  }
  expect_identical(under(1), under(1))
  expect_false(identical(under(1), under(2)))
})

test_that("a bad verdict is a warning of its own class", {
  call <- short_call(quote(f(y ~ ., houses, quiet = TRUE)))
  calmly(expect_warning(
    eval(call),
    "Not converged",
    class = "ctmcmc_unconverged"
  ))
  expect_false(plain$converged)
  expect_false(plain$usable)
  expect_output(print(plain), "Not converged")
  expect_output(print(calmly(summary(plain))), "Next: `fit <- resume.*sigma")
})

test_that("a usable fit of several starts gives no warning", {
  rows <- data.frame(a = (1:300 * 0.618) %% 1, b = 1:300 / 300)
  rows$y <- sin(6 * rows$a) + sin(6 * rows$b)
  expect_no_warning(
    fit <- suppressMessages(ctmcmc(
      y ~ .,
      rows,
      trees = 20,
      warmup = 350,
      thin = 5,
      draws_per_start = 200,
      seed = 1
    )),
    class = "ctmcmc_unconverged"
  )
  expect_true(fit$usable)
  expect_false(fit$converged)
  expect_no_warning(predict(fit), class = "ctmcmc_unconverged")
})

test_that("resume gives the draws of a run that never stopped", {
  longer <- calmly(resume(plain, draws = 5))
  expect_identical(draws_of(longer), draws_of(tiny(y ~ ., houses, draws = 30)))
})

test_that("a run goes on until it meets a target", {
  fit <- calmly(resume(
    plain,
    target_ess = 30,
    target_rhat = 3,
    time_limit = 20
  ))
  expect_true(fit$converged)
  expect_true(calmly(summary(fit))$converged)
})

test_that("errors use the names of R's arguments", {
  expect_refused(tiny(y ~ ., houses, min_laef = 2), "min_leaf")
  expect_refused(tiny(y ~ ., houses, variance_trees = 0), "variance_trees")
  expect_refused(tiny(y ~ ., houses, trees = NA), "trees")
  expect_refused(tiny(y ~ ., houses, weights = -x), "row 1")
  expect_refused(tiny(y ~ ., houses, 5), "needs a name")
  expect_refused(tiny(houses, y ~ .), "a formula and then `data`")
  expect_refused(tiny(houses[1:2], 1:3), "3 values for 80 rows")
  expect_refused(predict(plain, ends, level = 95), "`level`")
  expect_refused(predict(plain, new_data = ends), "`new_data`")
  expect_refused(predict(plain, ends, type = "prob"), "`type`")
  expect_refused(
    predict(plain, type = "sigma", interval = "cred"),
    "no interval"
  )
  expect_refused(predict(plain, ends["town"]), "no column 'x'")
})
