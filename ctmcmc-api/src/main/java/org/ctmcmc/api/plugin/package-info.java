/** Parts that are chosen by name. */
@NullMarked
package org.ctmcmc.api.plugin;

import org.jspecify.annotations.NullMarked;
