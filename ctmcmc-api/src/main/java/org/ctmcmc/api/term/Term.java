package org.ctmcmc.api.term;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.ctmcmc.api.tree.Forest;

/**
 * The port for a term that adds to each row's eta, beside the trees: group effects, a line, a
 * spline, or a forest of another kind of tree. The engine fits, stores, resumes, judges and
 * predicts it. Instances are immutable, and what a chain changes is in its {@link Sampler}.
 */
public interface Term {
  /** How a term reads a column. */
  enum Role {
    /**
     * As groups: levels whatever it holds, on which no tree splits. New rows may lack the column,
     * or have new groups.
     */
    GROUP,
    /** As it is. The main forest does not split on it, unless it is told to. */
    OWN,
    /** As it is. The trees split on it too. */
    SHARED
  }

  /** The columns that it reads by name. A forest that reads only {@link Rows#bins} has none. */
  Map<String, Role> columns();

  /**
   * What the term takes from the training rows once and for all, such as knots and the scale of its
   * prior. A run stores these constants.
   *
   * @param training those that say something about the model, and so have no weight or exposure of
   *     0
   * @param scale the prior sd of the main forest, which is a size of effect that the data allow
   * @throws org.ctmcmc.api.data.BadInputException for rows that do not suit it
   */
  default double[] calibrate(Rows training, double scale) {
    return new double[] {scale};
  }

  /** The term in a new chain, at a state from which to start. */
  Sampler sampler(Rows training, double[] constants);

  /** The term at any rows. */
  Evaluator evaluator(Rows rows, double[] constants);

  /** The column for each of whose levels, in order, a state's numbers are an effect. */
  default Optional<String> effectsBy() {
    return Optional.empty();
  }

  /** Whether its sampler cannot do without {@link WorkingProblem#normal}. */
  default boolean needsNormalProblem() {
    return false;
  }

  /**
   * A term's value in one draw.
   *
   * @param trees any trees, always equally many, whose rules are on {@link Rows#bins}
   * @param numbers whatever else decides its values
   * @param parameters numbers that go into draws.csv by name, and are judged. When the engine gives
   *     a state back, those of the model's other parts are among them
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record State(Forest trees, double[] numbers, Map<String, Double> parameters) {
    /** Copies the numbers. */
    public State {
      numbers = numbers.clone();
    }

    /** A state that has no trees. */
    public State(double[] numbers, Map<String, Double> parameters) {
      this(new Forest(0, List.of(), new double[0]), numbers, parameters);
    }

    /** The parameter of this name. */
    public double parameter(String name) {
      return Objects.requireNonNull(parameters.get(name), name);
    }
  }

  /** A term in one chain, on one thread at a time. */
  interface Sampler {
    /** What it adds at each training row. The engine writes to the array only after a restore. */
    double[] values();

    /**
     * Makes any change that leaves the term's posterior, given the rest of the model, invariant.
     */
    void update(WorkingProblem given);

    /** The present state. */
    State state();

    /** Takes up a state, and the values that it has at the training rows. */
    void restore(State state);

    /** Whatever else its next update depends on, such as tuned step sizes, for a checkpoint. */
    default Map<String, double[]> tuning() {
      return Map.of();
    }

    /** Takes up what {@link #tuning} gave, after its state. */
    default void retune(Map<String, double[]> tuning) {}

    /** A draw from the prior, which the exactness kit needs; empty if not offered. */
    default Optional<State> simulate(RandomGenerator random) {
      return Optional.empty();
    }

    /** Normal effects in its state that other terms may trade with. */
    default Optional<GroupEffects> groupEffects() {
      return Optional.empty();
    }

    /**
     * A move that passes an amount between this term and another's effects, with no change in any
     * row's eta; empty if there is none. The data cannot tell such amounts apart, so without it
     * each term would hold the other still. It runs before each update of the other term.
     */
    default Optional<Consumer<RandomGenerator>> tradeWith(GroupEffects other) {
      return Optional.empty();
    }
  }

  /** A term at some rows. Threads share it. */
  @FunctionalInterface
  interface Evaluator {
    /**
     * What a state adds at each row.
     *
     * @param deviate a standard normal number for any name, such as a new group's. It is the same
     *     whenever this draw is evaluated, and differs between draws
     */
    double[] values(State state, ToDoubleFunction<String> deviate);

    /**
     * Those values as a sum of products. Each product has a factor for each of some columns, by
     * name, whose number in a row depends on that column alone. A state has the same products at
     * any rows. Without them, Shapley values and influence credit a term of several columns, or of
     * trees, as a whole.
     */
    default List<Map<String, double[]>> products(State state, ToDoubleFunction<String> deviate) {
      return List.of();
    }
  }
}
