/** The built-in estimators, which weight each draw by its waiting time. */
@NullMarked
package org.ctmcmc.engine.estimate;

import org.jspecify.annotations.NullMarked;
