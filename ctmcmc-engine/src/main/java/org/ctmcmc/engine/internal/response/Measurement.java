package org.ctmcmc.engine.internal.response;

import java.util.List;
import java.util.function.UnaryOperator;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.model.AdditiveNoise;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.internal.misfit.Discrepancy;
import org.ctmcmc.engine.internal.misfit.FarTails;
import org.ctmcmc.engine.internal.misfit.NoiseRemedies;
import org.ctmcmc.engine.internal.misfit.Skew;
import org.ctmcmc.engine.internal.misfit.Tails;
import org.ctmcmc.engine.internal.misfit.UnequalNoise;
import org.ctmcmc.engine.internal.prepare.Calibration;
import org.ctmcmc.engine.internal.prepare.NoiseCalibration;

/** A number that is f plus noise, whose size may have a forest of its own. */
record Measurement(Likelihood family) implements NoisyNumber {
  @Override
  public Settings calibrated(Calibration rows, Settings given) {
    return noise()
        .map(noise -> new NoiseCalibration(rows, noise, rows.data(), UnaryOperator.identity()))
        .map(
            priors ->
                family instanceof AdditiveNoise
                    ? priors.withOneSigma(given)
                    : priors.withVaryingSigma(given))
        .orElseGet(() -> NoisyNumber.super.calibrated(rows, given));
  }

  @Override
  public List<Discrepancy> checks(List<Column> columns, Observations data) {
    if (vector().isPresent() && !varies()) {
      return List.of();
    }
    NoiseRemedies remedies = NoiseRemedies.of(data);
    String following =
        varies()
            ? "give more `variance-trees`"
            : "fit with %s`variance-trees=40`, or give each row's precision with `weights`"
                .formatted(Heteroskedastic.suits(family) ? "" : "`family=student-t` ");
    UnequalNoise unequal = new UnequalNoise(columns, remedies.ofUnequalNoise(following));
    return noise().filter(NoiseCalibration::hasHeavyTails).isPresent()
        ? List.of(new FarTails(remedies), unequal, new Skew(remedies.ofSkew()))
        : List.of(
            new Tails(remedies.ofOutliers("fit with `family=student-t`"), remedies.ofSkew()),
            unequal);
  }

  /** A row that has a sigma of its own is its first eta plus noise. */
  @Override
  public boolean isLinked() {
    return !varies() && NoisyNumber.super.isLinked();
  }
}
