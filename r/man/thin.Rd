\name{thin}
\alias{thin}
\title{A Small Fit for Predicting}
\description{
Keeps some of a fit's draws, so that it is smaller to save and quicker to predict with,
and says what that costs in Monte Carlo error. It still works where coda's \code{thin} masks it.
}
\usage{
thin(fit, draws, quiet = FALSE)
}
\arguments{
\item{fit}{A result of \code{\link{ctmcmc}}.}
\item{draws}{The draws to keep, over all chains. Fewer than 100 get a warning.}
\item{quiet}{Whether to leave out the message that gives the cost.}
}
\value{
A fit with evenly spaced draws of equal weight, and the same training rows. Its
\code{verdict} is that of the whole fit, and ends with the cost. It cannot be resumed, and
with only a handful of draws it is not \code{usable}.
}
\examples{
\donttest{
fit <- ctmcmc(mpg ~ ., mtcars)
small <- thin(fit, 200)
predict(small, mtcars[1:3, ])
}
}
