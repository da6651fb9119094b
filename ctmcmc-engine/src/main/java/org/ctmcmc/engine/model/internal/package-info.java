/** Random variates and special functions for the built-in models. Not for users. */
@NullMarked
package org.ctmcmc.engine.model.internal;

import org.jspecify.annotations.NullMarked;
