/** Censored times: what they say by themselves, and the curves that a family gives them. */
@NullMarked
package org.ctmcmc.engine.internal.survival;

import org.jspecify.annotations.NullMarked;
