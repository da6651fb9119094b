/** The files of a run folder, which docs/reference/run-format.md specifies. */
@NullMarked
package org.ctmcmc.io.internal.run;

import org.jspecify.annotations.NullMarked;
