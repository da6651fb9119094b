/** The built-in likelihoods and priors, which use only the public ports. */
@NullMarked
package org.ctmcmc.engine.model;

import org.jspecify.annotations.NullMarked;
