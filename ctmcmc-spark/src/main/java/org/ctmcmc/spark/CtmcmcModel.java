package org.ctmcmc.spark;

import static org.slf4j.MarkerFactory.getMarker;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.param.ParamValidators;
import org.apache.spark.ml.param.StringArrayParam;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWriter;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.run.RunStore;
import org.ctmcmc.api.run.StoredRun;
import org.ctmcmc.api.term.Term;
import org.ctmcmc.engine.Ctmcmc;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.engine.Predictions;
import org.ctmcmc.engine.diagnostics.Target;
import org.ctmcmc.io.internal.table.Precedent;
import org.ctmcmc.io.internal.table.TypedRows;
import org.ctmcmc.spark.internal.Features;
import org.ctmcmc.spark.internal.Input;
import org.ctmcmc.spark.internal.Output;
import org.ctmcmc.spark.internal.PackedFit;
import org.ctmcmc.spark.internal.PartitionPredictor;
import org.ctmcmc.spark.internal.RowBuffer;
import org.ctmcmc.spark.internal.RunTransfer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import scala.Option;

/**
 * A fit as a stage of Spark ML. It adds each row's prediction, with its sd and interval, partition
 * by partition. The executors get the draws, and no training row.
 */
public final class CtmcmcModel extends Model<CtmcmcModel> implements MLWritable {
  private static final long serialVersionUID = 1;

  private static final Logger LOG = LoggerFactory.getLogger(CtmcmcModel.class);

  private final String uid;

  /** Stays on the driver, where copies of the model share it. */
  private final transient Fitted fitted;

  private static final class Fitted {
    final RunTransfer.Formed saved;
    final Posterior posterior;
    final PackedFit packed;
    private final Map<SparkContext, Broadcast<PackedFit>> sent = new HashMap<>();

    Fitted(RunTransfer.Formed saved, Posterior posterior) {
      this.saved = saved;
      this.posterior = posterior;
      packed = new PackedFit(posterior, saved.form());
    }

    synchronized Broadcast<PackedFit> broadcast(SparkContext spark) {
      return sent.computeIfAbsent(
          spark, own -> JavaSparkContext.fromSparkContext(own).broadcast(packed));
    }
  }

  CtmcmcModel(String uid, StoredRun run, Posterior posterior) {
    this(uid, new Fitted(new RunTransfer.Formed(run), posterior));
  }

  private CtmcmcModel(String uid, Fitted fitted) {
    this.uid = uid;
    this.fitted = fitted;
    setDefault(predictionCol(), "prediction");
    setDefault(level(), Predictions.DEFAULT_LEVEL);
    setDefault(meansOnly(), false);
    setDefault(codings(), new String[0]);
  }

  /**
   * The model of a run, such as {@code RunFolder.open} gives, which takes its columns by name, and
   * reads them as it would those of a Parquet file. Any plug-in that its likelihood needs must be
   * on the class path.
   */
  public static CtmcmcModel of(StoredRun run) {
    return of(Identifiable.randomUID("ctmcmc"), new RunTransfer.Formed(run));
  }

  private static CtmcmcModel of(String uid, RunTransfer.Formed saved) {
    return new CtmcmcModel(uid, new Fitted(saved, Ctmcmc.builder().build().open(saved.run())));
  }

  /** The reader of saved models. */
  public static MLReader<CtmcmcModel> read() {
    return new MLReader<>() {
      @Override
      public CtmcmcModel load(String path) {
        DefaultParamsReader.Metadata saved =
            DefaultParamsReader.loadMetadata(path, sparkSession(), CtmcmcModel.class.getName());
        CtmcmcModel model = of(saved.uid(), RunTransfer.download(path, sc().hadoopConfiguration()));
        saved.getAndSetParams(model, Option.empty());
        return model;
      }
    };
  }

  /** The model that was saved here. */
  public static CtmcmcModel load(String path) {
    return read().load(path);
  }

  /**
   * Saves the parameters and, in the folder {@code run}, an ordinary run with its training rows.
   */
  @Override
  public MLWriter write() {
    return new MLWriter() {
      @Override
      public void saveImpl(String path) {
        DefaultParamsWriter.saveMetadata(CtmcmcModel.this, path, sparkSession());
        RunTransfer.upload(fitted.saved, path, sc().hadoopConfiguration());
      }
    };
  }

  /** The draws, with their verdict and findings. */
  public Posterior posterior() {
    return fitted.posterior;
  }

  @Override
  public String uid() {
    return uid;
  }

  /** The vector of predictors, in a model that was fitted to one. */
  public Param<String> featuresCol() {
    return new Param<>(
        this, "featuresCol", "the vector of predictors, in a model that was fitted to one");
  }

  /** Sets {@link #featuresCol}. */
  public CtmcmcModel setFeaturesCol(String value) {
    set(featuresCol(), value);
    return this;
  }

  /** The fit's name for each slot of that vector. */
  public StringArrayParam featureNames() {
    return new StringArrayParam(
        this, "featureNames", "the fit's name for each slot of that vector");
  }

  /** What the numbers stood for in each indexed column of training. */
  public StringArrayParam codings() {
    return new StringArrayParam(
        this, "codings", "what the numbers stood for in each indexed column of training");
  }

  /** The name of the prediction, with which the other outputs begin. */
  public Param<String> predictionCol() {
    return new Param<>(
        this, "predictionCol", "the name of the prediction, with which the other outputs begin");
  }

  /** Sets {@link #predictionCol}. */
  public CtmcmcModel setPredictionCol(String value) {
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
  public CtmcmcModel setLevel(double value) {
    set(level(), value);
    return this;
  }

  /** Whether to add only the prediction and any probabilities, which is far quicker. */
  public BooleanParam meansOnly() {
    return new BooleanParam(
        this, "meansOnly", "whether to add only the prediction and any probabilities");
  }

  /** Sets {@link #meansOnly}. */
  public CtmcmcModel setMeansOnly(boolean value) {
    set(meansOnly(), value);
    return this;
  }

  /**
   * This model with so many draws in all, as {@link Posterior#thin(int, RunStore)} keeps them. It
   * is smaller to save and to broadcast. What that costs in Monte Carlo error is logged.
   */
  public CtmcmcModel thin(int draws) {
    RunStore small = Ctmcmc.memoryStore();
    Posterior thinned = posterior().thin(draws, small);
    LOG.info("{}", thinned.conclusion(Target.DEFAULT));
    Fitted kept = new Fitted(new RunTransfer.Formed(small, fitted.saved.form()), thinned);
    return copyValues(new CtmcmcModel(uid, kept), ParamMap.empty()).setParent(parent());
  }

  @Override
  public CtmcmcModel copy(ParamMap extra) {
    return copyValues(new CtmcmcModel(uid, fitted), extra).setParent(parent());
  }

  @Override
  public StructType transformSchema(StructType schema) {
    return Output.append(schema, getOrDefault(predictionCol()), outputs(inputs(schema)));
  }

  @Override
  public Dataset<Row> transform(Dataset<?> dataset) {
    List<Input> inputs = inputs(dataset.schema());
    List<Output> outputs = outputs(inputs);
    Broadcast<PackedFit> fit = fitted.broadcast(dataset.sparkSession().sparkContext());
    posterior().info().columns(Term.Role.GROUP).stream()
        .filter(group -> inputs.stream().noneMatch(input -> input.name().equals(group)))
        .forEach(
            group ->
                LOG.warn(
                    getMarker("new-group"),
                    "the dataset has no column '{}', so every row is predicted as a new group",
                    group));
    StructType wider = Output.append(dataset.schema(), getOrDefault(predictionCol()), outputs);
    return described(
        dataset
            .toDF()
            .mapPartitions(
                new PartitionPredictor(fit, inputs, outputs, (double) getOrDefault(level())),
                Encoders.row(wider)),
        wider);
  }

  /** Gives the columns the metadata that an encoder drops. By position, as names may repeat. */
  private static Dataset<Row> described(Dataset<Row> rows, StructType schema) {
    StructField[] fields = schema.fields();
    String[] positions =
        IntStream.range(0, fields.length).mapToObj(at -> "c" + at).toArray(String[]::new);
    return rows.toDF(positions)
        .select(
            IntStream.range(0, fields.length)
                .mapToObj(
                    at -> new Column(positions[at]).as(fields[at].name(), fields[at].metadata()))
                .toArray(Column[]::new));
  }

  /** Those of the fit's columns that are there. The fit says if it lacks one that it needs. */
  private List<Input> inputs(StructType schema) {
    if (isSet(featuresCol()) && !isSet(featureNames())) {
      throw new BadInputException(
          "this model was fitted to columns, and not to a vector of features");
    }
    Map<String, Input> slots = new HashMap<>();
    if (isSet(featureNames())) {
      Features.like(List.of(getOrDefault(featureNames())), schema, getOrDefault(featuresCol()))
          .forEach(slot -> slots.put(slot.name(), slot));
    }
    TypedRows run =
        new TypedRows(new Precedent(fitted.saved.form(), posterior().info()), "the dataset");
    Map<String, String> names =
        run.names(
            List.of(schema.fieldNames()),
            Maps.filterKeys(posterior().columns(), name -> !slots.containsKey(name)).keySet());
    List<Input> inputs = new ArrayList<>();
    posterior()
        .columns()
        .forEach(
            (name, type) -> {
              Input slot = slots.get(name);
              if (slot != null) {
                inputs.add(slot.as(type));
              } else if (names.containsKey(name)) {
                inputs.add(Input.like(run, name, type, schema, names.get(name)));
              }
            });
    inputs.forEach(input -> input.requireCoding(List.of(getOrDefault(codings())), schema));
    return inputs;
  }

  /** Found by predicting no rows, since they depend on the family and on the columns given. */
  private List<Output> outputs(List<Input> inputs) {
    Predictions none = posterior().predict(new RowBuffer(inputs, 0).table());
    List<String> classes = posterior().info().schema().classes();
    List<Output> all = classes.isEmpty() ? Output.of(none) : Output.ofClasses(classes);
    return (boolean) getOrDefault(meansOnly()) ? all.stream().filter(Output::isMean).toList() : all;
  }
}
