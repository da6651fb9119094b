package org.ctmcmc.engine.findings;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Shapley (SHAP) values: how much each variable's value in a row moves the posterior mean of f away
 * from its mean over the training rows, which is the base value. Immutable; each array is a copy,
 * with a number for each row.
 */
public final class Explanation {
  private final List<String> variables;
  private final List<String> outputs;
  private final Map<String, double[]> columns;

  /** Joins these names and the {@link #columns}. */
  public Explanation(List<String> variables, List<String> outputs, Map<String, double[]> columns) {
    this.variables = List.copyOf(variables);
    this.outputs = List.copyOf(outputs);
    this.columns = copy(columns);
  }

  /**
   * The predictors, and then any treatment, multiplier or offset, and any term that is credited as
   * a whole.
   */
  public List<String> variables() {
    return variables;
  }

  /**
   * What is explained: f, whose name is empty, and any other forest on which the mean depends; or
   * else each class.
   */
  public List<String> outputs() {
    return outputs;
  }

  /**
   * All the numbers: {@code base}, {@code shap[VARIABLE]}, and any {@code shap_lower[VARIABLE]} and
   * {@code shap_upper[VARIABLE]}. Those of an output that has a name end in {@code [NAME]}.
   */
  public Map<String, double[]> columns() {
    return copy(columns);
  }

  /** The base value of f, which is the same in each row. */
  public double[] base() {
    return column("base");
  }

  /** The posterior mean of one variable's Shapley value of f. */
  public double[] shap(String variable) {
    return column("shap[" + variable + "]");
  }

  private double[] column(String name) {
    double[] values = columns.get(name);
    if (values == null) {
      throw new IllegalArgumentException("there is no " + name + " among " + columns.keySet());
    }
    return values.clone();
  }

  private static Map<String, double[]> copy(Map<String, double[]> columns) {
    Map<String, double[]> copy = new LinkedHashMap<>(columns);
    copy.replaceAll((name, values) -> values.clone());
    return copy;
  }
}
