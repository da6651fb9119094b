skip_if_not_installed("marginaleffects")
skip_if_not_installed("collapse")

# What marginaleffects should make of the draws of one quantity.
expect_summary_of <- function(found, drawn) {
  testthat::expect_equal(
    c(found$conf.low, found$estimate, found$conf.high),
    unname(stats::quantile(drawn, c(0.025, 0.5, 0.975)))
  )
}

test_that("predictions and their averages have posterior intervals", {
  found <- marginaleffects::predictions(plain, newdata = ends)
  expect_summary_of(found[2, ], draws_of(plain, "mean", ends)[, 2])
  found <- marginaleffects::avg_predictions(chances, by = "town", type = "link")
  east <- draws_of(chances, "link")[, houses$town == "east"]
  expect_summary_of(found[found$town == "east", ], rowMeans(east))
  grid <- marginaleffects::datagrid(model = plain, x = 0.9, town = "west")
  found <- marginaleffects::predictions(plain, grid, type = "prediction")
  expect_gt(found$conf.high - found$conf.low, 2 * calmly(sigma(plain)))
  expect_error(marginaleffects::predictions(plain, type = "odds"), "`type`")
})

test_that("a comparison is the effect, also of a causal forest's treatment", {
  for (fit in list(plain, tiny(y ~ x, houses, treatment = town))) {
    found <- marginaleffects::avg_comparisons(fit)
    expect_setequal(found$term, c("x", "town"))
    effect <- calmly(effects(fit, treatment = "town", draws = TRUE))
    expect_summary_of(found[found$term == "town", ], effect$draws[, 1])
  }
  each <- marginaleffects::comparisons(fit, variables = "town")
  expect_summary_of(each[7, ], effect$row_draws[, 7])
})

test_that("variables are changed before terms, and the data may be gone", {
  fit <- local({
    data <- visits
    tiny(count ~ log(x) + offset(log(years)), data, family = poisson)
  })
  found <- marginaleffects::avg_comparisons(
    fit,
    variables = list(x = c(0.2, 0.8)),
    comparison = "ratio"
  )
  ratio <- means_at(fit, visits, x = 0.8) / means_at(fit, visits, x = 0.2)
  expect_summary_of(found, ratio)
})

test_that("the training rows keep their gaps, vectors and groups", {
  data <- transform(pupils, x = replace(x, 1:9, NA))
  shift <- seq_len(180) / 100
  fits <- list(
    tiny(y ~ x + (age || school / class), data, subset = age > -1),
    tiny(data[c("x", "age")], data$y, offset = shift)
  )
  for (fit in fits) {
    found <- marginaleffects::avg_predictions(fit)
    expect_summary_of(found, rowMeans(draws_of(fit, "mean")))
  }
  expect_equal(
    nrow(marginaleffects::avg_predictions(fits[[1]], by = "school")),
    6
  )
  expect_equal(marginaleffects::avg_comparisons(fits[[1]])$term, c("age", "x"))
})

test_that("each class has its own rows", {
  found <- marginaleffects::predictions(bands, newdata = ends)
  expect_summary_of(
    found[found$group == "high" & found$x == 0.9, ],
    draws_of(bands, "mean", ends)[, 2, "high"]
  )
  found <- marginaleffects::avg_comparisons(bands, variables = "town")
  effect <- calmly(effects(
    bands,
    treatment = "town",
    of_class = "mid",
    draws = TRUE
  ))
  expect_summary_of(found[found$group == "mid", ], effect$draws[, 1])
})

test_that("hypotheses are of predictions, since there are no coefficients", {
  expect_refused(marginaleffects::hypotheses(plain), "give `hypothesis` to")
  found <- marginaleffects::predictions(plain, ends, hypothesis = ~sequential)
  expect_summary_of(found, draws_of(plain, "mean", ends) %*% c(-1, 1))
})

test_that("weighted draws are resampled", {
  found <- marginaleffects::predictions(weighted, newdata = ends[1, ])
  drawn <- marginaleffects::get_draws(found)$draw
  all <- draws_of(weighted, "mean", ends)
  heaviest <- which.max(attr(all, "log_weight"))
  due <- 1000 * proportions(exp(attr(all, "log_weight")))[heaviest]
  expect_gt(due, 2)
  expect_near(sum(drawn == all[heaviest, 1]), due, 1)
})

test_that("a comparison of new observations has the noise of both", {
  withr::local_seed(1)
  drawn <- function(type) {
    found <- marginaleffects::comparisons(
      plain,
      variables = "town",
      type = type
    )
    marginaleffects::get_draws(found)$draw
  }
  noise <- drawn("prediction") - drawn("response")
  variance <- mean(draws_of(plain)[, "sigma"]^2)
  expect_near(var(noise) / variance, 2, 0.3)
})

test_that("a fit's warning is not used up where it may be hidden", {
  fit <- tiny(y ~ x, houses)
  take_idle(NULL)
  rm(list = ls(said), envir = said)
  calmly(marginaleffects::predictions(fit, newdata = ends))
  take_idle(NULL)
  suppressWarnings(
    expect_warning(predict(fit, ends), class = "ctmcmc_unconverged")
  )
})
