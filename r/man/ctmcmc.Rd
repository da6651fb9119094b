\name{ctmcmc}
\alias{ctmcmc}
\alias{ctmcmc-package}
\title{Fit Bayesian Regression Trees}
\description{
Fits a sum of regression trees (BART) by Markov chain Monte Carlo, and warns if
the chains have not converged or the family does not suit the data. Call it as
\code{ctmcmc(formula, data)} or as \code{ctmcmc(x, y)}.
}
\usage{
ctmcmc(formula, data = NULL, ..., x = NULL, y = NULL, family = NULL,
  weights = NULL, offset = NULL, group = NULL, treatment = NULL,
  propensity = NULL, exposure = NULL, trials = NULL, trees = NULL,
  variance_trees = NULL, monotone = NULL, chains = NULL, draws = NULL,
  warmup = NULL, thin = NULL, seed = NULL, until_converged = FALSE,
  time_limit = NULL, target_ess = NULL, target_rhat = NULL,
  threads = NULL, plugins = NULL, quiet = FALSE, group_slope = NULL,
  linear = NULL, soft = FALSE, linear_leaves = NULL, subset = NULL,
  na.action = NULL)
}
\arguments{
\item{formula}{The response and the predictors. It may have transformed terms,
  \code{offset()} and groups; see below. Trees find interactions by themselves, so \code{a * b}
  means \code{a + b}. A dot stands for all columns that have no other role.}
\item{data}{A data frame. Variables that it lacks are taken from the formula's
  environment.}
\item{...}{Any of the further settings below.}
\item{x, y}{In the place of those two, a matrix or data frame of predictors, and
  the response. Columns with no name are called \code{V1}, \code{V2} and so on.}
\item{family}{The likelihood; see below.}
\item{weights}{With noise, row \eqn{i} has the variance
  \eqn{\sigma^2 / w_i}{sigma^2 / w[i]}; otherwise it counts as \eqn{w_i}{w[i]} rows.}
\item{offset}{A term that is added to the trees, on the scale of the link.}
\item{group}{A variable whose levels get random intercepts. For several
  groupings, crossed or nested, name their columns: \code{c("school", "class")}. A
  class's label must then be its own, and not be used again in another school.}
\item{group_slope}{Random slopes, as in \code{c(school = "age")}.}
\item{linear}{The names of the columns of a linear term, on which the trees then do not split.}
\item{treatment}{A two-valued variable, for a causal forest. The second level of
  a factor is the treated one, unless \code{treated} names the other. A name such as
  \code{"control"} in that place gets a warning.}
\item{propensity}{Each row's probability of treatment. By default it is estimated.}
\item{exposure}{Each count's time at risk. It implies the Poisson family.}
\item{trials}{Each row's number of trials. It implies the binomial family.}
\item{soft}{Whether each rule learns how soft to be, under priors of its own. It
  usually predicts better.}
\item{linear_leaves}{The names of the columns of numbers on which each leaf is a regression.}
\item{subset}{The rows to fit, as an expression in the data. As in \code{\link{lm}}, terms are worked out first.}
\item{na.action}{A function such as \code{\link{na.omit}} or \code{\link{na.exclude}}. By default rows with
  missing predictors are kept, whatever \code{options("na.action")} says.}
\item{trees}{The number of trees; by default 200, or 50 soft ones.}
\item{variance_trees}{The trees of a second forest, for noise that varies; 40 is usual.}
\item{monotone}{Predictors in which the mean never falls or never rises, as in
  \code{c(age = "up", dose = "down")}.}
\item{chains, draws}{The number of chains, and the draws kept of each; 4 and 1000 by default.}
\item{warmup, thin}{The iterations that are discarded, and those between draws.
  By default there are as many as the chains need.}
\item{seed}{A whole number. By default it is drawn from R's generator, so
  \code{\link{set.seed}} reproduces a fit.}
\item{until_converged}{Whether to go on until the chains meet their target.}
\item{time_limit}{The seconds, or a \code{\link{difftime}}, after which to stop sampling.}
\item{target_ess, target_rhat}{The effective sample size and the R-hat that count
  as converged. Either implies \code{until_converged}.}
\item{threads}{The most threads to use; all cores by default. The draws do not depend on it.}
\item{plugins}{The paths of jars with further families, priors or moves.}
\item{quiet}{Whether to show no progress and no notes. Warnings are still given.}
}
\details{
Each argument from \code{weights} to \code{trials} is an expression in the data,
as in \code{\link{lm}}, or the name of a column in quotes, or a vector. One number,
as in \code{trials = 10}, stands for all rows, old and new.

A term such as \code{log(x + shift)} keeps the constants and the factor codes of
training. One whose value depends on other rows, such as \code{I(x - mean(x))}, is
refused for new rows that would change it; \code{scale} and \code{poly} are safe.
A copy of the \code{group}, \code{treatment} or \code{propensity} is no predictor.

Predictors may be numbers, factors, text, logicals, dates, times or durations, and may be
\code{NA}. An ordered factor is split in its order. Rows with no response are
left out of the fit with a warning, but still get a fitted value.

A duration counts days as a predictor. In any other role, and within a term, it keeps
the units of training, so a response in weeks is predicted in weeks. A vector of another class, such as \code{integer64} or
\code{haven_labelled}, gives the numbers of \code{as.double}, and is missing wherever
\code{is.na} says so. Integers from \eqn{2^{53}}{2^53} up can be groups, but are refused as numbers.
}
\section{Groups in the formula}{
They are written as in lme4, in the place of \code{group} and \code{group_slope}.
\tabular{ll}{
\code{(1 | g)} \tab random intercepts; add a term for each crossed grouping \cr
\code{(1 | a/b)} \tab those of \code{a} and of \code{a:b}, so that each \code{a} may use the same labels of \code{b} \cr
\code{(1 + x || g)} \tab intercepts, and random slopes of \code{x} \cr
\code{(0 + x | g)} \tab slopes alone
}
A group's intercept and slopes are independent in the prior, so \code{(1 + x | g)} is fitted as with \code{||},
and gets a note. A slope is of one column of numbers, which is also a predictor; slopes of factors are refused.
}
\section{Families}{
\tabular{lll}{
\strong{response} \tab \strong{default family} \tab \strong{others} \cr
numbers \tab \code{"gaussian"} \tab \code{"student-t:df=4"}, \code{"mixture"}, \code{"quantile:p=0.9"} \cr
two values \tab \code{"probit"} \tab \code{"logit"} \cr
a factor or text \tab \code{"multinomial"} \tab \cr
an ordered factor \tab \code{"ordinal"} \tab \cr
counts \tab \tab \code{"poisson"}, \code{"negative-binomial"} \cr
\code{cbind(successes, failures)} \tab \code{"binomial"} \tab \cr
\code{Surv(time, event)} \tab \code{"log-normal-survival"} \tab \code{"mixture-survival"}, \code{"hazard"} \cr
\code{Surv(start, stop, event)}, or a factor of competing risks as \code{event} \tab \code{"hazard"} \tab
}
Of a factor with two levels, ordered or not, the probability of the second is
modelled. Of two numbers or texts it is 1, true or yes, or else the one that sorts
last. The families \code{gaussian()}, \code{poisson()}, \code{binomial()} and
\code{binomial("probit")} of \code{\link{glm}} are understood too. As there, a binomial
response may be a proportion, whose \code{weights} are its trials. An ordinal
response keeps the levels that no row has.
}
\section{Further settings}{
These are the options of the command \code{ctmcmc fit}, with underscores for
hyphens. A name that is not among them is an error.
\describe{
\item{\code{positive}, \code{treated}, \code{levels}}{The class whose probability
  is modelled; the treated value; the order of an ordinal response's classes.}
\item{\code{split_base}, \code{split_power}}{A node at depth \eqn{d} splits with
  the prior probability \eqn{\alpha / (1 + d)^\beta}; 0.95 and 2 by default.}
\item{\code{variable_prior}}{\code{"sparse"} suits many predictors of which few matter.}
\item{\code{interaction_order}, \code{interaction_groups}}{The most predictors that may
  interact; a list of the sets that may, as in \code{list(c("a", "b"), c("b", "c"))}.}
\item{\code{forests}}{Further forests, each times a predictor, as in
  \code{list(slope = list(multiplier = "dose", trees = 50))}.}
\item{\code{centre}, \code{leaf_sd}}{The prior mean of the sum of trees, and the prior sd of a leaf.}
\item{\code{sigma_df}, \code{sigma_scale}}{The prior on the sd of the noise.}
\item{\code{prior_only}}{\code{TRUE} leaves the likelihood out.}
\item{\code{regular_times}}{\code{TRUE} gives draws of equal weight from one tree; see \code{\link{draws}}.}
}
The rest are \code{cuts}, \code{min_leaf}, \code{splits_on}, \code{multiplier},
\code{tree_prior}, \code{rule_prior}, \code{leaf_prior}, \code{leaf_constraint},
\code{sigma_prior}, \code{sampler}, \code{algorithm}, \code{move}, \code{birth_death_share} and
\code{draws_per_start}.
}
\section{Conditions}{
A fit that is not \code{usable} gives a warning of class \code{ctmcmc_unconverged},
once: at the fit, or at its first use in another session. All warnings have the class
\code{ctmcmc_warning}. Errors have the class \code{ctmcmc_error}, and also
\code{ctmcmc_bad_input}, \code{ctmcmc_no_java} or \code{ctmcmc_failure}.
}
\section{Java}{
The work is done by Java 17 or later, which is looked for in \env{JAVA_HOME} and
then on the \env{PATH}. Its heap may grow to 70\% of memory, and
\code{Sys.setenv(JAVA_OPTS = "-Xmx4g")} sets another limit. The process ends on an
interrupt, with R, or half an hour after the last call. Until then it keeps the latest
fits loaded, within a quarter of its heap and 2 GiB.
}
\value{
An object of class \code{ctmcmc}. It holds the draws and the training rows, so
\code{\link{saveRDS}} keeps all of it. Its element \code{converged} is a logical,
as is \code{usable}, which also holds when predictions and intervals can be trusted without that.
\code{verdict} says why, and \code{settings} has the settings that were used, as text.
}
\references{
Mohammadi, R., Pratola, M. and Kaptein, M. (2020). Continuous-time birth-death
MCMC for Bayesian regression tree models. \emph{Journal of Machine Learning Research}, 21.
}
\seealso{
\code{\link{predict.ctmcmc}}, \code{\link{summary.ctmcmc}}, \code{\link{resume}},
\code{\link{draws}}, \code{\link{importance}}, \code{\link{effects.ctmcmc}}, \code{\link{score}}

Other packages: \link[=tidy.ctmcmc]{broom}, \link[=posterior_epred.ctmcmc]{rstantools and marginaleffects},
\link[=ctmcmc_for_parsnip]{parsnip}, \link[=SL.ctmcmc]{SuperLearner}
}
\examples{
# So short a run gets a warning. Leave the three numbers out for a real one.
fit <- ctmcmc(mpg ~ ., mtcars, trees = 5, warmup = 20, draws = 25)
fit
predict(fit, head(mtcars), interval = "credible")
}
