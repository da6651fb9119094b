\name{draws}
\alias{draws}
\alias{as.array.ctmcmc}
\alias{as_draws.ctmcmc}
\alias{loo.ctmcmc}
\alias{pp_check.ctmcmc}
\title{Posterior Draws}
\description{
Gives the draws as a matrix or an array, or to the packages posterior, loo and bayesplot.
}
\usage{
draws(fit, of = c("parameters", "mean", "observations", "log_lik", "link"),
  newdata = NULL, ..., forest = NULL, of_class = NULL)
\method{as.array}{ctmcmc}(x, ...)
}
\arguments{
\item{fit, x}{A result of \code{\link{ctmcmc}}.}
\item{of}{The model's parameters; each row's mean response; a new observation of each
  row, the same in every call; the log likelihood of each training row that
  \code{\link[=nobs.ctmcmc]{nobs}} counts; or each row's value on the scale of the link.}
\item{newdata, forest, of_class}{As in \code{\link{predict.ctmcmc}}.}
\item{...}{Likewise. For \code{as.array}, the other arguments of \code{draws}.}
}
\value{
\code{draws} gives a matrix with a row for each draw, chain after chain. The mean response
of several classes is an array of probabilities, by draw, row and class. A new observation
of two classes is 0 or 1, and of several it is the position of its class among the columns
of \code{predict(type = "prob")}.

\code{as.array} gives an array by iteration, chain and variable.
}
\section{Other packages}{
\describe{
\item{posterior}{\code{as_draws(fit)}, \code{as_draws_df(fit)} and their siblings take the
  arguments of \code{draws}.}
\item{loo}{\code{loo(fit)} gives a \code{psis_loo} object. Where a row of weight \eqn{w} counts as
  \eqn{w} rows, it leaves out one case at a time, and \code{pointwise} has a row for each case.
  With fractional weights, or over a million cases, it has each row's total, and the
  standard errors of \code{loo_compare} take the rows for the units. Trees can follow single rows, so high Pareto k are common; use
  \code{\link{cross_validate}} then.}
\item{bayesplot}{The \code{mcmc_} functions take a fit. \code{pp_check(fit, fun, ndraws = 50, ...)}
  hands the responses and new observations to \code{fun}, which by default is
  \code{ppc_dens_overlay}, or \code{ppc_bars} for classes.}
}
}
\section{Weighted draws}{
A continuous-time sampler of one tree weights each draw by its waiting time. Most functions
of other packages ignore such weights, so these draws come with a warning of class
\code{ctmcmc_weighted}, and \code{loo} refuses them. The weights are in the matrix's attribute
\code{log_weight}, and in posterior's \code{.log_weight}. A fit with \code{regular_times = TRUE}
has draws of equal weight.
}
\examples{
\donttest{
fit <- ctmcmc(mpg ~ ., mtcars)
f <- draws(fit, "mean", head(mtcars, 2))
quantile(f[, 2] - f[, 1])
posterior::summarise_draws(fit)
loo::loo(fit)
bayesplot::mcmc_trace(fit, pars = "sigma")
}
}
