\name{summary.ctmcmc}
\alias{summary.ctmcmc}
\alias{print.ctmcmc}
\alias{print.ctmcmc_summary}
\alias{plot.ctmcmc}
\alias{report}
\title{Whether to Trust a Fit}
\description{
\code{summary} says whether the chains agree and whether the family suits the data.
\code{plot} draws the chains or the fit. \code{report} writes all of that, with the
findings, as one HTML page.
}
\usage{
\method{summary}{ctmcmc}(object, ...)
\method{print}{ctmcmc}(x, ...)
\method{print}{ctmcmc_summary}(x, digits = 3, ...)
\method{plot}{ctmcmc}(x, type = c("trace", "fit"), ...)
report(fit, file = tempfile("report", fileext = ".html"), newdata = NULL,
  ..., open = interactive(), title = NULL, predictors = NULL)
}
\arguments{
\item{object, x, fit}{A result of \code{\link{ctmcmc}}, or its summary.}
\item{digits}{The significant digits to print.}
\item{type}{Traces by chain of up to four parameters, or observed against fitted values,
  with a cross for a censored time. A survival fit also has \code{"survival"}, its average curve beside
  Kaplan-Meier's, and \code{"calibration"}, at a time that \code{at} may give.}
\item{file}{Where to write the page. It holds names, levels and some of the responses.}
\item{newdata}{Test rows, on which the page shows the fit.}
\item{...}{Graphical parameters for \code{plot}; for \code{report}, as in \code{\link{score}}.}
\item{title}{The page's title.}
\item{predictors}{The names of those to plot. By default, the most influential.}
\item{open}{Whether to show the page in a browser.}
}
\value{
\code{summary} gives a list. \code{converged} is a logical, and \code{verdict},
\code{reliability} and \code{remedy} are sentences. The data frame \code{checks} has the
R-hat and effective sample size on which the verdict rests, \code{parameters} summarises
each parameter, and \code{model_checks} sets the data beside replicates from the posterior.
\code{thinned} says whether the fit came from \code{\link{thin}}. Then \code{parameters} is of only
the draws kept, and \code{checks} of the whole fit.

\code{report} gives \code{file}, invisibly.
}
\examples{
\donttest{
fit <- ctmcmc(mpg ~ ., mtcars)
summary(fit)
plot(fit)
report(fit)
}
}
