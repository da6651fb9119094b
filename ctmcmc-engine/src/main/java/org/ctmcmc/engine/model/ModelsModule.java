package org.ctmcmc.engine.model;

import com.google.inject.AbstractModule;
import com.google.inject.multibindings.ProvidesIntoSet;
import org.ctmcmc.api.model.LeafPrior;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.NoisePrior;
import org.ctmcmc.api.model.TreePrior;
import org.ctmcmc.api.model.VariablePrior;
import org.ctmcmc.api.plugin.Options;
import org.ctmcmc.api.plugin.Plugin;
import org.ctmcmc.api.run.Setting;
import org.ctmcmc.api.run.Settings;
import org.jspecify.annotations.Nullable;

/** Offers the built-in likelihoods and priors by name. Installing it twice does no harm. */
public final class ModelsModule extends AbstractModule {
  @ProvidesIntoSet
  static Plugin<?> gaussian() {
    return Plugin.of(Likelihood.class, "gaussian", "Normal noise.", options -> new Gaussian());
  }

  @ProvidesIntoSet
  static Plugin<?> power() {
    return Plugin.of(
        TreePrior.class,
        "power",
        "A node at depth d splits with probability split-base / (1 + d)^split-power.",
        options ->
            new PowerTreePrior(
                setting(options, Settings.SPLIT_BASE), setting(options, Settings.SPLIT_POWER)));
  }

  @ProvidesIntoSet
  static Plugin<?> uniform() {
    return Plugin.of(
        VariablePrior.class,
        "uniform",
        "All variables are equally likely.",
        options -> new UniformVariablePrior());
  }

  @ProvidesIntoSet
  static Plugin<?> normal() {
    return Plugin.of(
        LeafPrior.class,
        "normal",
        "Leaf values are N(0, leaf-sd^2).",
        options -> new NormalLeafPrior(setting(options, Settings.LEAF_SD)));
  }

  @ProvidesIntoSet
  static Plugin<?> inverseChiSquared() {
    return Plugin.of(
        NoisePrior.class,
        "inverse-chi-squared",
        "sigma^2 ~ sigma-df sigma-scale^2 / chi^2(sigma-df).",
        options ->
            new InverseChiSquared(
                setting(options, Settings.SIGMA_DF), setting(options, Settings.SIGMA_SCALE)));
  }

  @ProvidesIntoSet
  static Plugin<?> fixed() {
    return Plugin.of(
        NoisePrior.class,
        "fixed",
        "Sigma stays at sigma-scale.",
        options -> new FixedSigma(setting(options, Settings.SIGMA_SCALE)));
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
