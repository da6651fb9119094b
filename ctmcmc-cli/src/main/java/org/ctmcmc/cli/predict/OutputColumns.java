package org.ctmcmc.cli.predict;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.engine.Effects;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.engine.Predictions;
import org.ctmcmc.engine.findings.Dependence;
import org.ctmcmc.report.Grid;

/** The columns of predictions and of draws, which the commands and the bridge share. */
public final class OutputColumns {
  private OutputColumns() {}

  /** Any most probable class, and then the numbers. */
  public static List<Column> of(Predictions predictions) {
    List<Column> columns = new ArrayList<>();
    if (!predictions.classes().isEmpty()) {
      columns.add(Column.categorical("class", predictions.mostProbable().toArray(String[]::new)));
    }
    predictions.columns().forEach((name, values) -> columns.add(Column.numeric(name, values)));
    return columns;
  }

  /** The names of the mean response at so many rows, or of each class's probability there. */
  public static Stream<String> ofMeans(Posterior posterior, int rows) {
    return !posterior.classes().isEmpty()
        ? IntStream.rangeClosed(1, rows)
            .boxed()
            .flatMap(row -> posterior.classes().stream().map(name -> "p[" + row + "," + name + "]"))
        : numbered("f", rows);
  }

  /** Such as {@code y[1]}, {@code y[2]} and so on. */
  public static Stream<String> numbered(String name, int rows) {
    return IntStream.rangeClosed(1, rows).mapToObj(row -> name + "[" + row + "]");
  }

  /** Some numbers by name. */
  public static Table of(Map<String, double[]> columns) {
    return Table.of(
        columns.entrySet().stream()
            .map(each -> Column.numeric(each.getKey(), each.getValue()))
            .toList());
  }

  /** Each row's effect, and any propensity. */
  public static Table of(Effects effects) {
    Table rows = of(effects.rows().columns());
    return effects
        .propensity()
        .map(each -> rows.with(Column.numeric("propensity", each)))
        .orElse(rows);
  }

  /** The names of the average effect, and of that in each level. */
  public static Stream<String> ofAverages(Effects effects) {
    return Stream.concat(
        Stream.of("average"), effects.by().stream().map(level -> "average[" + level.label() + "]"));
  }

  /** The points of some rows' curves, each after its row's number, from 1. */
  public static Table ofCurves(String variable, List<List<Dependence>> curves) {
    Table points =
        Grid.dependence(variable, curves.stream().flatMap(List::stream).toList()).layout().table();
    Column row =
        Column.numeric(
            "row", IntStream.of(rowOfEachPoint(curves)).mapToDouble(at -> at + 1).toArray());
    return Table.of(Stream.concat(Stream.of(row), points.columns().stream()).toList());
  }

  static int[] rowOfEachPoint(List<List<Dependence>> curves) {
    return IntStream.range(0, curves.size())
        .flatMap(row -> curves.get(row).stream().mapToInt(point -> row))
        .toArray();
  }
}
