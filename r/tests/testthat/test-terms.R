delayedAssign(
  "mixed",
  tiny(
    y ~ x,
    pupils,
    group = c("school", "class"),
    group_slope = c(school = "age"),
    linear = "age",
    draws = 100
  )
)

test_that("groupings, slopes and a line need not be in the formula", {
  found <- calmly(estimates(mixed))
  expect_equal(
    found$parameter,
    c(
      "sigma",
      "group_sd",
      "group_sd[class]",
      "slope_sd[school=age]",
      "coefficient[age]"
    )
  )
  expect_near(found$mean[5], 2, 0.3)
  expect_equal(predictors_of(mixed), c("age", "x"))
  effects <- calmly(group_effects(mixed))
  expect_equal(unique(effects$term), c("school", "class", "school=age"))
  expect_equal(effects$group[effects$term == "school=age"], as.character(1:6))
})

test_that("new rows get their group's slope, or the common one", {
  rows <- data.frame(x = 0.2, age = c(0, 1), school = 6, class = "f")
  expect_near(unname(diff(guess(mixed, rows))), 3.25, 0.3)
  expect_near(unname(diff(guess(mixed, rows[c("x", "age")]))), 2, 0.3)
})

test_that("the terms' columns may be in the formula too", {
  fit <- tiny(y ~ ., pupils, group = school, group_slope = "school=age")
  expect_equal(predictors_of(fit), c("age", "class", "x"))
})

test_that("cross-validation can leave out whole groups", {
  apart <- calmly(cross_validate(mixed, 3, leave_out = "school"))
  within <- calmly(cross_validate(mixed, 3))
  expect_gt(apart["all", "rmse"], 2 * within["all", "rmse"])
})

test_that("terms that cannot be read are refused", {
  expect_refused(tiny(y ~ x, pupils, linear = "agee"), "`linear` names")
  expect_refused(tiny(y ~ x, pupils, group_slope = "age"), "takes names")
  expect_refused(group_effects(plain), "only a fit with `group`")
})
