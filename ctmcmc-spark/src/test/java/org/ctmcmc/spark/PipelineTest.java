package org.ctmcmc.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.attribute.AttributeGroup;
import org.apache.spark.ml.evaluation.MulticlassClassificationEvaluator;
import org.apache.spark.ml.evaluation.RegressionEvaluator;
import org.apache.spark.ml.feature.StringIndexer;
import org.apache.spark.ml.feature.StringIndexerModel;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.tuning.CrossValidator;
import org.apache.spark.ml.tuning.CrossValidatorModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.StructType;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.ColumnType;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.run.RunStore;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.Ctmcmc;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.engine.Predictions;
import org.ctmcmc.io.RunFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PipelineTest {
  private static final int ROWS = 60;
  private static final Table TABLE = LocalSpark.table(ROWS);
  private static final LocalDate FIRST_DAY = LocalDate.of(2020, 1, 1);
  private static final Dataset<Row> DATA = dataset();

  /** The table, with a column of each further type, in three partitions. */
  private static Dataset<Row> dataset() {
    List<Row> rows = new ArrayList<>();
    for (int row = 0; row < ROWS; row++) {
      double gap = TABLE.column("gaps").value(row);
      rows.add(
          RowFactory.create(
              TABLE.column("x").value(row),
              Double.isNaN(gap) ? null : gap,
              "t" + (int) TABLE.column("town").value(row),
              TABLE.column("z").value(row) == 1,
              row / 10f,
              java.sql.Date.valueOf(FIRST_DAY.plusDays(row)),
              Timestamp.from(Instant.EPOCH.plusSeconds(21_600L * row)),
              TABLE.column("real").value(row),
              (int) TABLE.column("count").value(row),
              Long.MAX_VALUE - row % 5));
    }
    return LocalSpark.SESSION.createDataFrame(
        JavaSparkContext.fromSparkContext(LocalSpark.SESSION.sparkContext()).parallelize(rows, 3),
        StructType.fromDDL(
            "x double, gaps double, town string, z boolean, `a.b` float, day date, time timestamp, real double, count int, id long"));
  }

  private static CtmcmcEstimator brief() {
    return new CtmcmcEstimator()
        .setLabelCol("real")
        .setTrees(5)
        .setChains(2)
        .setDraws(30)
        .setOptions("warmup=40", "thin=1");
  }

  private static Ctmcmc.Builder local() {
    return Ctmcmc.builder().seed(1).trees(5).chains(2).draws(30).warmup(40).set(Settings.THIN, 1);
  }

  private static Table columns(String... names) {
    return Table.of(Stream.of(names).map(TABLE::column).toList());
  }

  private static double[] numbers(List<Row> rows, String column) {
    return rows.stream().mapToDouble(row -> row.getAs(column)).toArray();
  }

  private static double[] byRow(IntToDoubleFunction value) {
    return IntStream.range(0, ROWS).mapToDouble(value).toArray();
  }

  @Test
  void softTreesFitAndPredictAsTheyDoLocally() {
    Table table = columns("x", "gaps", "real");
    List<Row> rows =
        brief().setSoft(true).setInputCols("x", "gaps").fit(DATA).transform(DATA).collectAsList();
    assertThat(numbers(rows, "prediction"))
        .containsExactly(local().soft().build().fit(table, "real").predict(table).mean());
  }

  @Test
  void columnsOfEveryTypeFitAndPredictAsTheyDoLocally() {
    Table table =
        columns("x", "gaps", "town")
            .with(Column.of("z", ColumnType.BOOLEAN, TABLE.column("z").values(), List.of()))
            .with(Column.numeric("a.b", byRow(row -> row / 10.0)))
            .with(
                Column.of(
                    "day",
                    ColumnType.DATE,
                    byRow(row -> FIRST_DAY.toEpochDay() + (double) row),
                    List.of()))
            .with(Column.of("time", ColumnType.DATE, byRow(row -> row / 4.0), List.of()))
            .with(TABLE.column("real"));
    Posterior expected = local().build().fit(table, "real");
    CtmcmcModel model =
        brief()
            .setInputCols("x", "gaps", "town", "z", "a.b", "day", "time")
            .setLevel(0.8)
            .fit(DATA);
    assertThat(model.posterior().info()).isEqualTo(expected.info());

    Dataset<Row> predicted = model.transform(DATA);
    assertThat(predicted.schema()).isEqualTo(model.transformSchema(DATA.schema()));
    assertThat(predicted.javaRDD().getNumPartitions()).isEqualTo(3);
    List<Row> rows = predicted.collectAsList();
    expected
        .predict(table, 0.8)
        .columns()
        .forEach(
            (name, values) ->
                assertThat(numbers(rows, name.equals("mean") ? "prediction" : "prediction_" + name))
                    .isEqualTo(values));
    assertThat(rows.get(1).<Long>getAs("id")).isEqualTo(Long.MAX_VALUE - 1);
  }

  @Test
  void aPipelineIsTunedSavedAndLoaded(@TempDir Path folder) throws IOException {
    CtmcmcEstimator bart = brief();
    Pipeline pipeline =
        new Pipeline()
            .setStages(
                new PipelineStage[] {
                  new StringIndexer().setInputCol("town").setOutputCol("index"),
                  new VectorAssembler()
                      .setInputCols(new String[] {"x", "index"})
                      .setOutputCol("features"),
                  bart
                });
    String[] good = {"warmup=40", "thin=1"};
    String[] blind = {"warmup=40", "thin=1", "splits-on=index"};
    CrossValidatorModel tuned =
        new CrossValidator()
            .setEstimator(pipeline)
            .setEvaluator(new RegressionEvaluator().setLabelCol("real"))
            .setEstimatorParamMaps(
                new ParamMap[] {
                  new ParamMap().put(bart.options(), blind),
                  new ParamMap().put(bart.options(), good)
                })
            .setNumFolds(2)
            .setSeed(1)
            .fit(DATA);
    assertThat(tuned.avgMetrics()[1]).isLessThan(0.75 * tuned.avgMetrics()[0]);

    tuned.save(folder.resolve("tuned").toString());
    CrossValidatorModel loaded = CrossValidatorModel.load(folder.resolve("tuned").toString());
    assertThat(numbers(loaded.transform(DATA).collectAsList(), "prediction_upper"))
        .isEqualTo(numbers(tuned.transform(DATA).collectAsList(), "prediction_upper"));
    CtmcmcEstimator again = (CtmcmcEstimator) ((Pipeline) loaded.getEstimator()).getStages()[2];
    assertThat(again.getOrDefault(again.trees())).isEqualTo(5);
    CtmcmcModel best = (CtmcmcModel) ((PipelineModel) loaded.bestModel()).stages()[2];
    assertThat(best.posterior().columns())
        .containsExactly(
            Map.entry("x", ColumnType.NUMERIC), Map.entry("index", ColumnType.CATEGORICAL));

    Dataset<Row> swapped =
        new VectorAssembler()
            .setInputCols(new String[] {"index", "x"})
            .setOutputCol("features")
            .transform(DATA.withColumn("index", DATA.col("x")));
    assertThatThrownBy(() -> best.transform(swapped))
        .hasMessageContaining("'index' where the fit has 'x'");
    assertThatThrownBy(() -> best.transform(assembled("a", "t0", "t1")))
        .hasMessageContaining("'a' where the fit has 'x'");
    assertThatThrownBy(() -> best.transform(assembled("x", "t1", "t0")))
        .hasMessageContaining("'index' does not number its levels");
  }

  private static Dataset<Row> assembled(String first, String... towns) {
    return new VectorAssembler()
        .setInputCols(new String[] {first, "index"})
        .setOutputCol("features")
        .transform(
            new StringIndexerModel(towns)
                .setInputCol("town")
                .setOutputCol("index")
                .transform(DATA.withColumn("a", DATA.col("x"))));
  }

  @Test
  void classesAreWhereSparksEvaluatorsLookForThem() {
    Dataset<Row> rows =
        assembled("x", "t0", "t1", "t2", "t3")
            .where("town < 't4'")
            .withColumn("label", functions.expr("if(x > 0.5, 3d, 1d)"));
    CtmcmcEstimator estimator =
        brief()
            .setLabelCol("label")
            .setFamily("probit")
            .setOptions("warmup=40", "thin=1", "positive=1", "group=id");
    CtmcmcModel model = estimator.fit(rows);
    Dataset<Row> predicted = model.transform(rows);
    assertThat(predicted.schema()).isEqualTo(model.transformSchema(rows.schema()));
    assertThat(predicted.columns())
        .isEqualTo(estimator.transformSchema(rows.schema()).fieldNames());
    MulticlassClassificationEvaluator evaluator =
        new MulticlassClassificationEvaluator().setProbabilityCol("prediction_probability");
    assertThat(evaluator.setMetricName("accuracy").evaluate(predicted)).isGreaterThan(0.9);
    assertThat(evaluator.setMetricName("logLoss").evaluate(predicted)).isLessThan(0.3);
    Row first = predicted.first();
    assertThat(first.<Vector>getAs("prediction_probability").apply(3))
        .isStrictlyBetween(
            first.<Vector>getAs("prediction_lower").apply(3),
            first.<Vector>getAs("prediction_upper").apply(3));
  }

  @Test
  void aSavedRunIsAModelAndASavedModelHoldsARun(@TempDir Path folder) throws IOException {
    Table table = columns("x", "town", "count");
    Predictions expected;
    try (RunStore store = RunFolder.create(folder.resolve("run"), false)) {
      expected =
          local()
              .set(Settings.FAMILY, "multinomial")
              .build()
              .fit(table, "count", store)
              .predict(table);
    }
    CtmcmcModel model =
        CtmcmcModel.of(RunFolder.open(folder.resolve("run"))).setPredictionCol("class");
    List<Row> rows = model.transform(DATA).collectAsList();
    assertThat(numbers(rows, "class"))
        .isEqualTo(expected.mostProbable().stream().mapToDouble(Double::parseDouble).toArray());
    assertThat(
            rows.stream()
                .mapToDouble(row -> row.<Vector>getAs("class_probability").apply(2))
                .toArray())
        .isEqualTo(expected.probability("2"));
    assertThat(
            rows.stream().mapToDouble(row -> row.<Vector>getAs("class_lower").apply(1)).toArray())
        .isEqualTo(expected.columns().get("lower[1]"));

    model.save(folder.resolve("model").toString());
    try (RunStore store = RunFolder.resume(folder.resolve("model/run"))) {
      assertThat(Ctmcmc.builder().build().resume(store, 5).draws()).isEqualTo(70);
    }
    assertThat(CtmcmcModel.load(folder.resolve("model").toString()).posterior().draws())
        .isEqualTo(70);
  }

  @Test
  void aBareVectorServesBesideGroupsWhoseIdsAreNoDoubles() {
    Dataset<Row> assembled =
        new VectorAssembler()
            .setInputCols(new String[] {"x", "z"})
            .setOutputCol("v")
            .transform(DATA);
    Dataset<Row> bare = assembled.withMetadata("v", Metadata.empty());
    CtmcmcModel model =
        brief()
            .setFeaturesCol("v")
            .setInputCols("id")
            .setOptions("warmup=40", "thin=1", "group=id")
            .fit(bare);
    assertThat(model.posterior().info().schema().predictors())
        .extracting(predictor -> predictor.name() + predictor.levels().size())
        .containsExactly("v_00", "v_10", "id5");
    assertThat(numbers(model.transform(bare).collectAsList(), "prediction"))
        .isEqualTo(model.posterior().predict(model.posterior().run().training()).mean());
  }

  @Test
  void badColumnsAreRefusedBeforeAnyJob() {
    assertThatThrownBy(() -> brief().fit(DATA)).hasMessageContaining("no column 'features'");
    assertThatThrownBy(() -> brief().setFeaturesCol("x").fit(DATA))
        .hasMessageContaining("setInputCols");
    assertThatThrownBy(() -> brief().setInputCols("x").setOptions("trees=3").fit(DATA))
        .hasMessageContaining("given both");
    CtmcmcModel model =
        CtmcmcModel.of(local().build().fit(columns("x", "town", "real"), "real").run());
    assertThatThrownBy(() -> model.transform(DATA.drop("town")))
        .hasMessageContaining("no column 'town'");
    assertThatThrownBy(() -> model.transform(DATA.withColumn("x", DATA.col("town"))))
        .hasMessageContaining("'x' has the type string here");
    assertThatThrownBy(() -> model.transform(model.transform(DATA)))
        .hasMessageContaining("'prediction' already");
  }

  @Test
  void rowsThatTheDriverCannotHoldAreNotFetched() {
    int slots = 200_000;
    long rows = Runtime.getRuntime().maxMemory() / slots;
    Dataset<Row> wide =
        LocalSpark.SESSION
            .range(rows)
            .select(
                functions.col("id").as("real"),
                functions
                    .lit(null)
                    .cast(SQLDataTypes.VectorType())
                    .as("features", new AttributeGroup("features", slots).toMetadata()));
    assertThatThrownBy(() -> brief().fit(wide))
        .hasMessageContainingAll("all " + rows + " training rows", "spark.driver.memory=");
  }

  @Test
  void aThinnedModelIsSavedWithItsVerdictAndGivesMeansAlone(@TempDir Path folder)
      throws IOException {
    RunStore run = Ctmcmc.memoryStore();
    Table rows = Table.of(TABLE.column("x"), TABLE.column("real"));
    Ctmcmc.builder().seed(1).trees(5).chains(2).warmup(20).draws(50).build().fit(rows, "real", run);
    CtmcmcModel whole = CtmcmcModel.of(run).setPredictionCol("guess").setMeansOnly(true);
    whole.thin(20).save(folder.resolve("small").toString());
    CtmcmcModel small = CtmcmcModel.load(folder.resolve("small").toString());
    assertThat(small.posterior().draws()).isEqualTo(20);
    assertThat(small.posterior().verdict()).isEqualTo(whole.posterior().verdict());
    Dataset<Row> predicted = small.transform(DATA.select("x"));
    assertThat(predicted.columns()).containsExactly("x", "guess");
    assertThat(predicted.collectAsList().stream().mapToDouble(row -> row.getDouble(1)).toArray())
        .isEqualTo(small.posterior().predict(rows).mean());
  }
}
