package org.ctmcmc.engine.internal.findings;

import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.message.Spelling;
import org.ctmcmc.engine.findings.Dependence;
import org.ctmcmc.engine.findings.Interval;
import org.ctmcmc.engine.internal.predict.OpenRun;
import org.ctmcmc.engine.internal.prepare.Forests;
import org.ctmcmc.engine.internal.spec.Wording;

/** A predictor, with the values at which its dependence is taken and their labels. */
record Axis(Column values, List<String> labels) {
  /** At most so many of the values in some training rows, and then any missing one. */
  static Axis of(OpenRun run, Table rows, String name, int most) {
    List<Predictor> predictors = run.info().schema().predictors();
    List<String> names = predictors.stream().map(Predictor::name).toList();
    if (!names.contains(name) && Forests.isTreatment(name, run.settings())) {
      throw new BadInputException(
          Message.of("'%s' is the treatment, whose effects come from `Posterior.effects`", name));
    }
    if (!names.contains(name)) {
      throw new BadInputException(
          "the fit has no predictor '" + name + "'" + Spelling.suggest(name, names));
    }
    Predictor predictor = predictors.get(names.indexOf(name));
    Column column = rows.column(name);
    double[] values = DependenceGrid.of(column, most);
    IntFunction<String> label =
        point ->
            Double.isNaN(values[point])
                ? Wording.MISSING
                : predictor.isCategorical()
                    ? column.levels().get((int) values[point])
                    : Wording.among(predictor, Doubles.asList(values), point);
    return new Axis(
        Column.of(name, column.type(), values, column.levels()),
        IntStream.range(0, values.length).mapToObj(label).toList());
  }

  int size() {
    return labels.size();
  }

  /** Its curve, from the estimate at each value. */
  List<Dependence> curve(List<Interval> responses) {
    return IntStream.range(0, size())
        .mapToObj(at -> new Dependence(values.value(at), labels.get(at), responses.get(at)))
        .toList();
  }
}
