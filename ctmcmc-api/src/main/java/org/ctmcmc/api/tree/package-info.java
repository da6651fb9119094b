/** Immutable trees, their rules, and the part of the predictor space that reaches a node. */
@NullMarked
package org.ctmcmc.api.tree;

import org.jspecify.annotations.NullMarked;
