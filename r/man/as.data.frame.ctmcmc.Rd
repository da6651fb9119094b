\name{as.data.frame.ctmcmc}
\alias{as.data.frame.ctmcmc}
\alias{as.data.frame.ctmcmc_summary}
\alias{as.data.frame.ctmcmc_effects}
\alias{as.data.frame.ctmcmc_explanation}
\alias{as.data.frame.ctmcmc_explanations}
\alias{tidy.ctmcmc}
\alias{glance.ctmcmc}
\alias{augment.ctmcmc}
\title{Fits and Results as Data Frames}
\description{
Gives a data frame of each result that is not one already, and serves \code{tidy},
\code{glance} and \code{augment} of the packages generics and broom.
}
\usage{
\method{as.data.frame}{ctmcmc}(x, ...)
\method{as.data.frame}{ctmcmc_summary}(x, ...)
\method{as.data.frame}{ctmcmc_effects}(x, ...)
\method{as.data.frame}{ctmcmc_explanation}(x, ...)
\method{as.data.frame}{ctmcmc_explanations}(x, ...)
}
\arguments{
\item{x}{A result of \code{\link{ctmcmc}}, \code{\link[=summary.ctmcmc]{summary}},
  \code{\link[=effects.ctmcmc]{effects}} or \code{\link{explain}}.}
\item{...}{Not used.}
}
\value{
A fit gives the draws of its parameters, with \code{.chain}, \code{.iteration} and any \code{.log_weight}.
A summary gives its parameters, and effects give each row's. An explanation gives the \code{shap} of each
\code{row} and \code{variable}, any interval, and the \code{base}; of several classes, for each \code{output}.
}
\section{tidy, glance and augment}{
\describe{
\item{\code{tidy(x, conf.int = TRUE, conf.level = 0.95)}}{Each \code{term} of \code{\link{estimates}}, with its
  posterior mean as \code{estimate}, its posterior sd as \code{std.error}, \code{conf.low} and \code{conf.high}.}
\item{\code{glance(x)}}{One row: \code{family}, \code{trees}, \code{chains}, the \code{draws} of each, any \code{sigma},
  the largest \code{rhat} and smallest \code{ess} of the verdict, \code{converged}, \code{usable} and \code{nobs}.}
\item{\code{augment(x, data, newdata, interval = "none", conf.level = 0.95, ...)}}{The rows with \code{.fitted}, with
  \code{.resid} if they have responses, and with \code{.lower} and \code{.upper} for an \code{interval}, all as in
  \code{\link{predict.ctmcmc}}. Several classes get the most probable as \code{.fitted}, and each one's \code{.prob_LEVEL}.
  \code{data} holds the training rows, for columns that the fit did not use.}
}
}
\examples{
\donttest{
fit <- ctmcmc(mpg ~ ., mtcars)
head(as.data.frame(explain(fit)))
if (requireNamespace("generics")) generics::augment(fit, interval = "credible")
}
}
