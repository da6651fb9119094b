test_that("the terms are those that the mean depends on", {
  fit <- tiny(count ~ log(x) + offset(log(years)), visits, treatment = town)
  expect_equal(labels(terms(fit)), c("log(x)", "town"))
  frame <- model.frame(terms(fit), visits)
  expect_equal(stats::model.offset(frame), log(visits$years))
  expect_equal(
    all.vars(terms(tiny(houses[1:2], houses$y))),
    c("y", "x", "town")
  )
})

test_that("sigma and confint summarise the draws", {
  drawn <- draws_of(plain)[, "sigma"]
  expect_equal(calmly(sigma(plain)), mean(drawn))
  expect_equal(
    calmly(confint(plain, "sigma", level = 0.9)),
    matrix(
      quantile(drawn, c(0.05, 0.95), type = 1),
      1,
      dimnames = list("sigma", c("5 %", "95 %"))
    )
  )
  expect_equal(
    colnames(calmly(confint(plain, level = 0.999))),
    c("0.05 %", "99.95 %")
  )
  expect_equal(dim(calmly(confint(chances))), c(0, 2))
  expect_refused(confint(plain, "x"), "are 'sigma'")
  expect_refused(sigma(rates), "no one sigma")
})

test_that("the link scale is that of each family", {
  expect_equal(guess(plain, ends, type = "link"), guess(plain, ends))
  expect_equal(pnorm(draws_of(chances, "link")), draws_of(chances, "mean"))
  shifted <- tiny(count ~ x + offset(log(years)), visits, family = poisson)
  link <- draws_of(shifted, "link")
  expect_equal(exp(link), draws_of(shifted, "mean"))
  found <- guess(shifted, type = "link", interval = "credible")
  expect_equal(found$mean, unname(colMeans(link)))
  expect_equal(found$sd, unname(apply(link, 2, sd)), tolerance = 0.02)
  expect_refused(predict(rates, type = "link", interval = "pred"), "'link'")
})

test_that("classes in no order have a link each, and ordered ones share one", {
  logs <- log(draws_of(bands, "mean", ends))
  link <- draws_of(bands, "link", ends)
  expect_equal(link, sweep(logs, 1:2, apply(logs, 1:2, mean)))
  expect_equal(guess(bands, ends, type = "link"), colMeans(link))
  expect_refused(predict(bands, type = "link", interval = "cred"), "`of_class`")
  ranks <- tiny(ordered(band) ~ x, visits)
  expect_gt(diff(guess(ranks, ends, type = "link")), 1)
})

test_that("simulate gives whole draws of new responses", {
  withr::local_seed(2)
  before <- .Random.seed
  found <- calmly(simulate(rates, 3, seed = 1))
  expect_identical(.Random.seed, before)
  expect_named(found, c("sim_1", "sim_2", "sim_3"))
  expect_identical(calmly(simulate(rates, 3, seed = 1)), found)
  noise <- withr::with_seed(1, new_seeds())
  all <- asplit(unname(draws_of(rates, "observations", .seed = noise)), 1)
  expect_true(all(as.list(found) %in% lapply(all, c)))
  expect_false(identical(
    calmly(simulate(rates)[[1]]),
    calmly(simulate(rates)[[1]])
  ))
  expect_equal(dim(calmly(simulate(plain, 2, newdata = ends))), c(2, 2))
  expect_refused(simulate(plain, 51), "50 draws")
  expect_refused(simulate(plain, 0), "`nsim`")
})

test_that("each seed of simulate has its own noise", {
  noise <- function(seed) unlist(calmly(simulate(plain, 50, seed, ends)))
  expect_length(intersect(noise(1), noise(2)), 0)
})

test_that("simulated classes have the response's type", {
  band <- calmly(simulate(bands, seed = 1))$sim_1
  expect_identical(levels(band), levels(visits$band))
  expect_gt(mean(band == visits$band), 0.7)
  high <- calmly(simulate(chances, seed = 1))$sim_1
  expect_type(high, "logical")
  expect_gt(mean(high == visits$high), 0.7)
})

test_that("simulate picks weighted draws by their weights", {
  noise <- withr::with_seed(1, new_seeds())
  all <- draws_of(weighted, "observations", ends, .seed = noise)
  found <- calmly(simulate(weighted, 1000, seed = 1, newdata = ends))
  weights <- proportions(exp(attr(all, "log_weight")))
  picked <- weights[match(unlist(found[1, ]), all[, 1])]
  expect_near(mean(picked), sum(weights^2), 4 * sd(picked) / sqrt(1000))
  expect_gt(mean(picked), mean(weights) + 4 * sd(picked) / sqrt(1000))
})

test_that("results become data frames", {
  table <- calmly(as.data.frame(plain))
  expect_identical(table$sigma, draws_of(plain)[, "sigma"])
  expect_equal(table$.chain, rep(1:2, each = 25))
  expect_identical(
    calmly(as.data.frame(weighted))$.log_weight,
    attr(draws_of(weighted), "log_weight")
  )
  expect_true("sigma" %in% as.data.frame(calmly(summary(plain)))$variable)
  found <- calmly(effects(plain, treatment = "town"))
  expect_equal(mean(as.data.frame(found)$mean), found$average$mean)
  shap <- as.data.frame(calmly(explain(plain, ends, intervals = TRUE)))
  expect_named(shap, c("row", "variable", "shap", "lower", "upper", "base"))
  expect_equal(
    c(rowsum(shap$shap, shap$row)) + shap$base[1],
    guess(plain, ends)
  )
  each <- as.data.frame(calmly(explain(bands, ends)))
  expect_equal(c(table(each$output)), c(high = 4, low = 4, mid = 4))
})
