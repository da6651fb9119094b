package org.ctmcmc.engine.internal.sampler;

final class Knobs {
  static double get(String name, double fallback) {
    return Double.parseDouble(System.getProperty("k." + name, "" + fallback));
  }
}
