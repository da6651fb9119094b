/** Arithmetic on series of draws. Not part of the API. */
@NullMarked
package org.ctmcmc.engine.internal.series;

import org.jspecify.annotations.NullMarked;
