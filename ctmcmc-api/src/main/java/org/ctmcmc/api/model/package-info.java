/** The ports for likelihoods and priors. */
@NullMarked
package org.ctmcmc.api.model;

import org.jspecify.annotations.NullMarked;
