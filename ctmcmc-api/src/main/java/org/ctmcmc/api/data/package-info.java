/** Tables as users bring them, and their encoding as bins. */
@NullMarked
package org.ctmcmc.api.data;

import org.jspecify.annotations.NullMarked;
