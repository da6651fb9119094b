/** The data, the saved form and the run of chains that a program steps. */
@NullMarked
package org.ctmcmc.engine.internal.stepped;

import org.jspecify.annotations.NullMarked;
