\name{ctmcmc_for_parsnip}
\alias{ctmcmc_for_parsnip}
\title{An Engine for parsnip}
\description{
Once this package is loaded, \code{parsnip::bart()} has the engine \code{"ctmcmc"}, for regression
and for two or more classes. parsnip calls this function to fit it.
}
\usage{
ctmcmc_for_parsnip(formula, data, weights = NULL, outcome_range = NULL,
  quiet = TRUE, ...)
}
\arguments{
\item{formula, data, weights, quiet}{As in \code{\link{ctmcmc}}.}
\item{outcome_range}{BART's \eqn{k}. The prior sd of a leaf is its default times \eqn{2 / k}.}
\item{...}{The arguments of \code{set_engine}, which go to \code{\link{ctmcmc}}. Name columns in quotes.}
}
\details{
\tabular{lll}{
\strong{in \code{bart}} \tab \strong{here} \tab \strong{tuned over} \cr
\code{trees} \tab \code{trees} \tab 20 to 400 \cr
\code{prior_terminal_node_coef} \tab \code{split_base} \tab 0.5 to 0.95 \cr
\code{prior_terminal_node_expo} \tab \code{split_power} \tab 1 to 3 \cr
\code{prior_outcome_range} \tab \code{outcome_range} \tab 0.5 to 5
}
A regression predicts the types \code{"numeric"}, \code{"conf_int"} and \code{"pred_int"}, and a
classification \code{"class"}, \code{"prob"} and \code{"conf_int"}. The intervals are posterior ones.
Factors need no dummy variables, and missing predictors no imputation.
}
\value{
A result of \code{\link{ctmcmc}}.
}
\examples{
\donttest{
if (require("parsnip")) {
  model <- bart("classification", trees = 50) |> set_engine("ctmcmc", seed = 1)
  predict(fit(model, Species ~ ., iris), head(iris), type = "prob")
}
}
}
