# Pictures, in base graphics.

plot.ctmcmc <- function(x, type = c("trace", "fit"), ...) {
  plots <- list(
    trace = plot_traces,
    fit = plot_fitted,
    survival = plot_survival,
    calibration = plot_calibration
  )
  if (missing(type)) {
    type <- "trace"
  }
  plots[[one_of(type, names(plots))]](unpadded(x), ...)
  invisible(x)
}

# Calls a plotting function with defaults that the user's arguments replace.
draw_with <- function(plotter, defaults, ...) {
  do.call(plotter, utils::modifyList(defaults, list(...)))
}

plot_traces <- function(fit, ...) {
  drawn <- read_draws(fit)
  labels <- colnames(drawn$values)
  judged <- intersect(labels, summary(fit)$parameters$variable)
  shown <- utils::head(judged[!is_of_predictor(judged)], 4)
  old <- graphics::par(mfrow = c(length(shown), 1), mar = c(4, 4, 0.5, 1))
  on.exit(graphics::par(old))
  for (name in shown) {
    chains <- matrix(drawn$values[, name], ncol = drawn$chains)
    draw_with(
      graphics::matplot,
      list(y = chains, type = "l", lty = 1, xlab = "draw", ylab = name),
      ...
    )
  }
}

plot_fitted <- function(fit, ...) {
  defaults <- list(
    x = c(fitted(fit)),
    y = as.double(observed(fit)),
    xlab = "fitted",
    ylab = "observed"
  )
  marked <- censored(fit)
  if (length(marked) > 0) {
    defaults$pch <- replace(rep(1, length(defaults$x)), marked, 3)
  }
  draw_with(graphics::plot, defaults, ...)
  if (length(marked) > 0 && !"pch" %in% ...names()) {
    graphics::legend(
      "topleft",
      c("event", "censored"),
      pch = c(1, 3),
      bty = "n"
    )
  }
  graphics::abline(0, 1, col = "grey50")
}

plot.ctmcmc_importance <- function(x, top = 20, ...) {
  shown <- utils::tail(x[order(x$influence), ], top)
  defaults <- list(
    x = shown$influence,
    labels = shown$variable,
    xlim = c(0, max(shown$influence_upper)),
    pch = ifelse(shown$selected, 19, 1),
    xlab = "share of the variation of f (filled if selected)"
  )
  draw_with(graphics::dotchart, defaults, ...)
  places <- seq_len(nrow(shown))
  graphics::segments(shown$influence_lower, places, shown$influence_upper)
  invisible(x)
}

plot.ctmcmc_effects <- function(x, ...) {
  rows <- x$rows[order(x$rows$mean), ]
  plot_band(
    seq_len(nrow(rows)),
    rows,
    list(xlab = "rows, by their effect", ylab = "effect"),
    ...
  )
  graphics::abline(h = 0, lty = 2)
  invisible(x)
}

plot.ctmcmc_dependence <- function(x, ...) {
  labels <- list(xlab = attr(x, "variable"), ylab = "mean response")
  if (!is.null(x[["by_value"]])) {
    plot_lines(x, x$by_value, labels, legend = attr(x, "by"), ...)
    return(invisible(x))
  }
  if (is.null(x[["class"]])) {
    plot_curve(x, labels, ...)
    return(invisible(x))
  }
  classes <- unique(x$class)
  old <- graphics::par(mfrow = rev(grDevices::n2mfrow(length(classes))))
  on.exit(graphics::par(old))
  for (at in seq_along(classes)) {
    labels$ylab <- paste("probability of", classes[at])
    plot_curve(x[x$class == classes[at], ], labels, ...)
  }
  invisible(x)
}

plot.ctmcmc_ice <- function(x, ...) {
  labels <- list(xlab = attr(x, "variable"), ylab = "mean response")
  plot_lines(x, x$row, labels, ...)
  invisible(x)
}

# A line for each value of `along`, in colours if there is a `legend`'s title.
plot_lines <- function(curves, along, labels, ..., legend = NULL) {
  names <- unique(along)
  values <- curves$value[along %in% names[1]]
  named <- kind_of(values) %in% c("levels", "logicals")
  colours <- if (is.null(legend)) {
    grDevices::grey(0, 0.3)
  } else {
    grDevices::hcl.colors(length(names))
  }
  frame <- list(
    x = if (named) seq_along(values) else values,
    y = matrix(curves$mean, ncol = length(names)),
    type = "l",
    lty = 1,
    col = colours,
    xaxt = if (named) "n" else "s"
  )
  draw_with(graphics::matplot, c(frame, labels), ...)
  if (named) {
    graphics::axis(1, seq_along(values), paste(values))
  }
  if (!is.null(legend)) {
    graphics::legend(
      "topleft",
      format(names, digits = 3),
      col = colours,
      lty = 1,
      title = legend,
      bty = "n",
      cex = 0.7
    )
  }
}

plot_curve <- function(curve, labels, ...) {
  if (!kind_of(curve$value) %in% c("levels", "logicals")) {
    known <- curve[!is.na(curve$value), ]
    return(plot_band(known$value, known, labels, ...))
  }
  places <- seq_len(nrow(curve))
  frame <- list(
    x = places,
    y = curve$mean,
    xlim = range(places) + c(-0.5, 0.5),
    ylim = extent(curve),
    pch = 19,
    xaxt = "n"
  )
  draw_with(graphics::plot, c(frame, labels), ...)
  graphics::axis(1, places, paste(curve$value))
  graphics::segments(places, curve$lower, y1 = curve$upper)
}

plot_band <- function(places, curve, labels, ...) {
  draw_with(
    graphics::plot,
    c(
      list(x = places, y = curve$mean, ylim = extent(curve), type = "l"),
      labels
    ),
    ...
  )
  shade(places, curve)
}

shade <- function(places, curve) {
  graphics::polygon(
    c(places, rev(places)),
    c(curve$lower, rev(curve$upper)),
    col = grDevices::grey(0.5, 0.25),
    border = NA
  )
}

extent <- function(curve) {
  range(curve$lower, curve$mean, curve$upper)
}
