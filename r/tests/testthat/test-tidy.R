skip_if_not_installed("generics")

test_that("tidy gives each parameter, and heeds the weights of draws", {
  drawn <- draws_of(weighted)
  drawn <- structure(
    drawn[, "sigma", drop = FALSE],
    log_weight = attr(drawn, "log_weight")
  )
  moments <- weighted_moments(drawn)
  ends <- calmly(confint(weighted, level = 0.8))
  expect_equal(
    calmly(generics::tidy(weighted, conf.level = 0.8)),
    data.frame(
      term = "sigma",
      estimate = moments$mean,
      std.error = moments$sd,
      conf.low = ends[1],
      conf.high = ends[2]
    )
  )
  expect_equal(dim(calmly(generics::tidy(chances, conf.int = FALSE))), c(0, 3))
})

test_that("glance gives one row, with the same columns for any family", {
  found <- calmly(rbind(generics::glance(plain), generics::glance(bands)))
  expect_equal(found$family, c("gaussian", "multinomial"))
  expect_equal(found$sigma, c(calmly(sigma(plain)), NA))
  expect_equal(found$nobs, c(80, 80))
  expect_match(plain$verdict, sprintf("%.3f", found$rhat[1]), fixed = TRUE)
})

test_that("augment adds fitted values, intervals and residuals", {
  found <- augmented(rates)
  expect_equal(found[1:3], visits[c("count", "years", "x")])
  expect_equal(found$.fitted, calmly(fitted(rates)))
  expect_equal(found$.resid, calmly(residuals(rates)))
  expect_equal(augmented(rates, newdata = visits)$.resid, found$.resid)
  new <- augmented(plain, newdata = ends, interval = "prediction")
  expect_named(new, c("x", "town", ".fitted", ".lower", ".upper"))
  expect_equal(new$.upper, guess(plain, ends, interval = "prediction")$upper)
  expect_refused(generics::augment(plain, ends), "`newdata`")
  expect_refused(generics::augment(plain, times = 1), "takes no `times`")
  expect_refused(generics::augment(plain, forest = "f"), "takes no `forest`")
  expect_refused(generics::augment(plain, level = 0.9), "use `conf.level`")
})

test_that("augment gives classes with their probabilities", {
  found <- augmented(bands, visits)
  expect_equal(found$.fitted, guess(bands))
  expect_equal(found$.prob_mid, guess(bands, type = "prob")[, "mid"])
})

test_that("augment keeps the places of excluded rows", {
  data <- transform(houses, x = replace(x, 3, NA))
  found <- augmented(tiny(y ~ ., data, na.action = na.exclude), data)
  expect_equal(which(is.na(found$.fitted)), 3)
  expect_equal(found$.resid, data$y - found$.fitted)
})

test_that("fits of the release are augmented with their own variables", {
  for (saved in readRDS(test_path("d52f892", "fits.rds"))$saved) {
    found <- augmented(saved$fit)
    expect_equal(unname(guess(saved$fit, found)), found$.fitted)
    expect_equal(calmly(generics::glance(saved$fit))$nobs, 40)
  }
})

test_that("generics that mask this package's functions lead back to them", {
  skip_if_not_installed("dplyr")
  calmly({
    expect_equal(generics::explain(plain, ends), explain(plain, ends))
    expect_equal(dplyr::explain(plain, ends), explain(plain, ends))
    expect_equal(generics::evaluate(plain, houses), score(plain, houses))
  })
})
