\name{effects.ctmcmc}
\alias{effects.ctmcmc}
\alias{print.ctmcmc_effects}
\alias{plot.ctmcmc_effects}
\title{The Effect of a Treatment}
\description{
A row's effect is its mean response if it is treated, less that if it is not.
}
\usage{
\method{effects}{ctmcmc}(object, newdata = NULL, treatment = NULL, treated = NULL,
  level = 0.95, ..., of_class = NULL, from = NULL, to = NULL,
  among = c("all", "treated", "untreated"), by = NULL, draws = FALSE,
  at = NULL, restricted_mean = NULL, cause = NULL)
\method{print}{ctmcmc_effects}(x, digits = 3, ...)
\method{plot}{ctmcmc_effects}(x, ...)
}
\arguments{
\item{object}{A result of \code{\link{ctmcmc}}.}
\item{newdata}{The rows, which need not have the treatment. By default, the training rows.}
\item{treatment}{The name of a predictor. By default, the treatment of a causal
  forest, which guards better against confounding.}
\item{to, treated}{Its level or dose in a treated row. Of a factor's two levels, by default the second.}
\item{from}{That in an untreated row. Of two values, by default the other.}
\item{among}{The rows that count: \code{"treated"} gives the ATT.}
\item{by}{The name of a column, or a value for each row, whose levels get averages of their own.}
\item{cause}{One of some competing risks. \code{at} is then of its cumulative incidence, and
  \code{restricted_mean} of the time lost to it.}
\item{at, restricted_mean}{For a survival fit, takes the effect on the chance of surviving a time, or on the
  mean time up to one. By default that is where a tenth of the training rows are still at risk.}
\item{draws}{Whether to keep the draws of the averages and of each row's effect.}
\item{level, of_class}{As in \code{\link{predict.ctmcmc}}.}
\item{...}{Likewise; for \code{plot}, graphical parameters.}
\item{x}{A result of \code{effects}.}
\item{digits}{The significant digits to print.}
}
\details{
These are causal effects only if the predictors hold all that affects both treatment and
response, the treatment affects none of them, rows of every kind could be in either arm, and
no row's treatment affects another's response. The data cannot show that.
}
\value{
A list of data frames. \code{rows} has each row's effect and any \code{propensity}, \code{average} their
average, \code{by} that in each level, and \code{differences} the \code{first} of two levels' less the
\code{second}'s. \code{subgroups} has the average on each side of the splits that best separate high
effects from low ones. Any \code{draws} and \code{row_draws} are matrices with a row for each draw.
}
\examples{
\donttest{
fit <- ctmcmc(len ~ dose, ToothGrowth, treatment = supp, treated = "OJ")
effects(fit)
}
}
