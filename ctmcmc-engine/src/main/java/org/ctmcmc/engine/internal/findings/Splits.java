package org.ctmcmc.engine.internal.findings;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.StoredRun;
import org.ctmcmc.api.tree.Tree;
import org.ctmcmc.engine.findings.Importance;
import org.ctmcmc.engine.findings.Interaction;
import org.ctmcmc.engine.findings.Interval;
import org.ctmcmc.engine.internal.attribution.Influence;
import org.ctmcmc.engine.internal.math.Weighted;
import org.ctmcmc.engine.internal.predict.Traces;
import org.ctmcmc.engine.internal.store.Threads;

/** Which variables a run's rules are on, alone and in pairs. */
public final class Splits {

  private final StoredRun run;
  private final Threads threads;
  private final double level;
  private final Map<String, Integer> variables = new HashMap<>();

  /** Gives intervals that hold this probability. */
  public Splits(StoredRun run, Threads threads, double level) {
    this.run = run;
    this.threads = threads;
    this.level = level;
    run.info().schema().predictors().forEach(each -> variables.put(each.name(), variables.size()));
  }

  /** Some predictors' influence with their activity, which breaks ties. */
  public List<Importance> importance(List<Influence.Share> shares) {
    List<Use> uses = uses(variables.size(), this::shares);
    return shares.stream()
        .map(
            share -> {
              int variable = variable(share.variable());
              Use use = variable < 0 ? new Use(new Interval(0, 0, 0), 0) : uses.get(variable);
              return new Importance(
                  share.variable(), use.amount, use.probability, share.share(), share.selected());
            })
        .sorted(
            Comparator.comparingDouble((Importance each) -> -each.influence().mean())
                .thenComparingDouble(each -> -each.activity().mean()))
        .toList();
  }

  /** Some pairs' strength, with the trees that hold them. */
  public List<Interaction> interactions(List<Influence.Pair> found) {
    List<Pair> wanted =
        found.stream()
            .map(pair -> new Pair(variable(pair.first()), variable(pair.second())))
            .toList();
    Iterator<Use> uses = uses(wanted.size(), draw -> counts(draw, wanted)).iterator();
    List<Interaction> pairs = new ArrayList<>();
    for (Influence.Pair pair : found) {
      Use use = uses.next();
      pairs.add(
          new Interaction(pair.first(), pair.second(), use.amount, use.probability, pair.share()));
    }
    return List.copyOf(pairs);
  }

  private List<Use> uses(int count, Function<Draw, double[]> amounts) {
    return Traces.describe(
        run,
        threads,
        Traces.ALL,
        count,
        () -> amounts,
        traces -> i -> new Use(traces.interval(i, level), positive(traces, i)));
  }

  private double[] shares(Draw draw) {
    double rules = Math.max(1, draw.forest().leaves() - draw.forest().trees().size());
    return Arrays.stream(draw.forest().splits(variables.size()))
        .mapToDouble(count -> count / rules)
        .toArray();
  }

  private static double[] counts(Draw draw, List<Pair> wanted) {
    Map<Pair, Integer> pairs = pairs(draw);
    return wanted.stream().mapToDouble(pair -> pairs.getOrDefault(pair, 0)).toArray();
  }

  /** The number of trees that hold each pair. */
  private static Map<Pair, Integer> pairs(Draw draw) {
    Map<Pair, Integer> counts = new HashMap<>();
    for (Tree tree : draw.forest().trees()) {
      if (tree.leaves() > 2) {
        Set<Pair> pairs = new HashSet<>();
        collect(tree, pairs);
        pairs.forEach(pair -> counts.merge(pair, 1, Integer::sum));
      }
    }
    return counts;
  }

  private static void collect(Tree tree, Set<Pair> pairs) {
    if (!tree.isLeaf()) {
      int above = tree.rule().variable();
      tree.forEachRule(
          rule -> {
            int below = rule.variable();
            if (below != above) {
              pairs.add(new Pair(Math.min(above, below), Math.max(above, below)));
            }
          });
      collect(tree.left(), pairs);
      collect(tree.right(), pairs);
    }
  }

  private static double positive(Traces traces, int column) {
    double[] signs =
        Arrays.stream(Doubles.concat(traces.column(column))).map(Math::signum).toArray();
    return new Weighted(signs, traces.weights()).mean();
  }

  /** It is -1 for a term that is credited as a whole. */
  private int variable(String name) {
    return variables.getOrDefault(name, -1);
  }

  private record Pair(int first, int second) {}

  /** How much the trees hold of something, and the probability that they hold any. */
  private record Use(Interval amount, double probability) {}
}
