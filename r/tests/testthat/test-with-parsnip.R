skip_if_not_installed("parsnip")

test_that("a regression is the fit that ctmcmc gives", {
  fit <- trained(specified("regression"), y ~ ., houses)
  expect_equal(guess(fit, ends)$.pred, guess(plain, ends))
  types <- c(conf_int = "credible", pred_int = "prediction")
  for (type in names(types)) {
    found <- guess(fit, ends, type = type, level = 0.8)
    expected <- guess(plain, ends, interval = types[[type]], level = 0.8)
    expect_equal(found$.pred_lower, expected$lower)
    expect_equal(found$.pred_upper, expected$upper)
  }
  by_xy <- calmly(parsnip::fit_xy(
    specified("regression"),
    houses[1:2],
    houses$y
  ))
  expect_equal(guess(by_xy, ends), guess(fit, ends))
})

test_that("two classes have probabilities and intervals", {
  data <- transform(visits, high = factor(high, c(TRUE, FALSE), c("yes", "no")))
  fit <- trained(specified("classification"), high ~ x, data)
  expect_equal(as.character(guess(fit, ends)$.pred_class), c("no", "yes"))
  chance <- guess(fit, ends, type = "prob")
  expect_named(chance, c(".pred_yes", ".pred_no"))
  expect_gt(diff(chance$.pred_yes), 0.5)
  found <- guess(fit, ends, type = "conf_int")
  expected <- guess(fit$fit, ends, interval = "credible")
  expect_equal(found$.pred_lower_no, expected$lower)
  expect_equal(found$.pred_lower_yes, 1 - expected$upper)
})

test_that("several classes keep a level that no row has", {
  data <- transform(visits, band = factor(band, c("none", levels(band))))
  fit <- trained(specified("classification"), band ~ x + town, data)
  chance <- guess(fit, ends, type = "prob")
  expect_named(chance, paste0(".pred_", levels(data$band)))
  expect_equal(
    unname(as.matrix(chance)),
    unname(cbind(0, guess(bands, ends, type = "prob")))
  )
  expect_equal(
    guess(fit, ends, type = "conf_int")$.pred_upper_mid,
    guess(bands, ends, interval = "credible")[["upper[mid]"]]
  )
})

test_that("the priors, case weights and groups reach the fit", {
  priors <- specified(
    "regression",
    prior_terminal_node_coef = 0.5,
    prior_terminal_node_expo = 3,
    prior_outcome_range = 4
  )
  found <- trained(priors, y ~ ., houses)$fit$settings
  expect_equal(
    as.double(found[c("split_base", "split_power", "leaf_sd")]),
    c(0.5, 3, diff(range(houses$y)) / (2 * 4 * sqrt(5)))
  )
  fit <- trained(
    specified("regression"),
    y ~ x + (1 | school),
    pupils,
    case_weights = parsnip::importance_weights(pupils$x)
  )
  expect_identical(
    draws_of(fit$fit),
    draws_of(tiny(y ~ x, pupils, group = school, weights = x))
  )
  expect_refused(
    ctmcmc_for_parsnip(y ~ x, houses, outcome_range = 0),
    "positive"
  )
})

test_that("the run that finds the leaf sd does not use up a time limit", {
  force(plain)
  limits <- list()
  local_mocked_bindings(ctmcmc = function(..., time_limit = NULL) {
    limits <<- c(limits, list(time_limit))
    plain
  })
  ctmcmc_for_parsnip(y ~ x, houses, outcome_range = 4, time_limit = 60)
  expect_identical(limits, list(NULL, 60))
})

test_that("the engine is there whichever package is loaded first", {
  for (order in list(c("parsnip", "ctmcmc"), c("ctmcmc", "parsnip"))) {
    code <- c(
      sprintf("invisible(loadNamespace('%s'))", order),
      "cat(parsnip::show_engines('bart')$engine)"
    )
    found <- processx::run(
      file.path(R.home("bin"), "Rscript"),
      rbind("-e", code)
    )
    expect_match(found$stdout, "ctmcmc ctmcmc")
  }
})
