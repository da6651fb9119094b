# The Java process, kept between requests. See docs/reference/bridge.md.

# By the id of the R process. A fork must neither use its parent's Java nor
# drop it, since the garbage collector would then kill it.
idle <- new.env()

own_key <- function() {
  as.character(Sys.getpid())
}

take_idle <- function(command) {
  kept <- idle[[own_key()]]
  idle[[own_key()]] <- NULL
  if (identical(kept$command, command)) {
    return(kept$process)
  }
  end_process(kept$process)
  NULL
}

end_process <- function(process) {
  if (!is.null(process)) {
    process$kill()
  }
}

# Unless it is told so as it loads, processx keeps the package parallel from
# hearing that its forks have ended, and R then waits for them when it quits.
.onLoad <- function(libname, pkgname) {
  if (!nzchar(Sys.getenv("PROCESSX_NOTIFY_OLD_SIGCHLD"))) {
    Sys.setenv(PROCESSX_NOTIFY_OLD_SIGCHLD = "true")
    on.exit(Sys.unsetenv("PROCESSX_NOTIFY_OLD_SIGCHLD"))
  }
  loadNamespace("processx")
  register_with_marginaleffects()
  register_with_parsnip()
}

.onUnload <- function(libpath) {
  take_idle(NULL)
}

# Sends one line, hands each event to `listen`, and gives the last event.
exchange <- function(line, listen) {
  command <- java_command()
  process <- take_idle(command)
  # On an interrupt, or any other unwinding, Java may still be at work.
  on.exit(end_process(process))
  heard <- if (!is.null(process)) converse(process, line, listen)
  if (!isTRUE(heard$started)) {
    end_process(process)
    process <- start_java(command)
    heard <- converse(process, line, listen)
  }
  if (is.null(heard$last)) {
    refuse_death(process, command, heard)
  }
  if (names(heard$last) != "failed") {
    idle[[own_key()]] <- list(command = command, process = process)
    process <- NULL
  }
  heard$last
}

refuse_death <- function(process, command, heard) {
  if (!heard$started) {
    require_recent_java(command$java)
  }
  process$wait(1000)
  refuse(
    if (heard$started) "Java ended early" else "Java did not start",
    ", with status ",
    process$get_exit_status(),
    paste0("\n", heard$other, collapse = ""),
    class = "ctmcmc_failure"
  )
}

converse <- function(process, line, listen) {
  unsent <- c(charToRaw(line), charToRaw("\n"))
  heard <- list(started = FALSE, other = character())
  while (is.null(heard$last) && process$is_incomplete_output()) {
    if (length(unsent) > 0) {
      # A process that has ended cannot be written to, and its output ends.
      unsent <- tryCatch(process$write_input(unsent), error = function(e) raw())
    }
    process$poll_io(if (length(unsent) > 0) 1 else 200)
    for (text in process$read_output_lines()) {
      heard <- hear(heard, text, listen)
    }
    heard$other <- utils::tail(c(heard$other, process$read_error_lines()), 20)
  }
  heard
}

hear <- function(heard, text, listen) {
  if (!startsWith(text, '{"') || !jsonlite::validate(text)) {
    heard$other <- c(heard$other, text)
    return(heard)
  }
  event <- jsonlite::parse_json(text)
  if (names(event) == "started") {
    heard$started <- TRUE
  } else if (names(event) %in% c("answer", "wanted", "refused", "failed")) {
    heard$last <- event
  } else {
    listen(names(event), event[[1]])
  }
  heard
}
