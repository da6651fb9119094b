/** The wording of errors, warnings and notes. */
@NullMarked
package org.ctmcmc.api.message;

import org.jspecify.annotations.NullMarked;
