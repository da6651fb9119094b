"""The parameters and attributes that both estimators have, as the end of their docstrings."""

SHARED_DOC = """soft : bool, default=False
        Let each rule learn how soft to be, under priors of its own. It usually predicts better.
    linear_leaves : list of columns, optional
        The columns of numbers on which each leaf is a regression.
    trees : int, default=200
        The number of trees. The default is 50 if the constructor is given ``soft=True``.
    monotone : dict, optional
        The columns in which f never falls or never rises, like ``{"age": "up", "dose": "down"}``.
    interaction_order : int, optional
        The most columns on a path from a tree's root; 1 makes f additive.
    group : column or list of columns, optional
        The columns, crossed or nested, whose levels get random intercepts.
    group_slope : dict, optional
        Random slopes, like ``{"school": "age"}`` or ``{"school": ["age", "dose"]}``.
    linear : list of columns, optional
        The columns of a linear term beside the trees, which then do not split on them.
    treatment : column, optional
        A two-valued column, whose effect a causal forest estimates.
    treated : optional
        Its value in a treated row; by default the larger number, True, or a word like "treated".
    propensity : column, optional
        Each row's probability of treatment; by default it is estimated.
    offset : column, optional
        A column that is added to f, on the scale of the link.
    chains, draws : int, default=4 and 1000
        The number of chains, and the draws that each keeps. With these defaults, chains that
        settle apart may each be made of several starts.
    warmup, thin : int, optional
        The iterations that are discarded, and those between draws; by default as many as the
        chains need.
    until_converged : bool, default=False
        Whether to add draws until the chains agree.
    target_ess, target_rhat : float, optional
        The same, to another target than the usual.
    time_limit : float, optional
        The same, but for at most so many seconds.
    settings : dict, optional
        Any other option of ``ctmcmc fit``, with underscores for hyphens, like
        ``{"variable_prior": "sparse", "min_leaf": 5}``.
    plugins : list of paths, optional
        Jars with further families, priors or moves.
    random_state : int, RandomState or Generator, optional
        A whole number is the seed, as on the command line. None takes one from ``numpy.random``.
    n_jobs : int or None, default=-1
        The most threads to use: -1 is all cores, and None is 1. The draws do not depend on it.
    verbose : bool, default=True
        Whether to show progress and notes on standard error.

    Attributes
    ----------
    converged_ : bool
        Whether the chains meet their target.
    usable_ : bool
        Whether they do, or predictions and intervals can be trusted all the same.
    verdict_ : str
        The same in words, with the worst R-hat and ESS.
    settings_ : dict
        The settings of the run as text, with those that the fit chose.
    feature_importances_ : ndarray
        Each column's influence: its share of the variation of f.
    n_features_in_, feature_names_in_
        As in scikit-learn.
    """
