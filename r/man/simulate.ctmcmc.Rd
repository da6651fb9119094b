\name{simulate.ctmcmc}
\alias{simulate.ctmcmc}
\title{Simulate Responses}
\description{
Gives new responses from the posterior predictive distribution, so they vary with the
uncertainty of the fit as well as with the noise.
}
\usage{
\method{simulate}{ctmcmc}(object, nsim = 1, seed = NULL, newdata = NULL, ...)
}
\arguments{
\item{object}{A result of \code{\link{ctmcmc}}.}
\item{nsim}{The number of simulations, which may not exceed that of the draws.}
\item{seed}{As in \code{\link[stats]{simulate}}.}
\item{newdata, ...}{As in \code{\link{predict.ctmcmc}}.}
}
\value{
A data frame with a column for each simulation. Each comes from one of the \code{\link{draws}},
picked at random by any weights, with noise that is new in each call. Classes have the response's type,
a binomial response gives its successes, and a survival time is not censored.
}
\examples{
\donttest{
simulate(ctmcmc(mpg ~ ., mtcars), 3, seed = 1)
}
}
