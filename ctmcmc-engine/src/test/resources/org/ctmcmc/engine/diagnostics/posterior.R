# Prints posterior.csv: the figures of R's posterior package for the series of ConvergenceTest.
# Each is an AR(1) process driven by the Park-Miller generator, with chain c moved by c * shift,
# stretched by 1 + c * stretch, and rounded down to a multiple of step where that is not 0.
suppressMessages(library(posterior))
cases <- read.csv(text = "name,chains,draws,phi,shift,stretch,step
independent,4,1000,0,0,0,0
correlated,4,1000,0.9,0,0,0
slow,3,2001,0.995,0,0,0
antithetic,4,500,-0.6,0,0,0
capped,2,400,-0.95,0,0,0
shifted,4,300,0.3,0.5,0,0
stretched,4,300,0.3,0,1,0
one chain,1,777,0.5,0,0,0
tied,4,250,0.7,0,0,0.25
two values,4,200,0.8,0,0,100
constant,4,100,0,0,-1,0
four draws,4,4,0,0,0,0
seven draws,2,7,0,0,0,0
twelve draws,3,12,0.5,0,0,0
twenty-one draws,1,21,0.2,0,0,0")
series <- function(case) {
  state <- 20201
  x <- matrix(0, case$draws, case$chains)
  for (chain in seq_len(case$chains)) {
    level <- 0
    for (draw in seq_len(case$draws)) {
      state <- (state * 16807) %% 2147483647
      level <- case$phi * level + (state / 2147483647 - 0.5)
      x[draw, chain] <- level * max(0, 1 + chain * case$stretch) + chain * case$shift
    }
  }
  if (case$step > 0) floor(x / case$step) else x
}
figures <- t(sapply(split(cases, seq_len(nrow(cases))), function(case) {
  x <- series(case)
  suppressWarnings(c(mean = mean(x), sd = sd(x), mcse = mcse_mean(x), bulk = ess_bulk(x),
                     tail = ess_tail(x), rhat = rhat(x)))
}))
write.csv(cbind(cases, signif(figures, 12)), row.names = FALSE, quote = FALSE, na = "NaN")
