\name{survival_curve}
\alias{survival_curve}
\title{The Average Survival Curve}
\description{
The mean of some rows' survival curves, beside the Kaplan-Meier estimate from their own times.
}
\usage{
survival_curve(fit, newdata = NULL, times = NULL, level = 0.95, ...,
  cause = NULL)
}
\arguments{
\item{fit}{A result of \code{\link{ctmcmc}} for survival times.}
\item{newdata, level, ...}{As in \code{\link{score}}. By default, the training rows.}
\item{times}{By default, 51 times from 0 to the end of follow-up.}
\item{cause}{One of some competing risks, for its cumulative incidence beside the Aalen-Johansen estimate.}
}
\value{
A data frame of each \code{time}, the model's \code{mean} from \code{lower} to \code{upper}, and
\code{kaplan_meier} with the ends of its confidence interval. \code{plot(fit, "survival")} draws it.
}
