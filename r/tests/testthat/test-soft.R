line <- withr::with_seed(1, {
  rows <- data.frame(x = runif(150), z = runif(150))
  rows$y <- 4 * rows$x + rnorm(150, sd = 0.1)
  rows
})

test_that("soft trees rise between neighbouring values, and outlast saving", {
  fit <- tiny(y ~ x + z, line, soft = TRUE, warmup = 200)
  close <- data.frame(x = seq(0.5, 0.501, length.out = 9), z = 0.5)
  found <- calmly(predict(fit, close))
  expect_true(all(diff(found) > 0))
  expect_identical(
    calmly(predict(unserialize(serialize(fit, NULL)), close)),
    found
  )
})

test_that("linear leaves follow a line in a column that the formula lacks", {
  fit <- tiny(y ~ z, line, linear_leaves = "x", warmup = 200)
  found <- calmly(predict(fit, data.frame(x = 1.5, z = 0.5)))
  expect_equal(unname(found), 6, tolerance = 0.15)
  expect_error(
    tiny(y ~ z, line, linear_leaves = 1),
    "`linear_leaves` takes the names"
  )
})
