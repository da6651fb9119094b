package org.ctmcmc.engine.internal.prepare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.ColumnType;
import org.ctmcmc.api.data.Schema;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.internal.Arms;
import org.ctmcmc.api.internal.TermLayout;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.model.Hazards;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.term.Term;
import org.ctmcmc.engine.internal.spec.Warn;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gives each column of a table its role in a model, and checks that it can play it. */
public final class Training {
  private static final Logger LOG = LoggerFactory.getLogger(Training.class);

  private Training() {}

  /** The rows that have a response. */
  public static Table answered(Table table, String response) {
    Column column = table.column(response);
    int[] rows =
        IntStream.range(0, table.rows()).filter(row -> !Double.isNaN(column.value(row))).toArray();
    if (rows.length == 0) {
      throw new BadInputException(
          table.source()
              + (table.rows() == 0 ? " has no rows" : " has no value in '" + response + "'"));
    }
    if (rows.length == table.rows()) {
      return table;
    }
    Warn.log(
        "no-response",
        "dropped {} of {} rows, which have no value in '{}'",
        table.rows() - rows.length,
        table.rows(),
        response);
    return table.select(rows);
  }

  /** Refuses a table in which a row has no response. */
  public static void requireAnswered(Table table, String response) {
    Cells.refuse(table, response, Double::isNaN, "a stepped chain needs a response in every row");
    answered(table, response);
  }

  /** The encoding of a table, in which every column that has no other role is a predictor. */
  public static Schema schema(
      Table table, String response, Settings settings, ResponseCoding coding) {
    Cells.refuseInfinite(table, response);

    if (settings.find(Settings.WEIGHTS).isPresent() && !coding.family().takesWeights()) {
      throw new BadInputException(
          Message.of("`weights` cannot be used with the family %s", settings.get(Settings.FAMILY)));
    }
    List<String> classes = coding.classes(table, response, settings);
    if (classes.isEmpty() && table.column(response).type() == ColumnType.CATEGORICAL) {
      throw new BadInputException(
          "%s: the response holds text such as '%s', but the family %s needs numbers; text will do with probit or logit when it has two values, and with multinomial or ordinal"
              .formatted(
                  table.locate(0, response),
                  Cells.text(table.column(response), table.column(response).value(0)),
                  settings.get(Settings.FAMILY)));
    }

    Table predictors = used(table.without(reserved(table, response, settings, coding)), settings);
    settings
        .find(Settings.WEIGHTS)
        .ifPresent(name -> Weights.warnOfScale(cases(table, settings, coding), name));
    for (String name : new TermLayout(settings).columns(Term.Role.GROUP)) {
      TermRows.requireGroups(table, name, counted(table, response, settings, coding), coding);
    }
    if (settings.find(Settings.TREATMENT).isPresent()) {
      Propensities.require(table, settings);
      List<String> arms = Arms.of(settings).orElseThrow().values();
      new ArmSizes(table, settings.get(Settings.TREATMENT), arms, response, settings, coding)
          .require();
    }
    int most = coding.mostCuts(table.column(response));
    return new Schema(
        Encoding.of(
            predictors, settings.find(Settings.CUTS), most, settings.find(Settings.PROPENSITY)),
        response,
        classes);
  }

  /** Those of some columns that any forest may use, or that a term reads. */
  private static Table used(Table free, Settings settings) {
    List<String> names = free.columns().stream().map(Column::name).toList();
    Set<String> unused = new HashSet<>(names);
    for (String forest : settings.forests()) {
      Forests.readBy(settings, forest, names).forEach(unused::remove);
    }
    new TermLayout(settings).columns(Term.Role.values()).forEach(unused::remove);
    return free.without(unused);
  }

  private static List<String> reserved(
      Table table, String response, Settings settings, ResponseCoding coding) {
    List<String> names = new ArrayList<>(List.of(response));
    settings.find(Settings.WEIGHTS).ifPresent(names::add);
    settings.find(Settings.OFFSET).ifPresent(names::add);
    names.addAll(columnsOf(coding.family()));
    List<String> roles = new ArrayList<>(names);
    Stream.of(Settings.TREATMENT, Settings.PROPENSITY)
        .forEach(role -> settings.find(role).ifPresent(roles::add));
    TermLayout terms = new TermLayout(settings);
    roles.addAll(terms.columns(Term.Role.GROUP));
    roles.addAll(terms.columns(Term.Role.OWN, Term.Role.SHARED));
    for (String name : roles) {
      if (roles.indexOf(table.column(name).name()) != roles.lastIndexOf(name)) {
        throw new BadInputException(
            "column '"
                + name
                + "' has two roles among response, weights, offset, group, treatment, propensity, a term's and the family's");
      }
    }
    if (Forests.multipliers(settings).contains(response)) {
      throw new BadInputException("the response '" + response + "' cannot multiply a forest");
    }
    return names;
  }

  /**
   * The rows that say something about the model: those with a response, but for any of weight 0 or
   * with no exposure.
   */
  public static int[] counted(
      Table table, String response, Settings settings, ResponseCoding coding) {
    Column answers = table.column(response);
    IntPredicate weightless = isZero(table, settings.find(Settings.WEIGHTS));
    IntPredicate unexposed =
        isZero(table, coding.family().auxiliaryColumn().filter(name -> coding.isCount()));
    return IntStream.range(0, table.rows())
        .filter(row -> !Double.isNaN(answers.value(row)) && !weightless.test(row))
        .filter(row -> !(unexposed.test(row) && answers.value(row) == 0))
        .toArray();
  }

  private static IntPredicate isZero(Table table, Optional<String> name) {
    Optional<Column> column =
        name.filter(table::has).map(table::column).filter(c -> c.type() != ColumnType.CATEGORICAL);
    return row -> column.isPresent() && column.get().value(row) == 0;
  }

  /** Each row's coded response, weight and auxiliary value, under a fit to the training rows. */
  public static Observations observations(
      Table table,
      Supplier<Table> training,
      Schema schema,
      Settings settings,
      ResponseCoding coding) {
    String response = schema.response();
    Observations data =
        Observations.of(
            schema.classes().isEmpty()
                ? Cells.numbers(table, response, "response")
                : Classes.code(table, response, schema.classes()));
    Optional<String> weights = settings.find(Settings.WEIGHTS).filter(table::has);
    if (weights.isPresent()) {
      data = data.withWeights(Cells.weights(table, weights.get()));
    }
    Optional<String> auxiliary = coding.family().auxiliaryColumn();
    if (auxiliary.isPresent()) {
      data = data.withAuxiliary(coding.auxiliary(table, training, auxiliary.get(), settings));
    }
    Optional<String> entry = entryColumn(coding.family());
    if (entry.isPresent()) {
      data = data.withEntries(Cells.numbers(table, entry.get(), "time of entry"));
    }
    for (int row = 0; row < data.rows(); row++) {
      Optional<String> objection = coding.family().objection(data, row);
      if (objection.isPresent()) {
        throw new BadInputException(
            "%s: %s (family %s)"
                .formatted(
                    table.locate(row, response), objection.get(), settings.get(Settings.FAMILY)));
      }
    }
    return data;
  }

  /** How many cases each row stands for: its weight where that says so, and else 1. */
  public static double[] cases(Table table, Settings settings, ResponseCoding coding) {
    return settings
        .find(Settings.WEIGHTS)
        .filter(name -> coding.family().hasCaseWeights() && table.has(name))
        .map(name -> Cells.weights(table, name))
        .orElseGet(() -> DoubleStream.generate(() -> 1).limit(table.rows()).toArray());
  }

  /**
   * How many units each row stands for in a treatment's arm: its cases times any trials, and none
   * at weight 0.
   */
  public static double[] units(Table table, Settings settings, ResponseCoding coding) {
    double[] cases = cases(table, settings, coding);
    IntPredicate weightless = isZero(table, settings.find(Settings.WEIGHTS));
    Arrays.setAll(cases, row -> weightless.test(row) ? 0 : cases[row]);
    return coding
        .trialsColumn()
        .filter(table::has)
        .map(name -> MathArrays.ebeMultiply(cases, Cells.trials(table, name)))
        .orElse(cases);
  }

  /** The columns that a model reads other than through the bins of its predictors. */
  public static List<String> roles(String response, Settings settings, Likelihood family) {
    List<String> roles = new ArrayList<>(List.of(response));
    roles.addAll(Forests.multipliers(settings));
    Stream.of(Settings.WEIGHTS, Settings.OFFSET).forEach(role -> roles.addAll(settings.list(role)));
    roles.addAll(columnsOf(family));
    roles.addAll(new TermLayout(settings).columns(Term.Role.values()));
    return roles.stream().distinct().toList();
  }

  /** The columns that a family reads beside the response. */
  public static List<String> columnsOf(Likelihood family) {
    return Stream.concat(family.auxiliaryColumn().stream(), entryColumn(family).stream()).toList();
  }

  private static Optional<String> entryColumn(Likelihood family) {
    return family instanceof Hazards hazards ? hazards.entryColumn() : Optional.empty();
  }

  /** The rows to score, of which there must be some. */
  public static Table scored(Table all, String response, Settings settings, ResponseCoding coding) {
    Table answered = answered(all, response);
    int[] rows = counted(answered, response, settings, coding);
    if (rows.length == 0) {
      throw new BadInputException(all.source() + " has only rows of weight or exposure 0");
    }
    if (rows.length < answered.rows()) {
      LOG.info(
          "left out {} of {} rows, whose weight or exposure is 0",
          answered.rows() - rows.length,
          answered.rows());
    }
    return answered.select(rows);
  }

  /** Each row's offset; 0 when the model has none. */
  public static double[] offset(Table table, Settings settings) {
    Optional<String> name = settings.find(Settings.OFFSET);
    if (name.isPresent() && !table.has(name.get())) {
      throw new BadInputException(
          "%s has no column '%s', the fit's offset; add it, with zeros for no offset"
              .formatted(table.source(), name.get()));
    }
    return name.map(column -> Cells.numbers(table, column, "offset"))
        .orElseGet(() -> new double[table.rows()]);
  }
}
