gaps <- houses
gaps$x[2] <- NA
gaps$y[5] <- NA

test_that("a subset gives the fit of those rows", {
  w <- rep(1:2, 40)
  kept <- houses$x > 0.2
  fit <- tiny(y ~ log(x) + town, houses, weights = w, subset = x > 0.2)
  direct <- tiny(y ~ log(x) + town, houses[kept, ], weights = w[kept])
  expect_identical(draws_of(fit), draws_of(direct))
  expect_identical(guess(fit, ends), guess(direct, ends))
  expect_named(calmly(fitted(fit)), rownames(houses)[kept])
})

test_that("a subset may be numbers or names, and needs no data frame", {
  expected <- draws_of(tiny(y ~ x, houses[-(1:10), ]))
  x <- houses$x
  y <- houses$y
  expect_identical(draws_of(tiny(y ~ x, subset = -(1:10))), expected)
  expect_identical(draws_of(tiny(houses["x"], y, subset = 11:80)), expected)
  expect_identical(
    draws_of(tiny(y ~ x, houses, subset = as.character(11:80))),
    expected
  )
})

test_that("a subset may leave two classes, or leave out bad rows", {
  fit <- tiny(band ~ x, visits, subset = band != "mid")
  expect_equal(colnames(guess(fit, ends, type = "prob")), c("low", "high"))
  fit <- tiny(cbind(years - 2, 1) ~ x, visits, subset = years > 1)
  expect_equal(nobs(fit), 60)
})

test_that("na.omit drops rows, and na.exclude keeps their places", {
  omitted <- tiny(y ~ ., gaps, na.action = "na.omit")
  expect_identical(draws_of(omitted), draws_of(tiny(y ~ ., na.omit(gaps))))
  expect_length(calmly(fitted(omitted)), 78)

  fit <- tiny(y ~ ., gaps, na.action = na.exclude)
  usual <- lm(y ~ ., gaps, na.action = na.exclude)
  expect_identical(na.action(fit), na.action(usual))
  expect_identical(is.na(calmly(fitted(fit))), is.na(fitted(usual)))
  expect_identical(calmly(residuals(fit)), gaps$y - calmly(fitted(fit)))
  expect_equal(which(is.na(guess(fit, interval = "cred")$mean)), c(2, 5))
  expect_equal(which(is.na(calmly(simulate(fit, seed = 1))$sim_1)), c(2, 5))
  expect_false(anyNA(guess(fit, gaps)))
  withr::local_pdf(NULL)
  expect_identical(calmly(plot(fit, "fit")), fit)
})

test_that("bad choices of rows are refused", {
  expect_refused(tiny(y ~ ., houses, subset = c(TRUE, FALSE)), "80 rows")
  expect_refused(tiny(y ~ ., houses, subset = 81), "`subset`")
  expect_refused(tiny(y ~ ., houses, subset = x > 2), "no rows")
  expect_refused(tiny(y ~ ., houses, subset = 1:9, weights = 1:9), "9 values")
  expect_refused(tiny(y ~ ., gaps, na.action = na.fail), "in 'y', 'x'")
  expect_refused(tiny(y ~ ., gaps, na.action = "omit"), "a function")
})

test_that("a term of all the rows is worked out for new ones as it was", {
  rows <- houses
  rows$y[which.max(rows$x)] <- NA
  new <- houses[houses$x > 0.2, ][1:5, ]
  formula <- y ~ cut(x, 3) + I(x / max(x))
  fits <- list(
    tiny(formula, houses, subset = x > 0.2),
    tiny(formula, rows, subset = x > 0.2, na.action = na.omit)
  )
  for (fit in fits) {
    expect_equal(guess(fit, new), calmly(fitted(fit))[rownames(new)])
    expect_equal(nrow(training_data(fit)), nobs(fit))
  }
})

test_that("a term of each row by itself does not meet the rows left out", {
  fit <- suppressWarnings(tiny(y ~ log(x - 0.05), houses, subset = x > 0.05))
  expect_silent(guess(fit, ends))
})
