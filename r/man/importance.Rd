\name{importance}
\alias{importance}
\alias{interactions}
\alias{intercepts}
\alias{group_effects}
\alias{estimates}
\alias{partial_dependence}
\alias{ice}
\alias{plot.ctmcmc_ice}
\alias{plot.ctmcmc_importance}
\alias{plot.ctmcmc_dependence}
\title{What a Fit Found}
\description{
Which predictors matter, which interact, how the response depends on each, and how groups differ.
}
\usage{
importance(fit, level = 0.95, forest = NULL)
interactions(fit, top = 5, level = 0.95, forest = NULL)
partial_dependence(fit, variable, level = 0.95, forest = NULL,
  of_class = NULL, by = NULL, at = NULL, restricted_mean = NULL,
  median = FALSE, cause = NULL)
ice(fit, variable, newdata = NULL, level = 0.95, ..., forest = NULL,
  of_class = NULL)
intercepts(fit, level = 0.95)
group_effects(fit, level = 0.95)
estimates(fit, level = 0.95)
\method{plot}{ctmcmc_importance}(x, top = 20, ...)
\method{plot}{ctmcmc_dependence}(x, ...)
\method{plot}{ctmcmc_ice}(x, ...)
}
\arguments{
\item{fit}{A result of \code{\link{ctmcmc}}.}
\item{newdata, level, forest, of_class}{As in \code{\link{predict.ctmcmc}}.}
\item{top}{The most pairs to give, or predictors to draw.}
\item{variable}{A predictor, as the formula has it: \code{"log(area)"}, say.}
\item{cause}{As in \code{\link{effects.ctmcmc}}.}
\item{at, restricted_mean, median}{For a survival fit, takes the chance of surviving a time, the mean
  time up to one, or the median time for the mean response.}
\item{by}{A second predictor, which varies too.}
\item{x}{A result of \code{importance}, \code{partial_dependence} or \code{ice}.}
\item{...}{Graphical parameters; for \code{ice}, as in \code{\link{predict.ctmcmc}}.}
}
\details{
A predictor that is not selected may still matter: the data may be too few, or others may say the same.
}
\value{
Each gives a data frame, in which \code{lower} and \code{upper} are the ends of a credible interval.
\describe{
\item{\code{importance}}{Each predictor's \code{influence}, which is its share of the variation of f,
  from \code{influence_lower} to \code{influence_upper}, and whether it is \code{selected} as standing
  clear of noise. Its \code{activity}, or share of the rules, from \code{lower} to \code{upper}, and the probability of their \code{inclusion} mostly
  measure the prior.}
\item{\code{interactions}}{The \code{strength} of each pair whose interaction stands clear of noise; also
  the \code{trees} in which a rule on one lies under a rule on the other, and the \code{probability} of any.}
\item{\code{partial_dependence}}{The \code{mean} response when every training row is given the same
  \code{value}, and any \code{by_value}. Each \code{class} of several has its own curve.}
\item{\code{ice}}{Each \code{row}'s own curve: its individual conditional expectation.}
\item{\code{intercepts}}{Each \code{group}, its \code{rows} and its \code{mean} intercept, in the
  first grouping.}
\item{\code{group_effects}}{Likewise for each \code{term}: a grouping's intercepts, or slopes such as
  \code{"school=age"}, which are departures from the column's common effect.}
\item{\code{estimates}}{The \code{mean} of each \code{parameter}, such as \code{group_sd},
  \code{slope_sd[school=age]} and \code{coefficient[age]}.}
}
}
\examples{
\donttest{
fit <- ctmcmc(mpg ~ ., mtcars, trees = 20)
plot(importance(fit))
plot(partial_dependence(fit, "wt"))
}
}
