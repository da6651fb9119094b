"""The package of commit 6ebc377 wrote fits.pickle by this script, with Debian 12's libraries.

Never run it with a later one; put a later release's fits in a folder beside this.
It needs the folder above on PYTHONPATH.
"""

import pickle

import numpy as np
from d52f892.make import predicted, rows

from ctmcmc import CtmcmcRegressor, thin

SHORT = dict(trees=3, warmup=50, thin=1, draws=5, random_state=1, verbose=False)

X = rows()
y = X["log_size"] + X["lift"] + np.sin(np.arange(40)) / 4
outcome = np.rec.fromarrays([np.arange(40) % 4 > 0, y], names="died,time")
fits = {
    "hazard": CtmcmcRegressor(family="hazard", chains=2, **SHORT).fit(X, outcome),
    "soft": CtmcmcRegressor(soft=True, chains=2, **SHORT).fit(X, y),
    "thinned": thin(CtmcmcRegressor(**SHORT).fit(X, y), 8),
}
with open("fits.pickle", "wb") as file:
    pickle.dump({name: (fit, predicted(fit)) for name, fit in fits.items()}, file)
