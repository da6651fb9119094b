/** The commands that show what a run holds: summary, findings, report and export. */
@NullMarked
package org.ctmcmc.cli.inspect;

import org.jspecify.annotations.NullMarked;
