test_that("bars give the fit that the arguments give", {
  expect_same_draws(
    tiny(y ~ x + (1 | school), pupils),
    tiny(y ~ x, pupils, group = school)
  )
  expect_same_draws(
    tiny(y ~ x + age + (1 + age | school) + (1 | class), pupils),
    tiny(
      y ~ x + age,
      pupils,
      group = c("school", "class"),
      group_slope = c(school = "age")
    )
  )
})

test_that("intercepts and slopes are chosen as in lme4", {
  both <- c("group_sd", "slope_sd[school=age]")
  expect_equal(parameters_of(tiny(y ~ x + (age || school), pupils)), both)
  expect_equal(
    parameters_of(tiny(y ~ x + (1 | school) + (0 + age | school), pupils)),
    both
  )
  slopes <- tiny(y ~ x + (I(2 * age) - 1 | school), pupils)
  expect_equal(parameters_of(slopes), "slope_sd[school=I(2 * age)]")
  expect_equal(guess(slopes, pupils), guess(slopes))
})

test_that("a correlation that is not fitted gets a note", {
  fit <- function(formula) {
    suppressWarnings(do.call(ctmcmc, c(list(formula, pupils), short)))
  }
  expect_match(
    capture_messages(fit(y ~ x + (age | school))),
    "no correlation",
    all = FALSE
  )
  notes <- capture_messages(fit(y ~ x + (age || school)))
  expect_false(any(grepl("correlation", notes)))
})

test_that("nested groups may use a label again", {
  data <- transform(pupils, room = ifelse(class > "f", "b", "a"))
  data$school <- data$school * 100000L
  data$class <- NULL
  fit <- tiny(y ~ . + (1 | school / room), data)
  expect_equal(predictors_of(fit), c("age", "x"))
  effects <- calmly(group_effects(fit))
  expect_equal(c(table(effects$term)), c(school = 6, "school:room" = 12))
  expect_true("100000:a" %in% effects$group)
  saved <- unserialize(serialize(fit, NULL))
  data$school <- as.double(data$school)
  expect_equal(guess(saved, data), guess(fit))
  expect_length(guess(fit, data[1:2, c("x", "age")]), 2)
  joint <- tiny(y ~ x + (1 | school:room), data)
  expect_equal(nrow(calmly(intercepts(joint))), 12)
})

test_that("any grouping of numbers may be text in new rows", {
  fit <- tiny(y ~ x + (1 | class) + (1 | school), pupils)
  expect_equal(
    guess(fit, transform(pupils, school = paste(school))),
    guess(fit)
  )
})

test_that("update keeps the bars, and terms leaves them out", {
  fit <- calmly(update(tiny(y ~ x + (1 | school / class), pupils), ~ . + age))
  expect_equal(parameters_of(fit), c("group_sd", "group_sd[school:class]"))
  expect_equal(labels(terms(fit)), c("x", "age"))
})

test_that("bars that cannot be fitted are refused", {
  refused <- function(formula, message, ...) {
    expect_refused(ctmcmc(formula, pupils, ...), message)
  }
  refused(y ~ x + (class | school), "'class' is not")
  refused(y ~ x + (poly(age, 2) | school), "one column of numbers")
  refused(y ~ x + (x:age | school), "I(x * z)")
  refused(y ~ x + (0 | school), "neither")
  refused(y ~ x + (1 | school + class), "a term each")
  refused(y ~ x * (1 | school), "only be added")
  refused(y ~ x | school, "parentheses")
  refused(y ~ x + (1 | schol), "'schol'")
  refused(y ~ x + (. | school), "name its variables")
  refused(y ~ (x | school) + (age | school), "intercepts twice")
  refused(y ~ x + (1 | school), "not both", group = class)
})
