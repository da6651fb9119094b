/** Settings in; draws, checkpoints, estimates and progress out. */
@NullMarked
package org.ctmcmc.api.run;

import org.jspecify.annotations.NullMarked;
