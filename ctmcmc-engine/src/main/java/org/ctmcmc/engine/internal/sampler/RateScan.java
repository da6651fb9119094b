package org.ctmcmc.engine.internal.sampler;

import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.tree.Region;
import org.ctmcmc.api.tree.Span;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.api.tree.Tree;
import org.ctmcmc.engine.internal.rows.Workers;
import org.jspecify.annotations.Nullable;

/** Computes the rate of every birth, death and rotation at a node. */
final class RateScan {
  /** A categorical variable with more bins has too many subsets to scan. */
  private static final int MOST_LEVELS = 8;

  /** The work of rating one rule, in rows added to a histogram. */
  private static final int RULE_WORK = 20;

  private final Turn turn;
  private final Problem problem;
  private final Workers workers;
  private final Tally births;
  private final Tally deaths;
  private final int[] scanned;
  private final long ruleWork;
  private final List<List<SplitRule>> rulesAtRoot;
  private final Histogram.LeafRows rows;

  /** One for each scanned variable, so that threads share none. */
  private final List<Histogram> histograms;

  RateScan(Problem problem, Turn turn, Tallies tallies, Workers workers) {
    this.problem = problem;
    this.turn = turn;
    this.workers = workers;
    births = tallies.births;
    deaths = tallies.deaths;
    rulesAtRoot =
        IntStream.range(0, problem.root().variables())
            .mapToObj(
                variable ->
                    scans(variable) ? problem.root().span(variable).rules() : List.<SplitRule>of())
            .toList();
    scanned =
        IntStream.range(0, rulesAtRoot.size())
            .filter(variable -> !rulesAtRoot.get(variable).isEmpty())
            .toArray();
    BinnedData data = problem.model().data();
    rows = new Histogram.LeafRows(data.rows());
    histograms = IntStream.of(scanned).mapToObj(variable -> new Histogram(data, variable)).toList();
    ruleWork = RULE_WORK * rulesAtRoot.stream().mapToLong(List::size).sum();
  }

  /** Whether births and deaths on a variable are scanned. The others must be thinned. */
  boolean scans(int variable) {
    Predictor predictor = problem.model().data().predictors().get(variable);
    return !predictor.isCategorical() || predictor.bins() <= MOST_LEVELS;
  }

  /**
   * The births at a leaf, by variable.
   *
   * @param dead under Algorithm 1, the subtree that has just died here, whose rebirth must hold its
   *     values
   */
  List<Jumps> births(Node leaf, @Nullable Node dead) {
    Region region = leaf.region();
    rows.gather(leaf, turn.evidence);
    turn.shapes.reach(leaf.depth + 1);
    long seed = turn.random.nextLong();
    Jumps[] jumps = new Jumps[scanned.length];
    IntConsumer scan =
        i ->
            jumps[i] =
                births(
                    leaf,
                    region,
                    scanned[i],
                    histograms.get(i),
                    dead,
                    turn.values.areKept() ? new ChainRandom(seed, i) : turn.random);
    boolean shared =
        ruleWork + (long) leaf.count * scanned.length >= problem.hardware().sharedScanWork();
    (shared ? workers : Workers.serial()).run(scanned.length, scan);
    return List.of(jumps);
  }

  private Jumps births(
      Node leaf,
      Region region,
      int variable,
      Histogram histogram,
      @Nullable Node dead,
      ChainRandom random) {
    Span span = region.span(variable);
    List<SplitRule> rules =
        span instanceof Span.Interval cuts && !cuts.missing()
            ? rulesAtRoot.get(variable).subList(cuts.low(), cuts.high())
            : span.rules();
    boolean kept = turn.values.areKept();
    Jumps jumps =
        new Jumps(
            leaf,
            births,
            rules.size(),
            jump -> Tree.split(rules.get(jump), Tree.LEAF, Tree.LEAF),
            kept);
    histogram.fill(rows);
    double logRule = turn.rules.logProbability(variable, region);
    double logOdds = turn.shapes.logOdds(leaf.depth);
    Cell left = cell(leaf);
    Cell right = cell(leaf);
    boolean sumsDecide = !kept && region.availableVariables() > 1;
    for (int jump = 0; jump < rules.size(); jump++) {
      SplitRule rule = rules.get(jump);
      int lastCount = left.count;
      double lastA = left.a;
      double lastB = left.b;
      histogram.measureLeft(rule, left);
      if (sumsDecide && jump > 0 && left.count == lastCount && left.a == lastA && left.b == lastB) {
        jumps.repeatRate(jump);
        continue;
      }
      right.combine(leaf, -1, left);
      if (Math.min(left.count, right.count) < turn.minLeaf) {
        continue;
      }
      double score;
      if (dead != null && dead.rule().equals(rule)) {
        left.copy(dead.left());
        right.copy(dead.right());
        score = dead.totalScore();
      } else {
        if (turn.evidence.readsRows()) {
          problem.index().split(leaf.rows, rule, left.rows, right.rows);
        }
        score = turn.values.proposeBoth(left, right, random);
      }
      jumps.hold(jump, left.value, right.value);
      jumps.rate(
          jump,
          logRule
              + (sumsDecide ? logOdds : turn.shapes.logGrowth(region, leaf.depth, rule))
              + score
              - leaf.score);
    }
    return jumps;
  }

  private Cell cell(Node leaf) {
    Cell cell = new Cell();
    cell.rows = turn.evidence.readsRows() ? new long[leaf.rows.length] : Cell.NO_ROWS;
    return cell;
  }

  /**
   * The death of a node over two leaves.
   *
   * @param grown under Algorithm 1, the leaf that has just grown here, whose value the death must
   *     hold
   */
  Jumps death(Node node, @Nullable Node grown) {
    Jumps jumps = new Jumps(node, deaths, 1, jump -> Tree.LEAF, turn.values.areKept());
    Node leaf = grown != null ? grown : Objects.requireNonNull(turn.candidate(node, Tree.LEAF));
    jumps.hold(0, leaf.value, 0);
    jumps.rate(0, turn.logPriorRatio(node, Tree.LEAF) + leaf.score - node.totalScore());
    return jumps;
  }

  /**
   * All results of a move at a node. The move lists each once and each has a way back, so min(1,
   * ratio) balances.
   */
  Jumps results(Node node, Move move) {
    if (node.scannedResults == null) {
      node.scannedResults =
          move.generator.proposals(node.site()).stream()
              .map(proposal -> move.result(node, proposal.edit()))
              .toList();
    }
    List<Tree> results = node.scannedResults;
    Jumps jumps = new Jumps(node, move.tally, results.size(), results::get, false);
    for (int jump = 0; jump < results.size(); jump++) {
      Node candidate = turn.candidate(node, results.get(jump));
      if (candidate != null) {
        jumps.rate(
            jump,
            turn.logPriorRatio(node, results.get(jump))
                + candidate.totalScore()
                - node.totalScore());
        turn.release(candidate);
      }
    }
    return jumps;
  }
}
