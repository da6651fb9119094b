# Whole times, so that events tie with one another and with censored times.
trial <- withr::with_seed(2, {
  time <- ceiling(exp(1 + houses$x + rnorm(80, sd = 0.5)))
  end <- sample(3:12, 80, replace = TRUE)
  data.frame(houses[1:2], time = pmin(time, end), seen = time <= end)
})
delayedAssign("timed", tiny(survival::Surv(time, seen) ~ x + town, trial))

test_that("Kaplan-Meier's curve and the scores are the survival package's", {
  outcome <- survival::Surv(trial$time, trial$seen)
  theirs <- summary(survival::survfit(outcome ~ 1), times = c(2, 4.5, 6))
  ours <- calmly(survival_curve(timed, times = theirs$time))
  expect_equal(ours$kaplan_meier, theirs$surv)
  expect_equal(ours$kaplan_meier_lower, theirs$lower)
  expect_equal(ours$kaplan_meier_upper, theirs$upper)

  scores <- calmly(score(timed, trial, at = 4.5))
  medians <- guess(timed)
  expect_equal(
    scores$concordance,
    survival::concordance(outcome ~ medians)$concordance
  )
  weights <- survival::rttright(outcome ~ 1, times = 4.5)
  errors <- (trial$time > 4.5) - guess(timed, times = 4.5)[[1]]
  expect_equal(scores$brier, stats::weighted.mean(errors^2, weights))
})

test_that("effects and dependence are of a chance or a restricted mean", {
  found <- calmly(effects(timed, treatment = "town", at = 4))
  curve <- calmly(partial_dependence(timed, "town", at = 4))
  expect_equal(found$average$mean, diff(curve$mean))
  expect_output(print(found), "chance of surviving 4")
  expect_output(print(calmly(effects(timed, treatment = "town"))), "up to")
  expect_near(guess(timed, ends, restricted_mean = 0.2), c(0.2, 0.2), 0.001)
  expect_named(
    guess(timed, ends, times = 3, interval = "credible"),
    c("s[3]", "s_lower[3]", "s_upper[3]")
  )
  expect_refused(predict(plain, times = 3), "survival times")
})

test_that("what chances of survival cannot give is refused, and not ignored", {
  expect_refused(predict(timed, times = 3, interval = "pred"), "`times` gives")
  expect_refused(predict(timed, times = 3, quantiles = 0.1), "`times` gives")
  expect_refused(predict(timed, times = 3, type = "median"), "`times` gives")
  expect_named(guess(timed, times = 3, type = "prob"), "s[3]")
})

test_that("the plots of survival span their times and chances", {
  withr::local_pdf(NULL)
  calmly(plot(timed, "survival"))
  expect_near(graphics::par("usr"), c(0, max(trial$time), 0, 1), 0.5)
  calmly(plot(timed, "calibration"))
  expect_near(graphics::par("usr"), c(0, 1, 0, 1), 0.05)
})

risks <- transform(
  trial,
  start = pmin(time - 0.5, seq_along(time) %% 4),
  end = factor(
    seen * (1 + seq_along(time) %% 3 %/% 2),
    labels = c("alive", "ill", "dead")
  )
)

test_that("competing risks with delayed entry have survival's estimates", {
  fit <- tiny(survival::Surv(start, time, end) ~ x, risks)
  expect_match(fit$family, "^hazard")
  outcome <- survival::Surv(risks$start, risks$time, risks$end)
  theirs <- summary(
    survival::survfit(outcome ~ 1, id = 1:80),
    times = c(4.5, 6)
  )
  ours <- calmly(survival_curve(fit, times = theirs$time, cause = "dead"))
  expect_equal(ours$kaplan_meier, theirs$pstate[, 3])
  expect_near(ours$kaplan_meier_upper, theirs$upper[, 3], 0.005)
  expect_near(ours$mean, theirs$pstate[, 3], 0.1)

  chances <- guess(fit, ends, times = 5)
  expect_setequal(
    names(chances),
    c("s[5]", "incidence[5][ill]", "incidence[5][dead]")
  )
  expect_equal(unname(rowSums(chances)), c(1, 1))
  found <- calmly(effects(
    fit,
    treatment = "x",
    from = 0.2,
    to = 0.8,
    at = 5,
    cause = "ill"
  ))
  moved <- guess(fit, data.frame(x = c(0.2, 0.8)), times = 5)
  expect_equal(found$average$mean, diff(moved[["incidence[5][ill]"]]))
  expect_output(print(found), "incidence of 'ill'")
  expect_refused(survival_curve(fit, cause = "alive"), "no cause 'alive'")

  means <- guess(fit, type = "mean")
  either <- survival::Surv(risks$start, risks$time, risks$seen)
  expect_equal(
    calmly(score(fit, risks))$concordance,
    survival::concordance(either ~ means)$concordance
  )
})

test_that("each form of Surv() is fitted", {
  late <- tiny(survival::Surv(start + 1, time + 1, seen) ~ x, risks)
  expect_equal(guess(late, ends, times = 0.9)[[1]], c(1, 1))
  competing <- tiny(survival::Surv(time, end) ~ x, risks)
  expect_identical(is.na(calmly(residuals(competing))), !risks$seen)
  mixed <- tiny(
    survival::Surv(time, seen) ~ x,
    risks,
    family = "mixture-survival"
  )
  expect_gt(diff(guess(mixed, ends)), 0)
})
