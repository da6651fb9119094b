/** How long a run is, where the user has not said. Not public API. */
@NullMarked
package org.ctmcmc.engine.internal.length;

import org.jspecify.annotations.NullMarked;
