package org.ctmcmc.spark;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.stream.Stream;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.LongParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.param.ParamValidators;
import org.apache.spark.ml.param.StringArrayParam;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.ColumnType;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.ResponseKind;
import org.ctmcmc.api.run.RunStore;
import org.ctmcmc.api.run.Setting;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.Ctmcmc;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.engine.Predictions;
import org.ctmcmc.spark.internal.Features;
import org.ctmcmc.spark.internal.Input;
import org.ctmcmc.spark.internal.Output;
import org.ctmcmc.spark.internal.TrainingRows;

/**
 * BART as a stage of Spark ML. It brings the training rows to the driver, and runs the chains on
 * the executors.
 *
 * <pre>{@code
 * CtmcmcModel model = new CtmcmcEstimator().setLabelCol("price").setInputCols("size", "town").fit(houses);
 * model.transform(newHouses).select("prediction", "prediction_lower", "prediction_upper").show();
 * }</pre>
 *
 * <p>A parameter is known by its stage's uid and its name, so each call may make it anew.
 */
public final class CtmcmcEstimator extends Estimator<CtmcmcModel> implements DefaultParamsWritable {
  private static final long serialVersionUID = 1;

  private final String uid;

  /** An estimator with every default, and a seed of 1. */
  public CtmcmcEstimator() {
    this(Identifiable.randomUID("ctmcmc"));
  }

  /** An estimator with every default under a given uid, as Spark makes copies. */
  public CtmcmcEstimator(String uid) {
    this.uid = uid;
    setDefault(labelCol(), "label");
    setDefault(featuresCol(), "features");
    setDefault(predictionCol(), "prediction");
    setDefault(level(), Predictions.DEFAULT_LEVEL);
    setDefault(seed(), 1L);
    setDefault(options(), new String[0]);
  }

  /** The reader of saved estimators. */
  public static MLReader<CtmcmcEstimator> read() {
    return new DefaultParamsReader<>();
  }

  /** The estimator that was saved here. */
  public static CtmcmcEstimator load(String path) {
    return read().load(path);
  }

  @Override
  public String uid() {
    return uid;
  }

  /** The response. */
  public Param<String> labelCol() {
    return new Param<>(this, "labelCol", "the response");
  }

  /** Sets {@link #labelCol}. */
  public CtmcmcEstimator setLabelCol(String value) {
    set(labelCol(), value);
    return this;
  }

  /** The predictors, by name. Columns that the settings name are read too. */
  public StringArrayParam inputCols() {
    return new StringArrayParam(this, "inputCols", "the predictors, by name");
  }

  /** Sets {@link #inputCols}. */
  public CtmcmcEstimator setInputCols(String... value) {
    set(inputCols(), value);
    return this;
  }

  /** A vector of predictors. With input columns it is used only if it is set. */
  public Param<String> featuresCol() {
    return new Param<>(this, "featuresCol", "a vector of predictors");
  }

  /** Sets {@link #featuresCol}. */
  public CtmcmcEstimator setFeaturesCol(String value) {
    set(featuresCol(), value);
    return this;
  }

  /** The weights. */
  public Param<String> weightCol() {
    return new Param<>(this, "weightCol", "the weights");
  }

  /** Sets {@link #weightCol}. */
  public CtmcmcEstimator setWeightCol(String value) {
    set(weightCol(), value);
    return this;
  }

  /** The name of the prediction, with which the other outputs begin. */
  public Param<String> predictionCol() {
    return new Param<>(
        this, "predictionCol", "the name of the prediction, with which the other outputs begin");
  }

  /** Sets {@link #predictionCol}. */
  public CtmcmcEstimator setPredictionCol(String value) {
    set(predictionCol(), value);
    return this;
  }

  /** The probability inside an interval. */
  public DoubleParam level() {
    return new DoubleParam(
        this,
        "level",
        "the probability inside an interval",
        ParamValidators.inRange(0, 1, false, false));
  }

  /** Sets {@link #level}. */
  public CtmcmcEstimator setLevel(double value) {
    set(level(), value);
    return this;
  }

  /** The likelihood. By default it follows from the response. */
  public Param<String> family() {
    return new Param<>(this, "family", "the likelihood");
  }

  /** Sets {@link #family}. */
  public CtmcmcEstimator setFamily(String value) {
    set(family(), value);
    return this;
  }

  /** Whether rules may be soft. */
  public BooleanParam soft() {
    return new BooleanParam(this, "soft", "whether rules may be soft");
  }

  /** Sets {@link #soft}. */
  public CtmcmcEstimator setSoft(boolean value) {
    set(soft(), value);
    return this;
  }

  /** The number of trees. */
  public IntParam trees() {
    return new IntParam(this, "trees", "the number of trees");
  }

  /** Sets {@link #trees}. */
  public CtmcmcEstimator setTrees(int value) {
    set(trees(), value);
    return this;
  }

  /** The number of chains. */
  public IntParam chains() {
    return new IntParam(this, "chains", "the number of chains");
  }

  /** Sets {@link #chains}. */
  public CtmcmcEstimator setChains(int value) {
    set(chains(), value);
    return this;
  }

  /** The draws of each chain. */
  public IntParam draws() {
    return new IntParam(this, "draws", "the draws of each chain");
  }

  /** Sets {@link #draws}. */
  public CtmcmcEstimator setDraws(int value) {
    set(draws(), value);
    return this;
  }

  /** The seed. */
  public LongParam seed() {
    return new LongParam(this, "seed", "the seed");
  }

  /** Sets {@link #seed}. */
  public CtmcmcEstimator setSeed(long value) {
    set(seed(), value);
    return this;
  }

  /** Any other settings, each as {@code name=value}. {@code group} may be repeated. */
  public StringArrayParam options() {
    return new StringArrayParam(this, "options", "any other settings, each as name=value");
  }

  /** Sets {@link #options}. */
  public CtmcmcEstimator setOptions(String... value) {
    set(options(), value);
    return this;
  }

  @Override
  public CtmcmcEstimator copy(ParamMap extra) {
    return defaultCopy(extra);
  }

  /**
   * Adds the outputs of classes where the family or the label's type implies those, and else those
   * of a mean. The fitted model's are exact, and may be others.
   */
  @Override
  public StructType transformSchema(StructType schema) {
    Settings settings = settings();
    inputs(schema, settings, () -> 0);
    boolean classes =
        settings
            .find(Settings.FAMILY)
            .map(
                family ->
                    sampler(settings)
                        .catalogue()
                        .create(Likelihood.class, family, settings)
                        .responseKind())
            .map(Set.of(ResponseKind.BINARY, ResponseKind.ORDINAL, ResponseKind.NOMINAL)::contains)
            .orElse(
                Set.of(ColumnType.CATEGORICAL, ColumnType.BOOLEAN)
                    .contains(Input.of(schema, getOrDefault(labelCol())).type()));
    return Output.append(
        schema,
        getOrDefault(predictionCol()),
        classes ? Output.ofClasses(List.of()) : Output.OF_MEAN);
  }

  @Override
  public CtmcmcModel fit(Dataset<?> dataset) {
    transformSchema(dataset.schema());
    Settings settings = settings();
    Dataset<Row> rows = used(dataset, settings);
    List<Input> inputs = inputs(rows.schema(), settings, () -> vectorSize(rows));
    RunStore run = Ctmcmc.memoryStore();
    Posterior posterior =
        Ctmcmc.builder()
            .settings(settings)
            .cluster(new SparkCluster(dataset.sparkSession()))
            .build()
            .fit(TrainingRows.collect(rows, inputs), getOrDefault(labelCol()), run);
    CtmcmcModel model = new CtmcmcModel(uid, run, posterior);
    model.setPredictionCol(getOrDefault(predictionCol())).setLevel((double) getOrDefault(level()));
    model.set(
        model.codings(),
        inputs.stream()
            .filter(input -> !input.labels().isEmpty())
            .map(Input::coding)
            .toArray(String[]::new));
    if (usesFeatures()) {
      model.setFeaturesCol(getOrDefault(featuresCol()));
      model.set(
          model.featureNames(),
          inputs.stream()
              .filter(input -> input.slot() >= 0)
              .map(Input::name)
              .toArray(String[]::new));
    }
    return model.setParent(this);
  }

  private static Ctmcmc sampler(Settings settings) {
    return Ctmcmc.builder().settings(settings).build();
  }

  private Settings settings() {
    Map<String, String> given = new HashMap<>();
    List<String> groups = new ArrayList<>();
    for (String option : getOrDefault(options())) {
      String[] sides = option.split("=", 2);
      if (sides.length < 2) {
        throw new BadInputException("an option is written as name=value, not as '" + option + "'");
      }
      given.put(sides[0], sides[1]);
      if (sides[0].equals(Settings.GROUP.name())) {
        groups.add(sides[1]);
      }
    }
    Map.<Setting<?>, Param<?>>of(
            Settings.FAMILY, family(),
            Settings.WEIGHTS, weightCol(),
            Settings.SOFT, soft(),
            Settings.TREES, trees(),
            Settings.CHAINS, chains(),
            Settings.DRAWS, draws(),
            Settings.SEED, seed())
        .forEach(
            (setting, param) -> {
              if (isSet(param) && given.containsKey(setting.name())) {
                throw new BadInputException(
                    "'" + setting.name() + "' is given both as a parameter and among the options");
              }
              if (isDefined(param)) {
                given.putIfAbsent(setting.name(), getOrDefault(param).toString());
              }
            });
    return Settings.of(given).withList(Settings.GROUP, groups);
  }

  private boolean usesFeatures() {
    return isSet(featuresCol()) || !isSet(inputCols());
  }

  /** The columns of single values, but for any that has a role and is a slot of the features. */
  private List<String> named(StructType schema, Settings settings) {
    Set<String> names =
        new LinkedHashSet<>(isSet(inputCols()) ? List.of(getOrDefault(inputCols())) : List.of());
    List<Input> slots =
        usesFeatures() ? Features.of(schema, getOrDefault(featuresCol()), () -> 0) : List.of();
    sampler(settings).namedColumns().keySet().stream()
        .filter(name -> slots.stream().noneMatch(slot -> slot.name().equals(name)))
        .forEach(names::add);
    names.add(getOrDefault(labelCol()));
    return List.copyOf(names);
  }

  private Dataset<Row> used(Dataset<?> dataset, Settings settings) {
    Stream<String> features =
        usesFeatures() ? Stream.of(getOrDefault(featuresCol())) : Stream.empty();
    return dataset.select(
        Stream.concat(features, named(dataset.schema(), settings).stream())
            .map(name -> column(name))
            .toArray(Column[]::new));
  }

  private List<Input> inputs(StructType schema, Settings settings, IntSupplier vectorSize) {
    List<Input> inputs = new ArrayList<>();
    if (usesFeatures()) {
      inputs.addAll(Features.of(schema, getOrDefault(featuresCol()), vectorSize));
    }
    Map<String, Boolean> groups = sampler(settings).namedColumns();
    for (String name : named(schema, settings)) {
      // As levels from the start, since not every 64-bit id is a double.
      boolean group = groups.getOrDefault(name, false);
      inputs.add(group ? Input.of(schema, name, ColumnType.CATEGORICAL) : Input.of(schema, name));
    }
    return inputs;
  }

  /** A name as it stands, whatever dots it holds. */
  private static Column column(String name) {
    return new Column("`" + name.replace("`", "``") + "`");
  }

  /** That of the first vector, which is the first column. */
  private static int vectorSize(Dataset<Row> rows) {
    List<Row> first = rows.where(column(rows.columns()[0]).isNotNull()).takeAsList(1);
    return first.isEmpty() ? 0 : first.get(0).<Vector>getAs(0).size();
  }
}
