/** Whether chains have converged, and how many independent draws they are worth. */
@NullMarked
package org.ctmcmc.engine.diagnostics;

import org.jspecify.annotations.NullMarked;
