\name{SL.ctmcmc}
\alias{SL.ctmcmc}
\alias{predict.SL.ctmcmc}
\title{A Learner for SuperLearner}
\description{
Lets \code{"SL.ctmcmc"} stand in the \code{SL.library} of \code{SuperLearner}.
}
\usage{
SL.ctmcmc(Y, X, newX = X, family = stats::gaussian(), obsWeights = NULL,
  id = NULL, quiet = TRUE, ...)
\method{predict}{SL.ctmcmc}(object, newdata, ...)
}
\arguments{
\item{Y, X}{The response and the predictors.}
\item{newX, newdata}{The rows to predict.}
\item{family}{\code{gaussian()}, \code{binomial()}, or another of \code{\link{ctmcmc}}.}
\item{obsWeights}{Relative weights. Those above 0 are scaled to a mean of 1.}
\item{id}{Not used: SuperLearner keeps each cluster within a fold.}
\item{quiet, ...}{Passed to \code{\link{ctmcmc}}. \code{predict} ignores further arguments.}
\item{object}{The element \code{fit} of a result.}
}
\value{
\code{SL.ctmcmc} gives a list of \code{pred}, the posterior means or probabilities of the new rows, and
\code{fit}, whose \code{object} is the result of \code{\link{ctmcmc}}. \code{predict} gives such a vector.
}
\examples{
\donttest{
if (require("SuperLearner")) {
  SL.soft <- function(...) SL.ctmcmc(..., soft = TRUE)
  SuperLearner(mtcars$mpg, mtcars[-1], SL.library = c("SL.glm", "SL.soft"))
}
}
}
