/** The checks of the exactness kit, and the plain posterior that they hold parts to. */
@NullMarked
package org.ctmcmc.engine.internal.exactness;

import org.jspecify.annotations.NullMarked;
