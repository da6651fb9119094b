/** Shared by ctmcmc's own modules. Not public API. */
@NullMarked
package org.ctmcmc.api.internal;

import org.jspecify.annotations.NullMarked;
