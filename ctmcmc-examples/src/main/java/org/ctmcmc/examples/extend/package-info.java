/** A new move, likelihood, prior and estimator, and a module that offers them by name. */
@NullMarked
package org.ctmcmc.examples.extend;

import org.jspecify.annotations.NullMarked;
