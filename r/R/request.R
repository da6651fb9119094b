# One request to the bridge, with its folder, its messages and its answer.

# The remedies that R spells in its own way, by the library's terms for them.
own_words <- stats::setNames(
  list(
    'Sys.setenv(JAVA_OPTS = "-Xmx%.0fg")',
    "fit <- resume(fit, time_limit = 600)"
  ),
  c(
    "-Xmx%.0fg",
    "untilConverged(target).timeLimit(limit).build().resume(store, 0)"
  )
)

# `keys` go into the request, `run` holds the files of a run, and `rows` is from
# table_of(). `collect` takes the answer while the folder still exists.
ask <- function(
  command,
  keys,
  run = NULL,
  rows = NULL,
  quiet = FALSE,
  collect = read_tables
) {
  force(keys)
  folder <- tempfile("ctmcmc", tempdir(check = TRUE))
  on.exit(unlink(folder, recursive = TRUE))
  dir.create(folder)
  request <- c(
    keys,
    list(
      command = command,
      folder = normalizePath(folder),
      table = if (!is.null(rows)) write_table(rows, folder),
      progress = if (!quiet) progress_style(),
      words = own_words
    )
  )
  warnings <- list()
  listen <- without_repeats(command, function(kind, text) {
    if (kind %in% c("warning", "unconverged")) {
      warnings[[length(warnings) + 1]] <<- list(kind = kind, text = text)
    } else if (!quiet) {
      message(text, appendLF = kind != "progress")
    }
  })
  last <- exchange_about(run, request, listen)
  for (each in warnings) {
    caution(
      each$text,
      class = if (each$kind == "unconverged") "ctmcmc_unconverged"
    )
  }
  switch(
    names(last),
    answer = collect(last$answer, folder),
    refused = refuse(last$refused),
    failed = refuse(last$failed, class = "ctmcmc_failure")
  )
}

# Java needs a run's other files only if it does not have that run loaded.
exchange_about <- function(run, request, listen) {
  send <- function(files, withheld) {
    if (length(files) > 0) {
      write_files(files, file.path(request$folder, "run"))
    }
    exchange(to_json(c(request, list(withheld = withheld))), listen)
  }
  telling <- grepl("[.](json|checkpoint)$", names(run))
  last <- send(run[telling], names(run)[!telling])
  if (names(last) == "wanted") send(run[!telling], NULL) else last
}

# Each message about a run that this session has given.
said <- new.env()

# Passes events on, but not what has been said before of the same run.
without_repeats <- function(command, listen) {
  repeated <- FALSE
  function(kind, text) {
    skip <- repeated
    repeated <<- FALSE
    if (kind == "once") {
      repeated <<- !is.null(said[[text]]) &&
        !command %in% c("fit", "resume", "thin")
      said[[text]] <- TRUE
    } else if (!skip) {
      listen(kind, text)
    }
  }
}

# The same as ask(), about a fit.
ask_fit <- function(fit, command, keys = list(), ...) {
  require_fit(fit)
  ask(command, c(keys, fit$engine, fit$target), fit$run, ...)
}

progress_style <- function() {
  if (interactive() || isatty(stderr())) "bar" else "lines"
}
