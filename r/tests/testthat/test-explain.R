test_that("Shapley values add up to the predictions", {
  rownames(ends) <- c("low", "high")
  found <- calmly(explain(plain, ends, intervals = TRUE))
  expect_equal(found$base + rowSums(found$values), guess(plain, ends))
  expect_near(found$values[, "x"], c(-5, 5), 1)
  expect_true(all(found$lower <= found$values & found$values <= found$upper))
  expect_identical(found$data$x, ends$x)
  expect_output(print(found), "Shapley values of 2 rows")
})

test_that("each of several classes has its own", {
  sizes <- transform(houses, y = cut(x, 3, c("small", "middling", "large")))
  found <- calmly(explain(tiny(y ~ ., sizes), ends))
  expect_setequal(names(found), levels(sizes$y))
  expect_identical(sign(unname(found$large$values[, "x"])), c(-1, 1))
})

test_that("curves are of single rows, or of two predictors", {
  withr::local_pdf(NULL)
  curves <- calmly(ice(plain, "town", ends))
  each <- data.frame(x = ends$x[curves$row], town = curves$value)
  expect_equal(curves$mean, unname(guess(plain, each)))
  both <- calmly(partial_dependence(plain, "x", by = "town"))
  each <- data.frame(x = both$value, town = both$by_value)
  expect_equal(both$mean, unname(guess(plain, each)))
  for (curve in list(curves, both)) {
    plot(curve)
    expect_near(graphics::par("usr")[3:4], range(curve$mean), 1)
  }
})

test_that("effects are among the treated, by level, and between doses", {
  found <- calmly(effects(
    plain,
    treatment = "town",
    among = "treated",
    by = ifelse(houses$x > 0.5, "high", "low"),
    draws = TRUE
  ))
  expect_identical(rownames(found$rows), paste(which(houses$town == "east")))
  expect_identical(found$by$level, c("high", "low"))
  expect_equal(unname(colMeans(found$row_draws)), found$rows$mean)
  gaps <- found$draws[, "average[low]"] - found$draws[, "average[high]"]
  expect_equal(mean(gaps), found$differences$mean)
  expect_output(print(found), "The first less the second")
  doses <- calmly(effects(plain, ends, "x", from = 0.1, to = 0.9))
  expect_equal(doses$average$mean, unname(diff(guess(plain, ends))))
  expect_refused(effects(plain, treatment = "x"), "`from` and `to`")
})
