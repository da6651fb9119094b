package org.ctmcmc.moves;

import java.util.List;
import java.util.Objects;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.move.Draft;
import org.ctmcmc.api.move.Edit;
import org.ctmcmc.api.move.MoveGenerator;
import org.ctmcmc.api.move.Proposal;
import org.ctmcmc.api.move.Proposer;
import org.ctmcmc.api.move.Site;
import org.ctmcmc.api.move.Subtree;
import org.ctmcmc.api.tree.Region;
import org.ctmcmc.api.tree.Span;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.api.tree.Tree;
import org.jspecify.annotations.Nullable;

/**
 * Moves a rule to another variable (Pratola 2016), picked by the square of its rank correlation r
 * with the present one, plus a floor. The subtrees swap when r is negative. With probability 0.9
 * |r| the new cut is one that sends about as many rows to each subtree as the old; else the new
 * rule is any available one.
 */
public final class ChangeOfVariable implements MoveGenerator {
  /** The weight that the other variables share evenly, whatever their correlations. */
  private static final double FLOOR = 0.2;

  /** How far, as a share of the rows, a cut may be from the old one and count as alike. */
  private static final double ALIKE = 0.02;

  private static final double MOST_ALIKE_CHANCE = 0.9;

  private final @Nullable Ranks ranks;

  /**
   * For each variable, the running total of the squares of its correlations; empty where there are
   * none.
   */
  private final double[][] cumulative;

  /** The move, which takes all variables as uncorrelated until it is {@link #preparedFor} data. */
  public ChangeOfVariable() {
    this(null, 0);
  }

  private ChangeOfVariable(@Nullable Ranks ranks, int variables) {
    this.ranks = ranks;
    cumulative = new double[variables][variables];
    for (int from = 0; from < variables; from++) {
      double sum = 0;
      for (int to = 0; to < variables; to++) {
        sum += Math.pow(correlation(from, to), 2);
        cumulative[from][to] = sum;
      }
    }
  }

  @Override
  public MoveGenerator preparedFor(BinnedData data) {
    Ranks found = new Ranks(data);
    return new ChangeOfVariable(found, found.hasCorrelations() ? data.predictors().size() : 0);
  }

  @Override
  public double rate() {
    return 0.25;
  }

  @Override
  public List<Proposal> proposals(Site site) {
    return IntStream.range(0, site.region().variables())
        .filter(variable -> variable != site.tree().rule().variable())
        .boxed()
        .flatMap(variable -> site.region().span(variable).rules().stream())
        .map(rule -> propose(site, rule))
        .filter(Objects::nonNull)
        .toList();
  }

  @Override
  public @Nullable Proposal sample(Site site, RandomGenerator random) {
    if (site.region().variables() == 1) {
      return null;
    }
    SplitRule from = site.tree().rule();
    int variable = pickVariable(from.variable(), site.region().variables(), random);
    Span span = site.region().span(variable);
    if (!span.canSplit()) {
      return null;
    }
    int alike = pickAlike(from.variable(), cutOf(from), variable, random);
    return propose(site, alike >= 0 ? new SplitRule.Cut(variable, alike) : span.randomRule(random));
  }

  @Override
  public Proposer proposer() {
    return this::propose;
  }

  private void propose(Draft draft, RandomGenerator random) {
    if (draft.variables() == 1) {
      return;
    }
    Subtree from = draft.tree();
    int variable = pickVariable(from.variable(), draft.variables(), random);
    if (!draft.canSplit(variable)) {
      return;
    }
    boolean swap = correlation(from.variable(), variable) < 0;
    Subtree left = swap ? from.right() : from.left();
    Subtree right = swap ? from.left() : from.right();
    int alike = pickAlike(from.variable(), from.cut(), variable, random);
    Subtree to =
        alike >= 0
            ? draft.split(variable, alike, false, left, right)
            : draft.randomSplit(variable, random, left, right);
    draft.replace(to, logChance(to, from, draft) - logChance(from, to, draft));
  }

  private @Nullable Proposal propose(Site site, SplitRule to) {
    Tree tree = site.tree();
    Tree result =
        correlation(tree.rule().variable(), to.variable()) < 0
            ? Tree.split(to, tree.right(), tree.left())
            : Tree.split(to, tree.left(), tree.right());
    return site.region().allows(result)
        ? new Proposal(
            new Edit.Replace(result),
            logChance(tree.rule(), to, site.region()),
            logChance(to, tree.rule(), site.region()))
        : null;
  }

  private double logChance(SplitRule from, SplitRule to, Region region) {
    return logChance(
        from.variable(),
        cutOf(from),
        to.variable(),
        to instanceof SplitRule.Cut cut && !cut.missingLeft() ? cut.cut() : -1,
        region.variables(),
        region.span(to.variable()).logRuleCount());
  }

  private double logChance(Subtree from, Subtree to, Draft draft) {
    return logChance(
        from.variable(),
        from.cut(),
        to.variable(),
        to.missingLeft() ? -1 : to.cut(),
        draft.variables(),
        draft.logRuleCount(to.variable()));
  }

  /** A cut is -1 where the old rule has none, or the new rule cannot be among the alike. */
  private double logChance(
      int from, int fromCut, int to, int toCut, int variables, double logRuleCount) {
    double correlation = correlation(from, to);
    double ofVariable =
        (FLOOR / (variables - 1) + correlation * correlation) / (FLOOR + total(from));
    int first = alikeBound(from, fromCut, to, -ALIKE);
    int end = alikeBound(from, fromCut, to, ALIKE);
    double chance = first < end ? MOST_ALIKE_CHANCE * Math.abs(correlation) : 0;
    return first <= toCut && toCut < end
        ? Math.log(ofVariable * (chance / (end - first) + (1 - chance) * Math.exp(-logRuleCount)))
        : Math.log(ofVariable * (1 - chance)) - logRuleCount;
  }

  private static int cutOf(SplitRule rule) {
    return rule instanceof SplitRule.Cut cut ? cut.cut() : -1;
  }

  /** A cut on another variable that is like this one, or -1 when any rule is to be drawn. */
  private int pickAlike(int from, int cut, int to, RandomGenerator random) {
    if (random.nextDouble() >= MOST_ALIKE_CHANCE * Math.abs(correlation(from, to))) {
      return -1;
    }
    int first = alikeBound(from, cut, to, -ALIKE);
    int end = alikeBound(from, cut, to, ALIKE);
    return first < end ? first + random.nextInt(end - first) : -1;
  }

  private int pickVariable(int from, int variables, RandomGenerator random) {
    double point = random.nextDouble() * (total(from) + FLOOR);
    if (point >= total(from)) {
      int other = random.nextInt(variables - 1);
      return other < from ? other : other + 1;
    }
    int to = 0;
    while (cumulative[from][to] <= point) {
      to++;
    }
    return to;
  }

  private double total(int from) {
    return cumulative.length == 0 ? 0 : cumulative[from][cumulative.length - 1];
  }

  private double correlation(int first, int second) {
    return ranks == null ? 0 : ranks.correlation(first, second);
  }

  /** Where the cuts on another variable that are like this one begin, or end. */
  private int alikeBound(int from, int cut, int to, double margin) {
    double correlation = correlation(from, to);
    if (ranks == null || correlation == 0 || cut < 0) {
      return 0;
    }
    double below = ranks.share(from, cut);
    return ranks.cutsBelow(to, (correlation < 0 ? 1 - below : below) + margin);
  }
}
