package org.ctmcmc.engine.internal.findings;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.run.StoredRun;
import org.ctmcmc.engine.findings.Interval;
import org.ctmcmc.engine.findings.Subgroup;
import org.ctmcmc.engine.internal.prepare.Groups;
import org.ctmcmc.engine.internal.run.Threads;

/** The posterior of a run's random intercepts. */
public final class Intercepts {
  private Intercepts() {}

  /** That of each group, from the lowest to the highest; none for a run without groups. */
  public static List<Subgroup> of(StoredRun run, Threads threads, double level) {
    Optional<Predictor> groups =
        Groups.variable(run.info()).map(run.info().schema().predictors()::get);
    if (groups.isEmpty()) {
      return List.of();
    }
    List<String> names = groups.get().levels();
    BinnedData bins = BinnedData.of(List.of(groups.get()), run.training());
    int[] rows = new int[names.size()];
    IntStream.range(0, bins.rows()).forEach(row -> rows[bins.bin(row, 0)]++);
    List<Interval> effects =
        Traces.describe(
            run,
            threads,
            Traces.ALL,
            names.size(),
            () -> draw -> draw.forest().groupEffects(),
            traces -> group -> traces.interval(group, level));
    return IntStream.range(0, names.size())
        .mapToObj(group -> new Subgroup(names.get(group), rows[group], effects.get(group)))
        .sorted(Comparator.comparingDouble(group -> group.effect().mean()))
        .toList();
  }
}
