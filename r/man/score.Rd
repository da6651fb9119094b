\name{score}
\alias{score}
\alias{evaluate}
\alias{cross_validate}
\title{How Well a Model Predicts}
\description{
\code{score} sets a fit's predictions against the responses of test rows.
\code{cross_validate} fits its model again without each fold of the training rows, and scores that fold.
}
\usage{
score(fit, newdata, level = 0.95, ..., at = NULL)
cross_validate(fit, folds = 5, level = 0.95, quiet = FALSE,
  leave_out = NULL)
}
\arguments{
\item{fit}{A result of \code{\link{ctmcmc}}.}
\item{newdata}{Test rows, with their responses.}
\item{level}{The probability inside the intervals whose coverage is measured.}
\item{...}{The responses as \code{y}, if the fit had no formula, and others as in \code{\link{predict.ctmcmc}}.}
\item{at}{The time of a survival fit's Brier score. By default, the median of the training times.}
\item{folds}{The number of folds. The fit's seed deals the rows to them at random.}
\item{quiet}{Whether to show no progress and no notes.}
\item{leave_out}{The name of one of the fit's columns, each of whose groups goes whole into one fold.
  The scores are then those of new groups. Unless a term uses the column, the folds' fits do not.}
}
\details{
Each fold is fitted with the arguments of \code{ctmcmc}, whatever \code{\link{resume}} has added
since. Terms such as \code{scale(x)} keep the values that all the rows gave them.
}
\value{
A data frame of the \code{rows} scored, the \code{rmse}, the \code{log_loss}, which is minus the
mean log predictive density, the \code{coverage} of the intervals of new observations, the \code{accuracy} of classes, and for
survival the \code{concordance} and the \code{brier} score at \code{brier_time}. What a
family lacks is \code{NA}. \code{cross_validate} has a row for each fold, and a last for all.
}
\examples{
\donttest{
fit <- ctmcmc(mpg ~ ., mtcars[1:24, ])
score(fit, mtcars[25:32, ])
cross_validate(fit)
}
}
