# Programs that were written against a release keep working, and so do the fits
# that it saved.

fits <- readRDS(test_path("d52f892", "fits.rds"))

# A default that lists an argument's choices may gain more, at its end.
default_of <- function(arguments, name) {
  words <- as.character(arguments[name])
  if (startsWith(words, "c(")) as.character(arguments[[name]]) else words
}

expect_takes_calls_of <- function(now, then, label) {
  now <- formals(now)
  then <- formals(then)
  testthat::expect_identical(
    intersect(names(now), names(then)),
    names(then),
    label = label
  )
  positional <- seq_len(match("...", c(names(then), "...")) - 1)
  testthat::expect_identical(
    names(now)[positional],
    names(then)[positional],
    label = label
  )
  for (name in names(then)[nzchar(as.character(then))]) {
    default <- default_of(then, name)
    testthat::expect_identical(
      default_of(now, name)[seq_along(default)],
      default,
      label = paste(label, name)
    )
  }
  added <- now[setdiff(names(now), c(names(then), "..."))]
  testthat::expect_true(all(nzchar(as.character(added))), label = label)
}

# What NAMESPACE registers, whether or not the generic's package is installed.
registered <- function(package, generic, class) {
  path <- getNamespaceInfo("ctmcmc", "path")
  all <- parseNamespaceFile(basename(path), dirname(path))$S3methods
  own <- all[, 1] == generic & all[, 2] == class & all[, 4] %in% c(NA, package)
  name <- if (is.na(all[own, 3])) paste0(generic, ".", class) else all[own, 3]
  asNamespace("ctmcmc")[[name]]
}

for (release in c("d52f892", "5d5ba32")) {
  test_that(paste("the functions take the calls of release", release), {
    released <- dget(test_path(release, "api.R"))
    for (name in names(released$exports)) {
      now <- getExportedValue("ctmcmc", name)
      expect_takes_calls_of(now, released$exports[[name]], name)
    }
    for (name in names(released$methods)) {
      now <- do.call(registered, as.list(strsplit(name, " ")[[1]]))
      expect_takes_calls_of(now, released$methods[[name]], name)
    }
  })
}

for (name in names(fits$saved)) {
  test_that(paste("the saved fit", name, "predicts and resumes as it did"), {
    saved <- fits$saved[[name]]
    predicted <- function(fit) guess(fit, fits$new, interval = "credible")
    expect_equal(predicted(saved$fit), saved$predicted, tolerance = 1e-9)
    resumed <- calmly(resume(saved$fit, draws = 5))
    expect_equal(predicted(resumed), saved$resumed, tolerance = 1e-9)
    expect_output(print(calmly(summary(saved$fit))), "Not converged")
    expect_equal(NROW(calmly(fitted(saved$fit))), 40)
    expect_equal(nobs(saved$fit), 40)
  })
}

later <- readRDS(test_path("5d5ba32", "fits.rds"))

for (name in names(later$saved)) {
  test_that(paste("the saved fit", name, "predicts, and keeps its draws"), {
    fit <- later$saved[[name]]$fit
    expect_equal(
      guess(fit, later$new, interval = "credible"),
      later$saved[[name]]$predicted,
      tolerance = 1e-9
    )
    if (name == "thinned") {
      expect_refused(resume(fit, draws = 5), "was thinned")
    } else {
      resumed <- draws_of(calmly(resume(fit, draws = 5)), "mean", later$new)
      expect_equal(resumed[-c(6:10, 16:20), ], draws_of(fit, "mean", later$new))
    }
  })
}
