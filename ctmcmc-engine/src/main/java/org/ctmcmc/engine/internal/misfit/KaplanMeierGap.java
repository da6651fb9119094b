package org.ctmcmc.engine.internal.misfit;

import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.model.Survival;
import org.ctmcmc.engine.findings.Interval;
import org.ctmcmc.engine.internal.math.ChainRandom;
import org.ctmcmc.engine.internal.sampler.model.Etas;
import org.ctmcmc.engine.internal.spec.Wording;
import org.ctmcmc.engine.internal.survival.CensoredTimes;
import org.ctmcmc.engine.internal.survival.Curve;

/**
 * An average survival curve that is not the data's. Replicates are censored as the data were, or
 * would have been.
 */
public final class KaplanMeierGap implements Discrepancy {
  private static final int TIMES = 18;

  /**
   * The curves are compared at every such share of the rows' times, and so while a tenth are at
   * risk.
   */
  private static final double STEP = 0.05;

  private final Observations data;
  private final String remedy;
  private final double[] times;
  private final double[] censoring;

  /** For some rows, with what a user can do about a gap. */
  public KaplanMeierGap(Observations data, String remedy) {
    this.remedy = remedy;
    this.data = data;
    CensoredTimes seen = new CensoredTimes(data);
    times =
        IntStream.rangeClosed(1, TIMES)
            .mapToDouble(at -> seen.quantile(at * STEP))
            .distinct()
            .toArray();
    censoring = seen.censoring(new ChainRandom(0, 0));
  }

  @Override
  public String name() {
    return "survival curve";
  }

  @Override
  public String statistic() {
    return "greatest gap from Kaplan-Meier's, in percent";
  }

  @Override
  public Function<Sample, Measure> at(Likelihood drawn, Etas etas) {
    double[] model = Curve.of(drawn, Curve.ANY_CAUSE).average(etas, data, times);
    return sample -> {
      List<Interval> seen =
          new CensoredTimes(censored(sample.data())).estimate(Curve.ANY_CAUSE, times, 0.5);
      double[] gaps =
          IntStream.range(0, times.length)
              .mapToDouble(at -> Math.abs(model[at] - seen.get(at).mean()))
              .toArray();
      double greatest = Doubles.max(gaps);
      return new Measure(
          100 * greatest, Wording.rounded(times[Math.max(0, Doubles.indexOf(gaps, greatest))]));
    };
  }

  private Observations censored(Observations whole) {
    return whole
        .withResponse(
            IntStream.range(0, censoring.length)
                .mapToDouble(row -> Math.min(censoring[row], whole.response(row)))
                .toArray())
        .withAuxiliary(
            IntStream.range(0, censoring.length)
                .mapToDouble(row -> isSeen(whole, row) ? 1 : 0)
                .toArray());
  }

  /** A censored time that could not be completed is still that time. */
  private boolean isSeen(Observations whole, int row) {
    return whole.response(row) < censoring[row]
        || (whole.response(row) == censoring[row] && !Survival.isCensored(data, row));
  }

  @Override
  public String problem(Measure observed, double replicated) {
    return String.format(
        Locale.ROOT,
        "the survival curve has the wrong shape: at about time %s its average is %.0f percentage points from Kaplan-Meier's, where the model expects %.0f, so survival probabilities, medians and restricted means mislead",
        observed.cause(),
        observed.value(),
        replicated);
  }

  @Override
  public String remedy(Measure observed) {
    return remedy;
  }
}
