package org.ctmcmc.engine.internal.attribution;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.ctmcmc.api.run.ChainState;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.engine.internal.predict.OpenRun;
import org.ctmcmc.engine.internal.predict.Traces;

/** Totals over a run's draws, in a few parts that do not depend on the number of threads. */
final class Lanes {
  static final int MOST = 8;

  private Lanes() {}

  /** Adds a draw of some weight to a total. */
  interface Adder<T> {
    void add(T total, Draw draw, double weight);
  }

  /** A lane's total, and the factor that makes it a part of the weighted mean. */
  record Lane<T>(T total, double factor) {}

  /** Adds up about so many draws, which are those that {@link Traces#read} would read. */
  static <T> List<Lane<T>> add(OpenRun run, long most, Supplier<T> empty, Adder<T> adder) {
    List<ChainState> chains = Traces.begun(run.stored());
    int stride = Traces.stride(run.stored(), most);
    List<T> totals = Stream.generate(empty).limit(Math.min(MOST, chains.size())).toList();
    double[] weights = new double[totals.size()];
    run.threads()
        .forEach(
            totals.size(),
            lane -> {
              for (int at = lane; at < chains.size(); at += MOST) {
                run.stored()
                    .replay(
                        chains.get(at).chain(),
                        stride,
                        draw -> {
                          weights[lane] += Math.exp(draw.logWeight());
                          adder.add(totals.get(lane), draw, Math.exp(draw.logWeight()));
                        });
              }
            });
    return totals.stream().map(total -> new Lane<>(total, 1 / StatUtils.sum(weights))).toList();
  }
}
