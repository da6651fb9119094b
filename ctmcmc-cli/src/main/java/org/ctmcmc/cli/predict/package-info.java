/** The commands that apply a run to new rows: predict and score. */
@NullMarked
package org.ctmcmc.cli.predict;

import org.jspecify.annotations.NullMarked;
