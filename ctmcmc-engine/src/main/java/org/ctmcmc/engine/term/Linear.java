package org.ctmcmc.engine.term;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.plugin.Named;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.term.Rows;
import org.ctmcmc.api.term.Term;

/**
 * A linear term in some columns, on which the trees then do not split. Draws record {@code
 * coefficient[COLUMN]} for each unit of a column of numbers, and {@code coefficient[COLUMN=LEVEL]}
 * for each level against the first.
 *
 * <p>The effect of a level, or of one sd of a number, has a normal prior about 0 whose sd is 2.5
 * times the main forest's. The columns are centred, so that the trees keep the level of f.
 */
public final class Linear implements Term, Named {
  private static final double PRIOR_WIDTH = 2.5;
  private static final int MOST_COEFFICIENTS = 200;

  private final List<String> columns;
  private final Role role;
  private final boolean hasLevel;

  /** In these columns. */
  public Linear(String... columns) {
    this(List.of(columns), Role.OWN, false);
  }

  /**
   * In columns of either role. The coefficients of those that trees split on mean nothing alone,
   * and so are no parameters.
   *
   * @param hasLevel whether to add an intercept, without which it cannot trade with random slopes
   */
  Linear(List<String> columns, Role role, boolean hasLevel) {
    if (columns.isEmpty() || Set.copyOf(columns).size() < columns.size()) {
      throw new BadInputException(
          Message.of("`linear` needs columns, each named once, not %s", columns));
    }
    this.columns = List.copyOf(columns);
    this.role = role;
    this.hasLevel = hasLevel;
  }

  @Override
  public Map<String, Role> columns() {
    return columns.stream().collect(Collectors.toMap(name -> name, name -> role));
  }

  /** The prior sd, and then the mean and the unit of each coefficient's column. */
  @Override
  public double[] calibrate(Rows training, double scale) {
    if (names(training).size() > MOST_COEFFICIENTS) {
      throw new BadInputException(
          Message.of(
              "`linear` would have %d coefficients, and the most is %d; give a column of many levels to `group`",
              names(training).size(), MOST_COEFFICIENTS));
    }
    DoubleStream.Builder constants = DoubleStream.builder().add(PRIOR_WIDTH * scale);
    for (String column : columns) {
      boolean numbers = training.levels(column).isEmpty();
      if (!numbers && Arrays.stream(training.codes(column)).anyMatch(code -> code < 0)) {
        throw new BadInputException(
            Message.of(
                "`linear` cannot use '%s', which has missing values; fill them in or remove the rows",
                column));
      }
      if (!numbers && Arrays.stream(training.codes(column)).noneMatch(code -> code == 0)) {
        throw new BadInputException(
            Message.of(
                "`linear` compares the levels of '%s' with '%s', all of whose rows have a weight or exposure of 0; remove those rows",
                column, training.levels(column).get(0)));
      }
      spread(
          numbers
              ? training.numbers(column)
              : Arrays.stream(training.codes(column)).asDoubleStream().toArray(),
          column);
      design(training, column)
          .forEach(x -> constants.add(StatUtils.mean(x)).add(numbers ? spread(x, column) : 1));
    }
    return constants.build().toArray();
  }

  /** The sd of a column that is to have a slope. */
  static double spread(double[] x, String column) {
    double sd = StatUtils.min(x) == StatUtils.max(x) ? 0 : Math.sqrt(StatUtils.variance(x));
    if (!(sd > 1e-100 && sd < 1e100)) {
      throw new BadInputException(
          "'%s' can have no slope, as %s"
              .formatted(column, sd == 0 ? "it is constant" : "its sd is " + sd + "; rescale it"));
    }
    return sd;
  }

  private List<String> names(Rows rows) {
    return columns.stream()
        .flatMap(
            column ->
                rows.levels(column).isEmpty()
                    ? Stream.of(column)
                    : rows.levels(column).stream().skip(1).map(level -> column + "=" + level))
        .map(name -> "coefficient[" + name + "]")
        .toList();
  }

  /** A column's numbers, or the indicator of each of its levels but the first. */
  private static List<double[]> design(Rows rows, String column) {
    if (rows.levels(column).isEmpty()) {
      return List.of(rows.numbers(column));
    }
    int[] codes = rows.codes(column);
    return IntStream.range(1, rows.levels(column).size())
        .mapToObj(
            level -> Arrays.stream(codes).mapToDouble(code -> code == level ? 1 : 0).toArray())
        .toList();
  }

  private LinearDesign design(Rows rows, double[] constants) {
    return new LinearDesign(
        columns.stream().flatMap(column -> design(rows, column).stream()).toList(), constants);
  }

  @Override
  public Sampler sampler(Rows training, double[] constants) {
    return new LinearSampler(
        design(training, constants),
        role == Role.OWN ? names(training) : List.of(),
        constants[0],
        hasLevel);
  }

  @Override
  public Evaluator evaluator(Rows rows, double[] constants) {
    return new LinearEvaluator(design(rows, constants), rows, columns);
  }

  @Override
  public Optional<Settings> byName() {
    return Optional.of(Settings.defaults().withList(Settings.LINEAR, columns));
  }
}
