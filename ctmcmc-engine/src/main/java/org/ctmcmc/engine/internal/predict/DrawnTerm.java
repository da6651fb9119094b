package org.ctmcmc.engine.internal.predict;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.ctmcmc.api.term.Term;

/** A term beside the forests, at some rows and in one draw. */
public record DrawnTerm(
    Term.Evaluator evaluator, Term.State state, ToDoubleFunction<String> deviate) {
  /** What it adds at each row. */
  public double[] values() {
    return evaluator.values(state, deviate);
  }

  /** That as a sum of products; none if the term does not offer them. */
  public List<Map<String, double[]>> products() {
    return evaluator.products(state, deviate);
  }
}
