package org.ctmcmc.engine.internal.response;

import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.model.Classification;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.model.ResponseKind;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.internal.predict.Output;
import org.ctmcmc.engine.internal.prepare.ClassList;
import org.ctmcmc.engine.internal.sampler.model.Etas;

/** One of several classes, ordered or not, each of whose probability is predicted. */
record OneOfClasses(Classification family) implements Category {
  @Override
  public Settings coded(Settings given, Table table, String response) {
    return ClassList.fill(given, table, response, this);
  }

  @Override
  public List<String> classes(Table table, String response, Settings settings) {
    return family.classes();
  }

  @Override
  public List<String> predictedClasses() {
    return family.classes();
  }

  @Override
  public double[] expected(
      Likelihood drawn, Etas etas, Observations data, int row, double simulated) {
    return ((Classification) drawn).probabilities(etas.of(row));
  }

  /** Half the Brier score, which for two classes is that of one probability. */
  @Override
  public double squaredError(double[] expected, double response) {
    return IntStream.range(0, expected.length)
        .mapToDouble(code -> Math.pow(expected[code] - (code == response ? 1 : 0), 2) / 2)
        .sum();
  }

  @Override
  public double accuracy(double[] expected, double response) {
    return Doubles.indexOf(expected, Doubles.max(expected)) == response ? 1 : 0;
  }

  /** The etas of classes in no order mean something only beside one another. */
  @Override
  public List<Output> outputs() {
    return family.responseKind() == ResponseKind.ORDINAL
        ? Category.super.outputs()
        : IntStream.range(0, family.classes().size())
            .mapToObj(eta -> Output.of(family.classes().get(eta), eta, family).centred())
            .toList();
  }
}
