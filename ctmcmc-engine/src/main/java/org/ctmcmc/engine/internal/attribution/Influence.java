package org.ctmcmc.engine.internal.attribution;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.findings.Interval;
import org.ctmcmc.engine.internal.convergence.Diagnosis;
import org.ctmcmc.engine.internal.math.Weighted;
import org.ctmcmc.engine.internal.predict.OpenRun;
import org.ctmcmc.engine.internal.sampler.model.Etas;
import org.ctmcmc.engine.internal.store.FirstDraw;

/**
 * How much of the variation of f each predictor, and each pair, accounts for, and whether that
 * stands clear of noise.
 */
public final class Influence {
  /**
   * A subject stands clear of noise when, for one of its components, less than the first share of
   * the draws lie as far from their mean as 0 does. The second serves where the test is cautious as
   * it is: in the many dimensions of levels or of several classes, and under a prior that learns
   * which predictors to drop.
   */
  private static final double TAIL = 0.01, LENIENT_TAIL = 0.05;

  /** Fewer draws, or weights that amount to fewer, cannot show that. */
  private static final int FEWEST_DRAWS = 20;

  private static final int MOST_DRAWS = 400, MOST_DRAWS_OF_ONE_TREE = 4000;

  /** A wide table gets fewer rows, and one tree fewer draws, to keep within so many numbers. */
  private static final int MOST_CELLS = 500_000, FEWEST_ROWS = 100;

  /** Pairs are sought among so many of the selected predictors. */
  private static final int MOST_MEMBERS = 12;

  private final OpenRun run;
  private final Players players;
  private final List<String> names;
  private final Components components;
  private final long draws;
  private final double level;
  private final boolean isSparse;
  private final double[] weights;
  private final List<Share> shares = new ArrayList<>();

  /** About the variance of f. */
  private final double variance;

  /** A predictor's share of the variation, and whether it stands clear of noise. */
  public record Share(String variable, Interval share, boolean selected) {}

  /** The share of two predictors' interaction, which stands clear of noise. */
  public record Pair(String first, String second, Interval share) {}

  /** Reads some of a run's draws, for intervals that hold this probability. */
  public Influence(OpenRun run, double level) {
    this.run = run;
    this.level = level;
    isSparse =
        FirstDraw.of(run.stored()).orElseThrow().values().keySet().stream()
            .anyMatch(name -> name.startsWith(Diagnosis.SHARE));
    int room =
        MOST_CELLS
            / Math.max(1, run.info().schema().predictors().size())
            / Etas.count(run.family());
    draws =
        run.settings().get(Settings.TREES) > 1
            ? MOST_DRAWS
            : Ints.constrainToRange(room, MOST_DRAWS, MOST_DRAWS_OF_ONE_TREE);
    Background background =
        Background.of(run, Ints.constrainToRange(room, FEWEST_ROWS, Background.MOST_ROWS));
    players = new Players(run, background.rows());
    names = players.names();
    components = new Components(run, background, players, draws);
    Evidence.All all = Evidence.read(run, draws, components::ofPlayers);
    weights = all.weights();
    int[] ranked = IntStream.range(0, names.size()).filter(players::isRanked).toArray();
    List<Evidence> each = IntStream.of(ranked).mapToObj(player -> of(all, player)).toList();
    Evidence total =
        each.stream().reduce(new Evidence(0, new double[weights.length], 1), Evidence::and);
    variance = total.size() / 2;
    for (int at = 0; at < ranked.length; at++) {
      shares.add(
          new Share(
              names.get(ranked[at]), share(each.get(at), total), isSelected(all, ranked[at])));
    }
    shares.sort(Comparator.comparingDouble(share -> -share.share.mean()));
  }

  /** A subject's own effect and any total one, which are there also if its trend is. */
  private static Evidence of(Evidence.All all, int subject) {
    IntFunction<Evidence> kind = which -> all.of().apply(Components.KINDS * subject + which);
    Evidence both = kind.apply(Components.ALONE).and(kind.apply(Components.TOTAL));
    return new Evidence(
        both.size(), both.along(), Math.min(both.tail(), kind.apply(Components.TREND).tail()));
  }

  private boolean isSelected(Evidence.All all, int subject) {
    Evidence trend = all.of().apply(Components.KINDS * subject + Components.TREND);
    Evidence alone = all.of().apply(Components.KINDS * subject + Components.ALONE);
    boolean hasTrend = trend.size() > 0 && components.outputs() == 1;
    return isClear(of(all, subject), TAIL)
        || ((isSparse || !hasTrend) && isClear(alone.and(trend), LENIENT_TAIL));
  }

  private boolean isClear(Evidence evidence, double tail) {
    return Evidence.dot(weights, weights) * FEWEST_DRAWS < 1 + 1e-9 && evidence.tail() < tail;
  }

  /**
   * In a draw, the others' sizes are taken to first order, so that the noise of many does not add
   * up.
   */
  private Interval share(Evidence own, Evidence total) {
    double others = total.size() - own.size();
    return interval(
        own,
        own.size() == 0 ? 0 : own.size() / total.size(),
        draw -> {
          double rest = 2 * (total.along()[draw] - own.along()[draw]) - others;
          return own.size(draw) == 0 ? 0 : own.size(draw) / (own.size(draw) + Math.max(0, rest));
        });
  }

  /**
   * The mean has the shape of the noise, so draws go some way along it even if nothing is there. An
   * interval therefore reaches 0 unless that is ruled out.
   */
  private Interval interval(Evidence own, double estimate, IntToDoubleFunction ofDraw) {
    Interval drawn =
        new Weighted(IntStream.range(0, weights.length).mapToDouble(ofDraw).toArray(), weights)
            .interval(level);
    return new Interval(
        estimate,
        isClear(own, 1 - level) ? Math.min(estimate, drawn.lower()) : 0,
        Math.max(estimate, drawn.upper()));
  }

  /** Every predictor's, the greatest first. They add up to 1, unless f is constant. */
  public List<Share> shares() {
    return List.copyOf(shares);
  }

  /**
   * The pairs that stand clear of noise, the strongest first. Each has its members in the schema's
   * order.
   */
  public List<Pair> pairs() {
    int[] members =
        shares.stream()
            .filter(Share::selected)
            .limit(MOST_MEMBERS)
            .mapToInt(share -> players.of(share.variable))
            .sorted()
            .toArray();
    int n = members.length;
    if (n < 2) {
      return List.of();
    }
    Evidence.All all = Evidence.read(run, draws, () -> components.ofPairs(members));
    List<Pair> pairs = new ArrayList<>();
    for (int pair = 0; pair < n * n; pair++) {
      Evidence own = of(all, pair);
      if (isSelected(all, pair)) {
        pairs.add(
            new Pair(
                names.get(members[pair / n]),
                names.get(members[pair % n]),
                interval(
                    own,
                    Math.min(1, own.size() / variance),
                    draw -> Math.min(1, own.size(draw) / variance))));
      }
    }
    pairs.sort(Comparator.comparingDouble(pair -> -pair.share.mean()));
    return pairs;
  }
}
