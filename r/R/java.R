# Finding Java, and the command that starts the bridge.

oldest_java <- 17
idle_seconds <- "1800"

refuse_java <- function(...) {
  refuse(
    ...,
    ". Install Java ",
    oldest_java,
    " or later, as with ",
    "`apt install default-jre-headless` on Debian or Ubuntu, ",
    "`brew install --cask temurin` on macOS, or the installer from ",
    "adoptium.net on Windows. Then put it on the PATH, or name its folder ",
    "with Sys.setenv(JAVA_HOME = ).",
    class = "ctmcmc_no_java"
  )
}

find_java <- function() {
  home <- Sys.getenv("JAVA_HOME")
  if (!nzchar(home)) {
    java <- unname(Sys.which("java"))
    if (!nzchar(java)) {
      refuse_java("There is no Java on the PATH, and JAVA_HOME is not set")
    }
    return(java)
  }
  java <- file.path(path.expand(home), "bin", c("java", "java.exe"))
  if (!any(file.exists(java))) {
    refuse_java("There is no Java in JAVA_HOME, which is ", quoted(home))
  }
  java[file.exists(java)][1]
}

# Only a Java that failed to start is asked its version, as that takes time.
require_recent_java <- function(java) {
  said <- tryCatch(
    processx::run(
      java,
      "-version",
      error_on_status = FALSE,
      stderr_to_stdout = TRUE,
      timeout = 30
    )$stdout,
    error = conditionMessage
  )
  version <- regmatches(said, regexec('version "(1\\.)?([0-9]+)', said))[[1]][3]
  if (is.na(version)) {
    refuse_java(quoted(java), " does not run: ", trimws(said))
  }
  if (as.integer(version) < oldest_java) {
    refuse_java(quoted(java), " is Java ", version, ", which is too old")
  }
}

bundled <- function(name) {
  path <- system.file("java", name, package = "ctmcmc")
  if (!nzchar(path)) {
    refuse(
      "the package was installed without its ",
      name,
      "; install it again, from a release's tarball",
      class = "ctmcmc_failure"
    )
  }
  path
}

# The choices of the launcher. Java refuses two collectors, so they yield to any
# option that may choose one, as a file of options may. A share of memory is
# repeated, since Java reads some options before jvm.args, and the last wins.
memory_flags <- function(given) {
  choices <- "\\+Use\\w+GC|AggressiveHeap|@|OptionsFile|Flags="
  chosen <- any(grepl(choices, given))
  sized <- any(grepl("-Xm|HeapSize|NewSize|NewRatio", given))
  shares <- regmatches(given, gregexpr("-XX:MaxRAMPercentage=[0-9.]+", given))
  c(
    if (!chosen) c("-XX:+UseSerialGC", if (!sized) "-XX:MaxNewSize=64m"),
    unlist(shares, use.names = FALSE)
  )
}

# Java garbles file names that are not ASCII in the C locale, to which it falls
# back if any part of the environment's is not installed. R's own is installed.
java_locale <- function() {
  own <- Sys.getlocale("LC_CTYPE")
  c(LC_ALL = if (own %in% c("C", "POSIX")) "C.UTF-8" else own)
}

# All that decides whether a running process will do.
java_command <- function() {
  given <- Sys.getenv(c(
    "JAVA_OPTS",
    "JAVA_TOOL_OPTIONS",
    "JDK_JAVA_OPTIONS",
    "_JAVA_OPTIONS"
  ))
  list(
    java = find_java(),
    arguments = c(
      paste0("@", bundled("jvm.args")),
      # A Java that is killed would leave this file of counters behind.
      "-XX:-UsePerfData",
      # An idle Java gives back at once the heap that it does not need.
      "-XX:-ShrinkHeapInSteps",
      memory_flags(given),
      strsplit(trimws(given[["JAVA_OPTS"]]), "\\s+")[[1]],
      "-jar",
      bundled("ctmcmc.jar"),
      "bridge",
      idle_seconds
    ),
    given = given,
    locale = java_locale()
  )
}

start_java <- function(command) {
  variables <- c(Sys.getenv())
  variables[names(command$locale)] <- command$locale
  tryCatch(
    processx::process$new(
      command$java,
      command$arguments,
      stdin = "|",
      stdout = "|",
      stderr = "|",
      env = variables,
      encoding = "UTF-8",
      windows_hide_window = TRUE
    ),
    error = function(failure) {
      require_recent_java(command$java)
      stop(failure)
    }
  )
}
