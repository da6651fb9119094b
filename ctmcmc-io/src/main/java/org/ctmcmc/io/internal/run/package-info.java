/** The files of a run folder, which docs/runs.md specifies. */
@NullMarked
package org.ctmcmc.io.internal.run;

import org.jspecify.annotations.NullMarked;
