/** Answers the requests of the R and Python packages, as docs/reference/bridge.md describes. */
@NullMarked
package org.ctmcmc.cli.bridge;

import org.jspecify.annotations.NullMarked;
