# The package of commit 5d5ba32 wrote fits.rds by this script. Never run it with
# a later one; put later fits in a folder beside this.
library(ctmcmc)
set.seed(1)
rows <- data.frame(
  size = round(runif(40, 30, 200)),
  town = factor(sample(c("Wells", "Bath", "Ely"), 40, TRUE)),
  school = rep(1:2, 20),
  class = rep(1:2, each = 20),
  died = runif(40) < 0.75
)
rows$y <- log(rows$size) + (rows$town == "Ely") + rnorm(40, sd = 0.2)

calls <- alist(
  hazard = ctmcmc(survival::Surv(y, died) ~ size, rows, family = "hazard"),
  soft = ctmcmc(y ~ log(size) + town, rows, soft = TRUE),
  thinned = ctmcmc(y ~ size + (1 | school / class), rows, subset = size > 50)
)
short <- list(trees = 3, chains = 2, warmup = 50, draws = 5, thin = 1, seed = 1)
fits <- lapply(calls, function(call) {
  eval(as.call(c(as.list(call), short)), globalenv())
})
fits$thinned <- thin(fits$thinned, 4)
new <- rows[1:8, ]
saved <- lapply(fits, function(fit) {
  list(fit = fit, predicted = predict(fit, new, interval = "credible"))
})
saveRDS(list(new = new, saved = saved), "fits.rds", compress = "xz")
