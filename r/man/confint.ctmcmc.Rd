\name{confint.ctmcmc}
\alias{confint.ctmcmc}
\alias{sigma.ctmcmc}
\title{Credible Intervals and the Scale of the Noise}
\description{
Summarises the parameters of \code{\link{estimates}}. Trees have no coefficients, so a fit may have none.
}
\usage{
\method{confint}{ctmcmc}(object, parm = NULL, level = 0.95, ...)
\method{sigma}{ctmcmc}(object, ...)
}
\arguments{
\item{object}{A result of \code{\link{ctmcmc}}.}
\item{parm}{The names or numbers of some parameters; by default, all.}
\item{level}{The probability inside each interval.}
\item{...}{Not used.}
}
\value{
\code{confint} gives a matrix of central credible intervals. \code{sigma} gives the posterior mean of
the scale of the noise, at weight 1. It refuses a fit with no noise, or with noise that varies.
}
\examples{
\donttest{
fit <- ctmcmc(mpg ~ ., mtcars, linear = "wt")
confint(fit)
sigma(fit)
}
}
