# Fitting a model, and going on with one.

ctmcmc <- function(
  formula,
  data = NULL,
  ...,
  x = NULL,
  y = NULL,
  family = NULL,
  weights = NULL,
  offset = NULL,
  group = NULL,
  treatment = NULL,
  propensity = NULL,
  exposure = NULL,
  trials = NULL,
  trees = NULL,
  variance_trees = NULL,
  monotone = NULL,
  chains = NULL,
  draws = NULL,
  warmup = NULL,
  thin = NULL,
  seed = NULL,
  until_converged = FALSE,
  time_limit = NULL,
  target_ess = NULL,
  target_rhat = NULL,
  threads = NULL,
  plugins = NULL,
  quiet = FALSE,
  group_slope = NULL,
  linear = NULL,
  soft = FALSE,
  linear_leaves = NULL,
  subset = NULL,
  na.action = NULL # nolint: object_name_linter.
) {
  require_flag(quiet)
  require_flag(soft)
  given <- inputs_of(if (!missing(formula)) formula, data, x, y)
  roles <- lapply(
    stats::setNames(nm = role_arguments),
    role_source,
    environment(),
    given$data,
    parent.frame()
  )
  roles <- Filter(Negate(is.null), roles)
  model <- if (is.null(given$formula)) {
    matrix_model(given$data, given$y, roles)
  } else {
    formula_model(given$formula, given$data, roles)
  }
  slopes <- slope_pairs(group_slope)
  if (length(model$bars) > 0) {
    require_groups_once(roles, slopes)
    announce_independence(model$bars, quiet)
    roles$group <- intercepts_source(model$bars)
    slopes <- pairs_in(model$bars)
  }
  model <- with_term_columns(
    model,
    roles,
    slopes,
    list(linear = linear, linear_leaves = linear_leaves),
    given$data
  )
  family <- family_name(family)
  scope <- attr(given$formula, ".Environment") %||% parent.frame()
  chosen <- chosen_rows(
    list(model = model, roles = roles, data = given$data),
    eval(substitute(subset), given$data, scope),
    na.action
  )
  design <- design_of(chosen$model, chosen$roles, chosen$data, family)
  settings <- named_arguments(
    family = family,
    trees = trees,
    variance_trees = variance_trees,
    monotone = monotone,
    group_slope = slopes,
    linear = linear,
    soft = if (soft) TRUE,
    linear_leaves = linear_leaves,
    chains = chains,
    draws = draws,
    warmup = warmup,
    thin = thin,
    seed = seed,
    ...
  )
  call <- match.call()
  # do.call() and update() put the formula itself in the call.
  call$formula <- slim_formula(call$formula, given$data)
  fit <- list(
    call = call,
    formula = slim_formula(model$formula, given$data),
    design = design,
    na.action = chosen$omitted,
    request = c(
      list(
        response = design$roles$response$name,
        settings = settings_of(settings, design)
      ),
      goal_of(until_converged, time_limit),
      list(target_ess = target_ess, target_rhat = target_rhat)
    ),
    engine = list(
      threads = threads,
      plugins = if (length(plugins) > 0) {
        normalizePath(plugins, mustWork = FALSE)
      }
    ),
    target = list(target_ess = target_ess, target_rhat = target_rhat)
  )
  if (is.null(settings[["treated"]])) {
    announce_treated(
      role_values(design, "treatment"),
      design$roles$treatment$name,
      quiet
    )
  }
  sampled <- ask(
    "fit",
    c(fit$request, fit$engine),
    rows = training_rows(design),
    quiet = quiet,
    collect = read_sampled
  )
  fit$design <- with_classes(design, sampled$classes)
  fit <- structure(c(fit, sampled), class = "ctmcmc")
  if (!quiet && is.null(fit$request$settings[["positive"]])) {
    announce_positive(fit)
  }
  fit
}

# Without names, x and y arrive in the places of the formula and the data.
inputs_of <- function(first, second, x, y) {
  if (is.character(first) && length(first) == 1) {
    first <- stats::as.formula(first, parent.frame(2))
  }
  if (inherits(first, "formula") && is.null(x %||% y)) {
    return(list(
      formula = first,
      data = if (!is.null(second)) as_rows(second, "data")
    ))
  }
  pair <- Filter(Negate(is.null), list(x, first, second, y))
  if (length(pair) != 2 || any(vapply(pair, inherits, NA, "formula"))) {
    refuse("give a formula and then `data`, or else `x` and `y`")
  }
  list(data = as_rows(pair[[1]], "x"), y = pair[[2]])
}

# Of the numbers 1 and 2 it is 1, which a user of factors would not expect.
announce_positive <- function(fit) {
  if (length(fit$classes) != 2 || has_several_classes(fit)) {
    return()
  }
  classes <- engine_classes(fit)
  if (
    !is.factor(classes) && !is.logical(classes) && !identical(classes, c(0, 1))
  ) {
    message(
      "the probability of ",
      quoted(classes[2]),
      " is modelled; `positive` changes that"
    )
  }
}

read_sampled <- function(answer, folder, run = "run") {
  c(
    answer[c(
      "model",
      "verdict",
      "converged",
      "usable",
      "family",
      "kind",
      "chains",
      "draws",
      "settings"
    )],
    list(
      classes = as.character(answer$classes),
      run = read_files(file.path(folder, run))
    )
  )
}

resume <- function(
  fit,
  draws = NULL,
  until_converged = is.null(draws),
  time_limit = NULL,
  target_ess = NULL,
  target_rhat = NULL,
  threads = NULL,
  quiet = FALSE
) {
  require_fit(fit)
  require_flag(quiet)
  goal <- goal_of(until_converged, time_limit)
  asked <- Filter(
    Negate(is.null),
    list(target_ess = target_ess, target_rhat = target_rhat)
  )
  fit$target <- utils::modifyList(fit$target, asked)
  fit$engine$threads <- threads %||% fit$engine$threads
  # To the bridge, a target is also a request to go on until it is met.
  keys <- c(
    list(draws = draws),
    goal,
    if (until_converged || length(asked) > 0) fit$target,
    fit$engine
  )
  sampled <- ask("resume", keys, fit$run, quiet = quiet, collect = read_sampled)
  fit[names(sampled)] <- sampled
  fit
}
