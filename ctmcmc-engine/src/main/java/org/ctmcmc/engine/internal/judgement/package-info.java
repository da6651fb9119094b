/** All that is said of a run, and how the run keeps it. Not part of the API. */
@NullMarked
package org.ctmcmc.engine.internal.judgement;

import org.jspecify.annotations.NullMarked;
