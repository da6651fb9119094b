package org.ctmcmc.engine.internal.rows;

import jdk.incubator.vector.VectorShape;

/**
 * The registers that every vector kernel uses. They are of 256 bits at most, as those of soft trees
 * must be: once a JVM has run two widths, its compiler boxes the vectors, which is many times
 * slower.
 */
final class VectorWidth {
  static final VectorShape SHAPE =
      VectorShape.forBitSize(Math.min(256, VectorShape.preferredShape().vectorBitSize()));

  private VectorWidth() {}
}
