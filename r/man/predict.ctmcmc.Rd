\name{predict.ctmcmc}
\alias{predict.ctmcmc}
\alias{fitted.ctmcmc}
\alias{residuals.ctmcmc}
\alias{nobs.ctmcmc}
\alias{model.frame.ctmcmc}
\alias{terms.ctmcmc}
\alias{weights.ctmcmc}
\title{Predictions, Fitted Values and Residuals}
\description{
Gives a result for every row, in order, whatever values it lacks.
}
\usage{
\method{predict}{ctmcmc}(object, newdata = NULL, type = NULL,
  interval = c("none", "credible", "prediction"), level = 0.95, ...,
  quantiles = NULL, forest = NULL, of_class = NULL, times = NULL,
  restricted_mean = NULL)
\method{fitted}{ctmcmc}(object, ...)
\method{residuals}{ctmcmc}(object, ...)
\method{nobs}{ctmcmc}(object, ...)
\method{model.frame}{ctmcmc}(formula, ...)
\method{terms}{ctmcmc}(x, ...)
\method{weights}{ctmcmc}(object, ...)
}
\arguments{
\item{object, formula, x}{A result of \code{\link{ctmcmc}}.}
\item{newdata}{A data frame or matrix, whose columns are matched by name. By
  default, the training rows.}
\item{type}{What to give when no interval is asked for: \code{"mean"},
  \code{"class"} for the most probable class, \code{"prob"} for a matrix of all
  classes' probabilities, \code{"median"} for a survival time, or \code{"sigma"}
  for noise that varies. The default, \code{"response"}, is the class of a
  multinomial or ordinal fit, the median time of a survival fit, and else the mean.
  \code{"link"} gives the mean on the scale of the link, and may have a credible interval.}
\item{interval}{\code{"credible"} is that of the mean response, and
  \code{"prediction"} that of a new observation.}
\item{level}{The probability inside the interval.}
\item{...}{For \code{predict}, the new rows' \code{offset}, \code{weights},
  \code{group}, \code{treatment}, \code{propensity}, \code{exposure} or
  \code{trials}, as vectors or single values. They are needed only if \code{newdata} cannot give them.}
\item{quantiles}{Probabilities, for quantiles of the mean response beside the credible interval.}
\item{forest}{The name of a forest to predict by itself, before any offset or link.}
\item{times}{For a survival fit, gives a data frame of the chance of surviving each, and of the cumulative incidence of any competing risks, with any credible \code{interval}.}
\item{restricted_mean}{A horizon, the mean survival time up to which is to be taken for the mean response.}
\item{of_class}{A class whose probability is to be taken for the mean response.}
}
\details{
The \emph{mean response} is the expected value of a number, the probability of the
positive class or of a success, the rate of a count per unit of exposure, or the
quantile that was fitted. A level or a missing value that training never saw gets a warning.

The \emph{link} is the trees plus any offset, groups and linear term, but no exposure. Classes in no order have a
column each: the log of the class's probability, less the mean of those logs.

Under \code{na.action = na.exclude}, results for the training rows have \code{NA} in the places of those left out.
}
\value{
\code{predict} gives a vector, or with an interval a data frame of the posterior
\code{mean} and the ends \code{lower} and \code{upper}. A credible interval comes with
the posterior \code{sd}, and for survival with \code{median}, \code{median_lower} and
\code{median_upper}. For several classes the columns are \code{class}, each class's
probability \code{p[LEVEL]}, and then their \code{sd[LEVEL]}, \code{lower[LEVEL]} and \code{upper[LEVEL]}.

\code{fitted} predicts the training rows, as a matrix of probabilities for several
classes. \code{residuals} takes that from what was observed: a number, 1 or 0 for a
class, a count over its exposure or trials, or a time. A censored time gives \code{NA}.

\code{nobs} counts the rows that have a response, and no weight, exposure or trials of 0.

\code{model.frame} gives the training rows as they were fitted: the response, the predictors,
and then columns such as \code{(weights)}, \code{(event)} and \code{(trials)}. \code{weights} gives any weights.
\code{terms} has the predictors, any treatment and the formula's offsets, but no groups.
}
\examples{
\donttest{
fit <- ctmcmc(Species ~ ., iris)
predict(fit, head(iris), type = "prob")
}
}
