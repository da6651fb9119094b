/** Soft rules and linear leaves. Its one public class offers their sampler to the engine. */
@NullMarked
package org.ctmcmc.soft;

import org.jspecify.annotations.NullMarked;
