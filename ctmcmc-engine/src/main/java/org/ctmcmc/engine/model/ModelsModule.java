package org.ctmcmc.engine.model;

import com.google.inject.AbstractModule;
import com.google.inject.TypeLiteral;
import com.google.inject.multibindings.Multibinder;
import java.util.List;
import java.util.stream.Stream;
import org.ctmcmc.api.model.LeafPrior;
import org.ctmcmc.api.model.NoisePrior;
import org.ctmcmc.api.model.TreePrior;
import org.ctmcmc.api.model.VariablePrior;
import org.ctmcmc.api.plugin.Options;
import org.ctmcmc.api.plugin.Plugin;
import org.ctmcmc.api.run.Setting;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.model.internal.Require;
import org.jspecify.annotations.Nullable;

/** Offers the built-in likelihoods and priors by name. Installing it twice does no harm. */
public final class ModelsModule extends AbstractModule {
  private static final List<Plugin<?>> PRIORS =
      List.of(
          Plugin.of(
              TreePrior.class,
              "power",
              "A node at depth d splits with probability split-base / (1 + d)^split-power.",
              options ->
                  new PowerTreePrior(
                      setting(options, Settings.SPLIT_BASE),
                      setting(options, Settings.SPLIT_POWER))),
          Plugin.of(
                  TreePrior.class,
                  "hierarchical",
                  "As power, with a power that is learned: log-normal about split-power.",
                  options ->
                      new HierarchicalTreePrior(
                          setting(options, Settings.SPLIT_BASE),
                          setting(options, Settings.SPLIT_POWER),
                          depth(options)))
              .withOption("depth", "any")
              .overridable(),
          Plugin.of(
                  TreePrior.class,
                  "exponential",
                  "A node at depth d splits with probability split-base decay^d.",
                  options ->
                      new ExponentialTreePrior(
                          setting(options, Settings.SPLIT_BASE), options.number("decay")))
              .withOption("decay", "0.25"),
          Plugin.of(
              VariablePrior.class,
              "uniform",
              "All variables are equally likely.",
              options -> new UniformVariablePrior()),
          Plugin.of(
                  VariablePrior.class,
                  "weights",
                  "Fixed weights, as in columns=age:4,income:2. Other columns have weight 1.",
                  options -> WeightedVariablePrior.parse(options.text("columns")))
              .withOption("columns", ""),
          Plugin.of(
                  VariablePrior.class,
                  "sparse",
                  "Linero's Dirichlet prior, which learns the few variables that matter.",
                  options ->
                      options.text("concentration").equals("sampled")
                          ? new SparseVariablePrior()
                          : new SparseVariablePrior(options.number("concentration")))
              .withOption("concentration", "sampled"),
          Plugin.of(
              LeafPrior.class,
              "normal",
              "Leaf values are N(0, leaf-sd^2).",
              options -> new NormalLeafPrior(setting(options, Settings.LEAF_SD))),
          Plugin.of(
              LeafPrior.class,
              "hierarchical",
              "Normal leaf values whose sd is half-Cauchy, with median leaf-sd.",
              options -> new HierarchicalLeafPrior(setting(options, Settings.LEAF_SD))),
          Plugin.of(
              LeafPrior.class,
              "laplace",
              "Laplace leaf values of sd leaf-sd.",
              options -> new LaplaceLeafPrior(setting(options, Settings.LEAF_SD))),
          Plugin.of(
              LeafPrior.class,
              "log-gamma",
              "Log-gamma leaf values of sd leaf-sd, conjugate to the poisson family.",
              options -> new LogGammaLeafPrior(setting(options, Settings.LEAF_SD))),
          Plugin.of(
              NoisePrior.class,
              "inverse-chi-squared",
              "sigma^2 ~ sigma-df sigma-scale^2 / chi^2(sigma-df).",
              options ->
                  new InverseChiSquared(
                      setting(options, Settings.SIGMA_DF), setting(options, Settings.SIGMA_SCALE))),
          Plugin.of(
              NoisePrior.class,
              "fixed",
              "Sigma stays at sigma-scale.",
              options -> new FixedSigma(setting(options, Settings.SIGMA_SCALE))));

  @Override
  protected void configure() {
    Multibinder<Plugin<?>> plugins =
        Multibinder.newSetBinder(binder(), new TypeLiteral<Plugin<?>>() {});
    Stream.of(
            Families.FIRST.stream(),
            Families.LATER.stream().map(Plugin::overridable),
            PRIORS.stream())
        .flatMap(some -> some)
        .forEach(plugin -> plugins.addBinding().toInstance(plugin));
  }

  private static int depth(Options options) {
    double depth =
        options.text("depth").equals("any") ? Integer.MAX_VALUE : options.number("depth");
    return (int)
        Require.that(depth == Math.rint(depth), "the tree prior's depth", "a whole number", depth);
  }

  private static double setting(Options options, Setting<Double> setting) {
    return options.settings().get(setting);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ModelsModule;
  }

  @Override
  public int hashCode() {
    return ModelsModule.class.getName().hashCode();
  }
}
