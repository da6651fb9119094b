package org.ctmcmc.engine.internal.findings;

import java.util.ArrayList;
import java.util.List;
import org.ctmcmc.api.data.Schema;
import org.ctmcmc.api.run.Draw;

/** The numbers that describe a draw, named as in draws.csv: its values, leaves and splits. */
public final class Columns {
  /** The number of leaves over all trees. */
  public static final String LEAVES = "leaves";

  private Columns() {}

  /** The names, which are the same for all draws of a run. */
  public static List<String> names(Schema schema, Draw draw) {
    List<String> names = new ArrayList<>(draw.values().keySet());
    names.add(LEAVES);
    schema.predictors().forEach(predictor -> names.add("splits[" + predictor.name() + "]"));
    return names;
  }

  /** The numbers, in the order of the names. */
  public static double[] values(Schema schema, Draw draw) {
    int variables = schema.predictors().size();
    double[] values = new double[draw.values().size() + 1 + variables];
    int column = 0;
    for (double value : draw.values().values()) {
      values[column++] = value;
    }
    values[column++] = draw.forest().leaves();
    for (int count : draw.forest().splits(variables)) {
      values[column++] = count;
    }
    return values;
  }
}
