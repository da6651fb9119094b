\name{posterior_epred.ctmcmc}
\alias{posterior_epred.ctmcmc}
\alias{posterior_linpred.ctmcmc}
\alias{posterior_predict.ctmcmc}
\alias{log_lik.ctmcmc}
\alias{get_predict.ctmcmc}
\title{A Fit in rstantools and marginaleffects}
\description{
Both packages take a fit as it is. They assume draws of equal weight, so \link[=draws]{weighted draws}
are resampled for them, in the same way in every call.
}
\section{rstantools}{
Each function gives a matrix by draw and row, as \code{\link{draws}} does, and takes its arguments.
\code{ndraws} keeps so many evenly spaced draws.
\describe{
\item{\code{posterior_predict(fit, newdata)}}{New observations, whose noise is new in each call
  and follows \code{\link{set.seed}}.}
\item{\code{posterior_epred(fit, newdata)}}{Their expected values: the mean response, times any
  exposure or trials.}
\item{\code{posterior_linpred(fit, transform = FALSE, newdata)}}{The scale of the link; with
  \code{transform = TRUE}, the mean response.}
\item{\code{log_lik(fit)}}{The log likelihood of each training row.}
}
}
\section{marginaleffects}{
\code{predictions}, \code{comparisons} and their averages give posterior medians and credible
intervals, for which marginaleffects needs the package collapse. \code{type} is \code{"response"}
for the \link[=predict.ctmcmc]{mean response}, \code{"link"}, or \code{"prediction"} for new observations,
whose noise is new each time.
So a count with \code{exposure} gives rates, one with \code{offset(log(years))} gives counts, and a
survival fit gives mean times. Each of several classes is a \code{group}.

The default rows are the fit's own variables in its training rows, even where some are missing. Give
\code{newdata} for any other column. marginaleffects hides a model's warnings, so read the fit's verdict first.

Trees are flat between their cuts, so \code{slopes} gives 0 or a spike. Compare two values instead, as
in \code{variables = list(age = c(40, 50))} or \code{list(age = "sd")}. A fit has no coefficients for
\code{hypotheses} to test, but the argument \code{hypothesis} works.
}
\examples{
\donttest{
fit <- ctmcmc(mpg ~ wt + hp + am, mtcars)
if (requireNamespace("marginaleffects") && requireNamespace("collapse")) {
  marginaleffects::avg_comparisons(fit, variables = "am")
}
}
}
