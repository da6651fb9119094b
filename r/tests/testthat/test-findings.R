test_that("findings are tables", {
  expect_equal(sum(calmly(importance(plain))$share), 1)
  with(calmly(importance(plain)), expect_identical(activity, share))
  expect_identical(
    calmly(evaluate(plain, houses)),
    calmly(score(plain, houses))
  )
  expect_named(
    calmly(interactions(plain)),
    c(
      c("first", "second", "trees", "lower", "upper", "probability"),
      c("strength", "strength_lower", "strength_upper")
    )
  )
  found <- calmly(importance(plain))
  expect_identical(found$variable[found$selected], c("x", "town"))
  expect_near(found$influence, c(25, 2.25) / 27.25, 0.03)
  towns <- calmly(partial_dependence(plain, "town"))
  expect_identical(towns$value, houses$town[1:2])
  expect_near(diff(towns$mean), 3, 0.5)
  expect_refused(partial_dependence(plain, "twon"), "town")
})

test_that("scores are of test rows, or of folds", {
  expect_equal(
    calmly(score(plain, houses))$rmse,
    sqrt(mean(calmly(residuals(plain))^2))
  )
  expect_identical(
    calmly(score(plain, houses[1:2], y = houses$y)),
    calmly(score(plain, houses))
  )
  expect_refused(score(plain, ends), "need their response")
  expect_identical(calmly(cross_validate(plain, 2))$rows, c(40, 40, 80))
})

test_that("the report is written where it is asked for", {
  file <- withr::local_tempfile()
  calmly(report(plain, file, houses, open = FALSE, title = "Our houses"))
  expect_true(any(grepl("<h1>Our houses", readLines(file), fixed = TRUE)))
  expect_refused(report(plain, file, open = FALSE, predictors = "twon"), "town")
  expect_true(any(grepl("Not converged", readLines(file), fixed = TRUE)))
})

test_that("a write that fails midway leaves the old file, and no other", {
  file <- file.path(withr::local_tempdir(), "page.html")
  writeLines("old", file)
  expect_error(write_whole(file, list(as.raw(1:9), list("unwritable"))))
  expect_identical(readLines(file), "old")
  left <- list.files(dirname(file), all.files = TRUE, no.. = TRUE)
  expect_identical(left, "page.html")
})

test_that("each plot spans what it shows", {
  withr::local_pdf(NULL)
  spans <- function(picture, heights) {
    calmly(picture)
    limits <- graphics::par("usr")[3:4]
    expect_near(limits, range(heights), 0.1 * diff(limits))
  }
  for (variable in c("x", "town")) {
    curve <- calmly(partial_dependence(plain, variable))
    spans(plot(curve, ylab = "price"), c(curve$lower, curve$upper))
  }
  found <- calmly(effects(plain, treatment = "town"))
  spans(plot(found), c(found$rows$lower, found$rows$upper))
  spans(plot(plain, "fit"), houses$y)
  spans(plot(calmly(importance(plain))), c(0, 3))
  calmly(plot(plain))
  expect_identical(graphics::par("mfrow"), c(1L, 1L))
})
