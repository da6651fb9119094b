/** Larger programs that step a chain themselves. */
@NullMarked
package org.ctmcmc.examples.embed;

import org.jspecify.annotations.NullMarked;
