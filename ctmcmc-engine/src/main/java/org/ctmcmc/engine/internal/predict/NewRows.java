package org.ctmcmc.engine.internal.predict;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.ColumnType;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.internal.Arms;
import org.ctmcmc.api.internal.ForestText;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.run.RunInfo;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.term.Term;
import org.ctmcmc.api.tree.Forest;
import org.ctmcmc.engine.internal.prepare.Forests;
import org.ctmcmc.engine.internal.prepare.Orders;
import org.ctmcmc.engine.internal.prepare.Propensities;
import org.ctmcmc.engine.internal.prepare.TermRows;
import org.ctmcmc.engine.internal.prepare.Treatments;
import org.ctmcmc.engine.internal.spec.Wording;

/** Encodes new rows as a fit's training rows were, and counts the values that it never saw. */
public final class NewRows {
  private final RunInfo info;
  private final Supplier<Forest> propensity;
  private final Map<String, Unseen> unseen = new LinkedHashMap<>();
  private final Map<String, TrainingRange> ranges = new HashMap<>();
  private final Map<String, Unseen> far = new LinkedHashMap<>();
  private final Map<String, Message> others = new LinkedHashMap<>();
  private final List<String> groups;
  private final Set<String> unsplit;

  /** An encoder that also counts the values that lie far outside those of the training rows. */
  public NewRows(RunInfo info, Supplier<Table> training) {
    this(info);
    for (Predictor predictor : info.schema().predictors()) {
      if (!predictor.cuts().isEmpty()
          && predictor.levels().isEmpty()
          && !Propensities.isEstimated(predictor.name(), info.settings())) {
        ranges.put(predictor.name(), new TrainingRange(predictor, training));
      }
    }
  }

  /** Starts with nothing counted. */
  public NewRows(RunInfo info) {
    this.info = info;
    groups = info.columns(Term.Role.GROUP);
    unsplit = Forests.ofTermsAlone(info);
    propensity =
        Suppliers.memoize(() -> ForestText.read(info.settings().get(Settings.PROPENSITY_TREES)));
  }

  /** The columns that predictions use, with their types. */
  public Map<String, ColumnType> columns() {
    Map<String, ColumnType> types = new LinkedHashMap<>();
    for (Predictor predictor : info.schema().predictors()) {
      if (!isIdle(predictor) && !Propensities.isEstimated(predictor.name(), info.settings())) {
        types.put(
            predictor.name(),
            predictor.levels().isEmpty() ? predictor.type() : ColumnType.CATEGORICAL);
      }
    }
    for (String name : Forests.multipliers(info.settings())) {
      boolean treatment = Forests.isTreatment(name, info.settings());
      types.putIfAbsent(
          name,
          treatment ? Treatments.type(Arms.of(info.settings()).orElseThrow()) : ColumnType.NUMERIC);
    }
    info.settings().find(Settings.OFFSET).ifPresent(name -> types.put(name, ColumnType.NUMERIC));
    info.settings().find(Settings.WEIGHTS).ifPresent(name -> types.put(name, ColumnType.NUMERIC));
    return types;
  }

  /**
   * The rows with every predictor. They need not have one on which there can be no rule, their
   * groups, or a propensity that was estimated.
   */
  public Table complete(Table rows) {
    List<Predictor> predictors = info.schema().predictors();
    Table complete = Orders.asCodes(TermRows.withGroupsAsLevels(rows, info.settings()), predictors);
    for (Predictor predictor : predictors) {
      String name = predictor.name();
      if (Propensities.isEstimated(name, info.settings())) {
        BinnedData others = BinnedData.of(predictors.subList(0, predictors.size() - 1), complete);
        complete = complete.with(Propensities.estimated(propensity.get(), others));
      } else if (isIdle(predictor)) {
        complete = complete.with(filler(predictor, rows.rows()));
      } else if (!rows.has(name) && groups.contains(name)) {
        complete = complete.with(Column.categorical(name, new String[rows.rows()]));
      } else if (!rows.has(name)) {
        throw new BadInputException(
            "%s has no column '%s', which the fit uses as a predictor"
                .formatted(rows.source(), name));
      }
    }
    return complete;
  }

  /** Those, with their bins. */
  public TermRows encode(Table rows) {
    List<Predictor> predictors = info.schema().predictors();
    Table complete = complete(rows);
    BinnedData data = BinnedData.of(predictors, complete);
    for (int variable = 0; variable < predictors.size(); variable++) {
      Column column = complete.column(predictors.get(variable).name());
      TrainingRange range = ranges.get(column.name());
      for (int row = 0; row < data.rows(); row++) {
        if (data.bin(row, variable) == Predictor.UNSEEN) {
          count(rows, column, row);
        } else if (range != null && range.excludes(column.value(row))) {
          countFar(rows, predictors.get(variable), range, row);
        }
      }
    }
    return new TermRows(complete, data, info.settings());
  }

  /** Where the first value that training never saw was, and what. */
  public Optional<String> firstUnseen() {
    return unseen.values().stream().map(Unseen::first).findFirst();
  }

  /** Adds a warning about the rows, unless an earlier batch has given one of its code. */
  public void warn(Message warning) {
    others.putIfAbsent(warning.code().orElseThrow(), warning);
  }

  /** One warning for each column that has held something unseen or far off, and then the others. */
  public List<Message> warnings() {
    List<Message> all = new ArrayList<>();
    unseen.forEach(
        (name, found) -> {
          String fate =
              groups.contains(name)
                  ? "it is predicted as a new group, with the groups' spread"
                  : unsplit.contains(name)
                      ? "it is taken for a known level at random"
                      : "rules send it either way at random";
          all.add(
              Message.of(
                      "%s, which training never saw (%d such in this column); %s",
                      found.first, found.rows, fate)
                  .withCode(groups.contains(name) ? "new-group" : "unseen-value"));
        });
    for (Unseen found : far.values()) {
      all.add(
          Message.of(
                  "%s (%d such in this column); the intervals do not allow for that, so check its units and any code for a missing value",
                  found.first, found.rows)
              .withCode("far-value"));
    }
    all.addAll(others.values());
    return all;
  }

  private void count(Table rows, Column column, int row) {
    Unseen found = unseen.get(column.name());
    if (found == null) {
      double value = column.value(row);
      String what =
          Double.isNaN(value)
              ? "a missing value"
              : "the level '" + column.levels().get((int) value) + "'";
      found = new Unseen(rows.locate(row, column.name()) + ": " + what, 0);
    }
    unseen.put(column.name(), new Unseen(found.first(), found.rows() + 1));
  }

  private void countFar(Table rows, Predictor predictor, TrainingRange range, int row) {
    Unseen found = far.get(predictor.name());
    if (found == null) {
      double value = rows.column(predictor.name()).value(row);
      String what =
          "%s: %s is far outside the training range, and %s"
              .formatted(
                  rows.locate(row, predictor.name()),
                  Wording.value(predictor, value),
                  info.columns(Term.Role.values()).contains(predictor.name())
                          || info.settings().regressors().contains(predictor.name())
                      ? "its term is extrapolated there"
                      : (info.isStepwise()
                              ? "the fit is flat beyond "
                              : "the fit soon levels off beyond ")
                          + Wording.among(predictor, predictor.cuts(), range.lastCutBefore(value)));
      found = new Unseen(what, 0);
    }
    far.put(predictor.name(), new Unseen(found.first(), found.rows() + 1));
  }

  private boolean isIdle(Predictor predictor) {
    return predictor.bins() == 1 && !info.columns(Term.Role.values()).contains(predictor.name());
  }

  /** A column that falls wholly in an idle predictor's one bin. */
  private static Column filler(Predictor predictor, int rows) {
    double[] values = new double[rows];
    Arrays.fill(values, predictor.hasMissing() ? Double.NaN : 0);
    return Column.of(predictor.name(), predictor.type(), values, predictor.levels());
  }

  private record Unseen(String first, long rows) {}
}
