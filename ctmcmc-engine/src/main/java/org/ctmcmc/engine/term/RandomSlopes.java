package org.ctmcmc.engine.term;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.plugin.Named;
import org.ctmcmc.api.run.ColumnList;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.term.Rows;
import org.ctmcmc.api.term.Term;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MarkerFactory;

/**
 * A slope of one column for each level of another, as {@code (0 + column | group)} in lme4. They
 * are independent N(0, sd^2), and so say how each group departs from the column's common effect.
 * The sd is half-normal, and its scale is the main forest's prior sd over the column's sd.
 */
public final class RandomSlopes implements Term, Named {
  private static final Logger LOG = LoggerFactory.getLogger(RandomSlopes.class);

  /** A column is far from 0 when its mean is so many times its sd. */
  private static final double FAR_FROM_ZERO = 3;

  private final String group;
  private final String column;

  /** For the groups in one column, and the numbers in another. */
  public RandomSlopes(String group, String column) {
    if (group.equals(column)) {
      throw new BadInputException(
          Message.of("`group-slope` needs two columns, but has '%s' twice", group));
    }
    this.group = group;
    this.column = column;
  }

  /** Reads an entry of {@link Settings#GROUP_SLOPE}. */
  static RandomSlopes parse(String entry) {
    String[] sides = entry.split("(?<!\\\\)=", 2);
    if (sides.length < 2 || sides[0].isBlank() || sides[1].isBlank()) {
      throw new BadInputException(Message.of("`group-slope` takes GROUP=COLUMN, not '%s'", entry));
    }
    return new RandomSlopes(sides[0].replace("\\=", "=").strip(), sides[1].strip());
  }

  String name() {
    return group + "=" + column;
  }

  String column() {
    return column;
  }

  @Override
  public Map<String, Role> columns() {
    return Map.of(group, Role.GROUP, column, Role.SHARED);
  }

  @Override
  public double[] calibrate(Rows training, double scale) {
    double[] x = training.numbers(column);
    double spread = Linear.spread(x, column);
    if (Math.abs(StatUtils.mean(x)) > FAR_FROM_ZERO * spread) {
      LOG.warn(
          MarkerFactory.getMarker("uncentred-slope"),
          "'{}' lies far from 0, where its slopes in '{}' are taken to meet, so they act mostly as intercepts and their sd may mislead; centre the column",
          column,
          group);
    }
    return new double[] {scale / spread};
  }

  @Override
  public Sampler sampler(Rows training, double[] constants) {
    return design(training).sampler(constants[0]);
  }

  @Override
  public Evaluator evaluator(Rows rows, double[] constants) {
    return design(rows);
  }

  private GroupDesign design(Rows rows) {
    return new GroupDesign(rows, group, Optional.of(column), "slope_sd[" + name() + "]");
  }

  @Override
  public Optional<String> effectsBy() {
    return Optional.of(group);
  }

  @Override
  public Optional<Settings> byName() {
    String entry =
        ColumnList.unpadded(group).replace("=", "\\=") + "=" + ColumnList.unpadded(column);
    return Optional.of(Settings.defaults().withList(Settings.GROUP_SLOPE, List.of(entry)));
  }
}
