\name{explain}
\alias{explain}
\alias{print.ctmcmc_explanation}
\title{Shapley (SHAP) Values}
\description{
How far each variable moves each row's f from its mean over the training rows. The values are exact
and interventional, on the scale of the link.
}
\usage{
explain(fit, newdata = NULL, intervals = FALSE, level = 0.95, ...,
  forest = NULL, of_class = NULL)
\method{print}{ctmcmc_explanation}(x, digits = 3, ...)
}
\arguments{
\item{fit}{A result of \code{\link{ctmcmc}}.}
\item{newdata, level, ..., forest, of_class}{As in \code{\link{predict.ctmcmc}}.}
\item{intervals}{Whether to give each value's credible interval.}
\item{x}{A result of \code{explain}.}
\item{digits}{The significant digits to print.}
}
\value{
A list of the matrix \code{values}, whose rows add with \code{base} to the posterior mean of f; the
variables' own values as \code{data}; and any matrices \code{lower} and \code{upper}. With several
classes, or extra zeros, there is a list of those. \code{shapviz::shapviz} takes either.
}
\examples{
\donttest{
fit <- ctmcmc(mpg ~ ., mtcars, trees = 20)
explain(fit, mtcars[1:3, ])
}
}
