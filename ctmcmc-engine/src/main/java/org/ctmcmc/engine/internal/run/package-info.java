/** Running chains in parallel, to a store. */
@NullMarked
package org.ctmcmc.engine.internal.run;

import org.jspecify.annotations.NullMarked;
