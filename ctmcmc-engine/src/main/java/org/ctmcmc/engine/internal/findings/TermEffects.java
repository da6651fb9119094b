package org.ctmcmc.engine.internal.findings;

import com.google.common.collect.Maps;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.internal.TermLayout;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.engine.findings.Interval;
import org.ctmcmc.engine.findings.Subgroup;
import org.ctmcmc.engine.internal.convergence.Diagnosis;
import org.ctmcmc.engine.internal.predict.OpenRun;
import org.ctmcmc.engine.internal.predict.Traces;
import org.ctmcmc.engine.internal.store.FirstDraw;

/** The posterior of what the terms beside the forests have: effects by group, and parameters. */
public final class TermEffects {
  private TermEffects() {}

  /** One term's effect for each level of a predictor, from the lowest to the highest. */
  public static List<Subgroup> byGroup(OpenRun run, String term, Predictor groups, double level) {
    List<String> names = groups.levels();
    BinnedData bins = BinnedData.of(List.of(groups), run.stored().training());
    int[] rows = new int[names.size()];
    IntStream.range(0, bins.rows()).forEach(row -> rows[bins.bin(row, 0)]++);
    TermLayout layout = new TermLayout(run.settings());
    List<Interval> effects =
        intervals(
            run,
            names.size(),
            draw -> Objects.requireNonNull(layout.states(draw).get(term)).numbers(),
            level);
    return IntStream.range(0, names.size())
        .mapToObj(group -> new Subgroup(names.get(group), rows[group], effects.get(group)))
        .sorted(Comparator.comparingDouble(group -> group.effect().mean()))
        .toList();
  }

  /** The model's parameters by name, but for nuisance parameters and the shares of variables. */
  public static Map<String, Interval> parameters(OpenRun run, double level) {
    List<String> names =
        FirstDraw.of(run.stored()).stream()
            .flatMap(new Diagnosis(run)::parameters)
            .filter(name -> !name.equals(Draw.LOG_LIKELIHOOD))
            .toList();
    Iterator<Interval> intervals =
        intervals(
                run, names.size(), draw -> names.stream().mapToDouble(draw::value).toArray(), level)
            .iterator();
    return Maps.toMap(names, name -> intervals.next());
  }

  private static List<Interval> intervals(
      OpenRun run, int count, Function<Draw, double[]> reader, double level) {
    return Traces.describe(
        run.stored(),
        run.threads(),
        Traces.ALL,
        count,
        () -> reader,
        traces -> at -> traces.interval(at, level));
  }
}
