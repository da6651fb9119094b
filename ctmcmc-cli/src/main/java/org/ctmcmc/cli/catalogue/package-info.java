/** The commands about moves, priors and likelihoods: list and verify. */
@NullMarked
package org.ctmcmc.cli.catalogue;

import org.jspecify.annotations.NullMarked;
