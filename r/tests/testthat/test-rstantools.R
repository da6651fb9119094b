skip_if_not_installed("rstantools")

test_that("the generics give the fit's draws", {
  calmly({
    expect_equal(
      rstantools::posterior_epred(plain, ends),
      draws(plain, "mean", ends)
    )
    expect_equal(rstantools::posterior_epred(bands), draws(bands, "mean"))
    expect_equal(rstantools::posterior_linpred(chances), draws(chances, "link"))
    expect_equal(
      rstantools::posterior_linpred(chances, transform = TRUE),
      draws(chances, "mean")
    )
    expect_equal(
      withr::with_seed(1, rstantools::posterior_predict(rates)),
      draws(rates, "observations", .seed = withr::with_seed(1, new_seeds()))
    )
    expect_equal(rstantools::log_lik(rates), draws(rates, "log_lik"))
    expect_equal(
      dim(rstantools::posterior_predict(plain, ends, ndraws = 7)),
      c(7, 2)
    )
  })
  expect_refused(rstantools::posterior_epred(plain, ndraws = 0), "`ndraws`")
  expect_refused(rstantools::log_lik(plain, ends), "no `newdata`")
})

test_that("an expected count includes its exposure", {
  expected <- calmly(rstantools::posterior_epred(rates))
  expect_equal(
    dpois(visits$count, expected[9, ], log = TRUE),
    unname(calmly(rstantools::log_lik(rates))[9, ])
  )
  expect_equal(
    calmly(rstantools::posterior_epred(rates, ends, exposure = 3)),
    3 * draws_of(rates, "mean", ends)
  )
  expect_refused(rstantools::posterior_epred(rates, ends), "'years'")
})

test_that("weighted draws are repeated in proportion to their weights", {
  all <- draws_of(weighted, "mean", ends)
  found <- calmly(rstantools::posterior_epred(weighted, ends))
  expect_null(attr(found, "log_weight"))
  values <- factor(all[, 1])
  due <- tapply(1000 * proportions(exp(attr(all, "log_weight"))), values, sum)
  expect_near(table(factor(found[, 1], levels(values))), due, 1)
})

test_that("each call has its own noise, but for those of draws()", {
  withr::local_seed(1)
  noise <- function() {
    c(calmly(rstantools::posterior_predict(plain)) - draws_of(plain, "mean"))
  }
  expect_lt(abs(cor(noise(), noise())), 4 / sqrt(50 * 80))
  expect_identical(
    draws_of(plain, "observations"),
    draws_of(plain, "observations")
  )
})
