package org.ctmcmc.engine.internal.rows;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;

/** Loads the vector kernels, where this JVM can run them well. */
final class Kernels {
  /**
   * Only HotSpot's top tier, C2, turns the Vector API into vector instructions, and the kernels
   * need a processor with a fused multiply-add.
   */
  static final boolean COMPILES_VECTORS = reachesTopTier();

  private static final int TOP_TIER = 4;

  private Kernels() {}

  /** A new kernel of this class, if there are the Vector API, registers and a compiler for it. */
  static <K> Optional<K> vector(String name, Class<K> type) {
    if (!COMPILES_VECTORS) {
      return Optional.empty();
    }
    try {
      Class<?> kernel = Class.forName(Kernels.class.getPackageName() + "." + name);
      return Optional.of(type.cast(kernel.getDeclaredConstructor().newInstance()));
    } catch (ReflectiveOperationException | LinkageError unavailable) {
      return Optional.empty();
    }
  }

  private static boolean reachesTopTier() {
    String mode = System.getProperty("java.vm.info", "");
    if (mode.contains("interpreted mode") || mode.contains("emulated-client")) {
      return false;
    }
    try {
      HotSpotDiagnosticMXBean vm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      // Without tiers, C2 is the only compiler, whatever level is asked for.
      return vm == null
          || (isOn(vm, "UseCompiler")
              && isOn(vm, "UseFMA")
              && (!isOn(vm, "TieredCompilation")
                  || Integer.parseInt(vm.getVMOption("TieredStopAtLevel").getValue()) >= TOP_TIER));
    } catch (IllegalArgumentException | LinkageError cannotTell) {
      // Another make of JVM, or one without its management modules: assume the usual.
      return true;
    }
  }

  private static boolean isOn(HotSpotDiagnosticMXBean vm, String option) {
    return Boolean.parseBoolean(vm.getVMOption(option).getValue());
  }
}
