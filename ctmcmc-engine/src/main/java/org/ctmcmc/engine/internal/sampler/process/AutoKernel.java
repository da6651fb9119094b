package org.ctmcmc.engine.internal.sampler.process;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ctmcmc.engine.internal.math.ChainRandom;
import org.ctmcmc.engine.internal.sampler.edit.TreeEditor;
import org.ctmcmc.engine.internal.sampler.model.Model;
import org.ctmcmc.engine.internal.sampler.model.Problem;
import org.ctmcmc.engine.internal.sampler.move.BirthRules;
import org.ctmcmc.engine.internal.sampler.move.BirthsAndDeaths;
import org.ctmcmc.engine.internal.sampler.move.PluginMove;
import org.ctmcmc.engine.internal.sampler.move.Tallies;

/**
 * The default: births and deaths by rejection and then each move, all for a fixed process time.
 *
 * <p>A sum of trees tunes itself during warm-up. It begins with {@link Tempering}, and many trees
 * get a {@link Subsidy}. From then on births learn which variables are used, and a move that seldom
 * succeeds is slowed.
 */
final class AutoKernel implements TreeKernel {
  /**
   * The least process time in an iteration, summed over the trees. A few trees are cheap, and each
   * has far to go.
   */
  private static final double LEAST_TOTAL_TIME = 4;

  /**
   * Once so many trees have grown, the moves of their cuts limit the mixing, and births and deaths
   * get only this share of the time.
   */
  private static final double MANY_TREES = 100, BIRTH_SHARE = 0.5;

  private static final int TUNE_EVERY = 25;

  /** A move that succeeds less often is slowed, by the square of the shortfall. */
  private static final double FULL_PACE_ACCEPTANCE = 0.3;

  private static final double LEAST_PACE = 0.1;

  /** Imagined successes, which keep a short warm-up from slowing a move on little evidence. */
  private static final double BENEFIT_OF_DOUBT = 20;

  /** Among the tuning's names, which are otherwise those of moves. */
  private static final String RULES_SEEN = "rules seen";

  /** The iterations in which the kernel tunes itself, and the first of those that are tempered. */
  final int tuned, tempered;

  private final ChainRandom random;
  private final BirthRules rules;
  private final RejectionProcess process;
  private final BirthsAndDeaths edits;
  private final PluginMove[] moves;
  private final Tallies tallies;
  private final double time;
  private final double birthShare;
  private final Subsidy subsidy;
  private final Tempering tempering;

  /** A variable prior that has parameters learns by itself. */
  private final boolean learns;

  private double power = 1;
  private long done;
  private boolean observing;

  AutoKernel(Problem problem, TreeEditor editor, Tallies tallies, List<PluginMove> moves) {
    Model model = problem.model();
    rules = new BirthRules(editor);
    process = new RejectionProcess(editor.prior.shapes, editor.random);
    edits = new BirthsAndDeaths(problem, editor, tallies, rules, variable -> true);
    this.moves = moves.toArray(PluginMove[]::new);
    moves.forEach(move -> move.keepsHeadings = true);
    this.tallies = tallies;
    random = editor.random;
    time = Math.max(1, LEAST_TOTAL_TIME / model.spec().trees());

    tempering = Tempering.of(model);
    tuned = tempering.tuned();
    tempered = tempering.length();
    boolean many = model.spec().trees() >= MANY_TREES;
    birthShare = many ? BIRTH_SHARE : 1;
    subsidy = new Subsidy(editor, many ? tuned : 0);
    learns = editor.forest.priors().variables().parameters().isEmpty();
  }

  @Override
  public void startIteration(long done) {
    power = tempering.power(done);
    this.done = done;
    if (observing) {
      rules.learn();
    }
    boolean due = done >= tempered && done < tuned && (done - tempered) % TUNE_EVERY == 0;
    observing = due && learns;
    if (due && done == tempered) {
      tallies.clear();
    } else if (due) {
      for (PluginMove move : moves) {
        double acceptance = move.tally.acceptance(BENEFIT_OF_DOUBT);
        move.pace =
            Math.max(LEAST_PACE, Math.min(1, Math.pow(acceptance / FULL_PACE_ACCEPTANCE, 2)));
      }
    }
  }

  @Override
  public double power() {
    return power;
  }

  @Override
  public void update() {
    birthsAndDeaths();
    for (PluginMove move : moves) {
      move.runFor(time);
      tallies.charge(move.tally);
    }
    if (observing) {
      rules.observe();
    }
  }

  private void birthsAndDeaths() {
    rules.subsidy = subsidy.at(done);
    process.run(edits, time * (done < tuned ? 1 : birthShare));
  }

  /** Forgoes the cuts' headings, which no reversible step has. */
  void dropHeadings() {
    Arrays.stream(moves).forEach(move -> move.keepsHeadings = false);
  }

  /** The steps of {@link #update}, in their order or its opposite by a fair coin. */
  void updateReversibly() {
    if (random.nextBoolean()) {
      update();
      return;
    }
    for (int i = moves.length - 1; i >= 0; i--) {
      moves[i].runBackwardsFor(time);
      tallies.charge(moves[i].tally);
    }
    birthsAndDeaths();
    if (observing) {
      rules.observe();
    }
  }

  @Override
  public Map<String, double[]> tuning() {
    Map<String, double[]> tuning = new HashMap<>(Map.of(RULES_SEEN, rules.save()));
    for (PluginMove move : moves) {
      tuning.put(move.tally.name, new double[] {move.pace});
    }
    return tuning;
  }

  @Override
  public void restore(Map<String, double[]> tuning) {
    rules.restore(tuning.getOrDefault(RULES_SEEN, new double[0]));
    for (PluginMove move : moves) {
      move.pace = tuning.getOrDefault(move.tally.name, new double[] {1})[0];
    }
  }
}
