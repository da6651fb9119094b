test_that("a variable that is taken out is not used or needed", {
  fit <- tiny(y ~ . - id, cbind(houses, id = 1:80))
  expect_identical(guess(fit, ends), guess(plain, ends))
  expect_refused(tiny(y ~ . - di, cbind(houses, id = 1:80)), "'di'")
})

test_that("terms are worked out for new rows as they were in training", {
  shift <- 1
  fit <- tiny(y ~ scale(x) + log(x + shift) + poly(x, 2) + town, houses)
  expect_equal(
    guess(fit, houses[3:4, ]),
    calmly(fitted(fit))[3:4],
    ignore_attr = TRUE
  )
  expect_refused(partial_dependence(fit, "scale(x)"), "the same variable")
})

test_that("training values from outside the data never pass for new ones", {
  x <- houses$x
  y <- houses$y
  fit <- tiny(y ~ x)
  expect_near(guess(fit, ends), c(1.5, 11.5), 1)
  expect_refused(predict(fit, houses["town"]), "no column 'x'")
  kept <- list(x = x)
  expect_refused(
    predict(tiny(y ~ kept$x, houses), houses),
    "no column 'kept$x'"
  )
})

test_that("an offset is a term, an expression or a vector", {
  moved <- transform(ends, shift = c(1, 100))
  data <- transform(houses, shift = 1)
  expected <- guess(plain, ends) + c(0, log(100))
  expect_equal(
    guess(tiny(y ~ x + town + offset(log(shift)), data), moved),
    expected
  )
  expect_equal(
    guess(tiny(y ~ x + town, data, offset = log(shift)), moved),
    expected
  )
  fit <- tiny(y ~ ., houses, offset = numeric(80))
  expect_equal(guess(fit, ends, offset = log(c(1, 100))), expected)
  expect_refused(predict(fit, houses), "give it as `offset`")
})

test_that("a column with a role is no part of the dot", {
  data <- transform(houses, w = rep(0:3, 20))
  fit <- tiny(y ~ ., data, weights = "w")
  expect_identical(predictors_of(fit), c("town", "x"))
  expect_identical(nobs(fit), 60L)
  expect_identical(
    predictors_of(tiny(y ~ x + w, data, weights = w)),
    c("w", "x")
  )
  expect_false(
    "town" %in% predictors_of(tiny(y ~ ., houses, treatment = houses$town))
  )
})

test_that("terms of other packages are not taken for predictors", {
  expect_refused(tiny(y ~ x + survival::cluster(town), houses), "`group`")
  expect_refused(tiny(y ~ x + survival::strata(town), houses), "strata(town)")
})

test_that("no row is dropped from a prediction or from the fitted values", {
  data <- houses
  data$y[2] <- NA
  data$x[3] <- NA
  rownames(data) <- paste0("h", 1:80)
  calmly(expect_warning(
    fit <- eval(short_call(quote(f(y ~ ., data)))),
    "dropped 1 of 80"
  ))
  expect_named(calmly(fitted(fit)), rownames(data))
  expect_identical(which(is.na(calmly(residuals(fit)))), c(h2 = 2L))
  expect_identical(nobs(fit), 79L)
  expect_identical(
    is.na(guess(fit, data.frame(x = NA, town = c(NA, "new")))),
    c(FALSE, FALSE)
  )
  expect_identical(guess(fit, ends[0, ]), numeric())
})

test_that("a term that depends on other rows is refused for new ones", {
  centred <- tiny(y ~ I(x - mean(x)), houses)
  expect_refused(
    predict(centred, data.frame(x = c(0.6, 0.9))),
    "make it a column"
  )
  outside <- list(z = houses$x)
  expect_refused(
    predict(tiny(y ~ I(x * outside$z), houses), houses[80:1, ]),
    "make it a column"
  )
})

test_that("the variables within a term keep their codes and types", {
  fit <- tiny(y ~ I(x > 0.5) + as.integer(town), houses)
  new <- data.frame(x = 0.1, town = factor(c("west", "east")))
  expect_near(guess(fit, new), c(0, 3), 1)
  expect_near(guess(fit, droplevels(new[1, ])), 0, 1)
  expect_refused(predict(fit, transform(new, x = ".9")), "'x' holds levels")
})

test_that("a constant within a term keeps its training value", {
  shift <- 0
  fit <- tiny(y ~ I(x + shift) + town, houses)
  shift <- 5
  expect_near(guess(fit, cbind(ends, shift = 5)), c(0, 10), 1)
})

test_that("a role may be given with a dollar", {
  data <- transform(houses, w = 1:2)
  expect_identical(
    predictors_of(tiny(y ~ ., data, weights = data$w)),
    c("town", "x")
  )
  expect_refused(tiny(y ~ ., data, weights = data$wt), "'wt'")
})

test_that("a copy of the groups is no predictor", {
  fit <- tiny(y ~ x + factor(town), houses, group = paste(houses$town))
  expect_identical(predictors_of(fit), "x")
})

test_that("equal values of a variable have equal polynomials", {
  data <- transform(houses, k = 1:4)
  fit <- tiny(y ~ poly(x, k, degree = 2), data)
  expect_identical(guess(fit, data), guess(fit))
})
