# Survival curves beside Kaplan and Meier's.

survival_curve <- function(
  fit,
  newdata = NULL,
  times = NULL,
  level = 0.95,
  ...,
  cause = NULL
) {
  rows <- new_rows(fit, newdata, named_arguments(...), unused = NULL)
  ask_fit(
    fit,
    "survival",
    list(times = times, level = level, cause = cause),
    rows = rows
  )$curve
}

# What some effects are on, in words.
survival_measure <- function(effects) {
  of_cause <- !is.null(effects$cause)
  if (!is.null(effects$restricted_mean)) {
    lost <- if (of_cause) paste(" lost to", quoted(effects$cause))
    paste0(" on the mean time", lost, " up to ", effects$restricted_mean)
  } else if (of_cause) {
    paste(" on the incidence of", quoted(effects$cause), "by", effects[["at"]])
  } else if (!is.null(effects[["at"]])) {
    paste(" on the chance of surviving", effects[["at"]])
  }
}

plot_survival <- function(fit, ..., cause = NULL) {
  curve <- survival_curve(fit, cause = cause)
  share <- if (is.null(cause)) {
    "share without the event"
  } else {
    paste("cumulative incidence of", cause)
  }
  labels <- list(xlab = "time", ylab = share)
  frame <- list(x = curve$time, y = curve$mean, ylim = 0:1, type = "l")
  draw_with(graphics::plot, c(frame, labels), ...)
  shade(curve$time, curve)
  seen <- curve[startsWith(names(curve), "kaplan_meier")]
  graphics::matlines(curve$time, seen, lty = c(1, 3, 3), col = "darkorange")
  graphics::legend(
    "topright",
    c("the model", if (is.null(cause)) "Kaplan-Meier" else "Aalen-Johansen"),
    col = c("black", "darkorange"),
    lty = 1,
    bty = "n"
  )
}

# The training rows in fifths, by their predicted chance of surviving `at`.
plot_calibration <- function(fit, ..., at = NULL) {
  at <- at %||% stats::median(observed(fit), na.rm = TRUE)
  rows <- training_rows(fit$design)
  chances <- predict(fit, times = at)[[1]]
  fifths <- ceiling(5 * rank(chances, ties.method = "first") / rows$count)
  points <- lapply(split(seq_len(rows$count), fifths), function(kept) {
    rows$columns <- lapply(rows$columns, `[`, kept)
    rows$count <- length(kept)
    ask_fit(fit, "survival", list(times = at), rows = rows)$curve
  })
  points <- do.call(rbind, points)
  frame <- list(
    x = points$mean,
    y = points$kaplan_meier,
    xlim = 0:1,
    ylim = 0:1,
    pch = 19,
    xlab = paste("predicted chance of surviving", format(at)),
    ylab = "Kaplan-Meier"
  )
  draw_with(graphics::plot, frame, ...)
  ends <- points[c("kaplan_meier_lower", "kaplan_meier_upper")]
  graphics::segments(points$mean, ends[[1]], y1 = ends[[2]])
  graphics::abline(0, 1, lty = 2)
}
