skip_if_not_installed("SuperLearner")

test_that("the learner joins an ensemble, and predicts new rows", {
  fit <- ensemble(houses$y, gaussian())
  expect_gt(fit$coef[["brief_All"]], 0.9)
  expect_equal(guess(fit, ends)$library.predict[, 2], guess(plain, ends))
})

test_that("two classes get probabilities, under weights of any scale", {
  high <- as.double(visits$high)
  weights <- rep(c(1, 3), 40)
  fit <- ensemble(high, binomial(), obsWeights = 100 * weights)
  direct <- tiny(houses[1:2], high, family = "logit", weights = weights / 2)
  expect_equal(unname(fit$library.predict[, 2]), guess(direct))
})
