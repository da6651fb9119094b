package org.ctmcmc.spark.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.attribute.Attribute;
import org.apache.spark.ml.attribute.AttributeGroup;
import org.apache.spark.ml.attribute.NumericAttribute;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.StructType;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.engine.Predictions;

/**
 * A column that a model adds.
 *
 * @param suffix what its name has after that of the prediction
 * @param source the column of {@link Predictions#columns}, less any class
 * @param classes those of the response, in the order of the fit
 */
public record Output(String suffix, Kind kind, String source, List<String> classes)
    implements Serializable {
  /** What every model of a mean adds. */
  public static final List<Output> OF_MEAN =
      Stream.of("mean", "sd", "lower", "upper").map(Output::number).toList();

  /** What an output holds. */
  public enum Kind {
    /** One of the numbers. */
    NUMBER(DataTypes.DoubleType),
    /** One of the numbers for each class. */
    BY_CLASS(SQLDataTypes.VectorType()),
    /** The most probable class. */
    CLASS(DataTypes.StringType),
    /** The most probable class, where all are numbers, as Spark's evaluators want them. */
    CLASS_NUMBER(DataTypes.DoubleType);

    @SuppressWarnings("ImmutableEnumChecker") // Spark's types are immutable.
    private final DataType type;

    Kind(DataType type) {
      this.type = type;
    }
  }

  /** The outputs of a response that has no classes, given predictions like these. */
  public static List<Output> of(Predictions example) {
    return example.columns().keySet().stream().map(Output::number).toList();
  }

  /** Those of a response of two classes or more. */
  public static List<Output> ofClasses(List<String> classes) {
    boolean numbers = classes.stream().allMatch(Output::isPlainNumber);
    return List.of(
        new Output("", numbers ? Kind.CLASS_NUMBER : Kind.CLASS, "p", classes),
        new Output("_probability", Kind.BY_CLASS, "p", classes),
        new Output("_sd", Kind.BY_CLASS, "sd", classes),
        new Output("_lower", Kind.BY_CLASS, "lower", classes),
        new Output("_upper", Kind.BY_CLASS, "upper", classes));
  }

  /** Whether it follows from the posterior means alone. */
  public boolean isMean() {
    return source.equals("mean") || source.equals("p");
  }

  /** The class in each slot of a vector. Spark's evaluators look for the class 2 in slot 2. */
  private List<String> slots() {
    if (classes.isEmpty() || !classes.stream().allMatch(name -> name.matches("0|[1-9]\\d?"))) {
      return classes;
    }
    int last = classes.stream().mapToInt(Integer::parseInt).max().orElseThrow();
    return IntStream.rangeClosed(0, last).mapToObj(String::valueOf).toList();
  }

  private Metadata metadata() {
    if (kind != Kind.BY_CLASS || classes.isEmpty()) {
      return Metadata.empty();
    }
    Attribute[] named =
        slots().stream().map(NumericAttribute.defaultAttr()::withName).toArray(Attribute[]::new);
    return new AttributeGroup(source, named).toMetadata();
  }

  /** A class such as 01 is text. */
  private static boolean isPlainNumber(String name) {
    return name.matches("-?(0|[1-9]\\d*)(\\.\\d*[1-9])?");
  }

  private static Output number(String source) {
    return new Output(source.equals("mean") ? "" : "_" + source, Kind.NUMBER, source, List.of());
  }

  /** A schema with some outputs after its own columns, none of which they may hide. */
  public static StructType append(StructType schema, String prediction, List<Output> outputs) {
    StructType wider = schema;
    for (Output output : outputs) {
      String name = prediction + output.suffix;
      if (Stream.of(schema.fieldNames()).anyMatch(name::equalsIgnoreCase)) {
        throw new BadInputException(
            "the dataset has a column '%s' already; choose another name with setPredictionCol"
                .formatted(name));
      }
      wider = wider.add(name, output.kind.type, false, output.metadata());
    }
    return wider;
  }

  /** Its value in each row of a batch, whose columns these are. */
  IntFunction<Object> values(Predictions batch, Map<String, double[]> columns) {
    if (kind == Kind.NUMBER) {
      double[] numbers = Objects.requireNonNull(columns.get(source));
      return row -> numbers[row];
    }
    if (kind == Kind.BY_CLASS) {
      List<double[]> bySlot =
          slots().stream()
              .map(
                  name ->
                      classes.contains(name)
                          ? ofClass(name, batch, columns)
                          : new double[batch.rows()])
              .toList();
      return row -> Vectors.dense(bySlot.stream().mapToDouble(numbers -> numbers[row]).toArray());
    }
    List<String> best =
        batch.classes().isEmpty()
            ? Arrays.stream(batch.mean()).mapToObj(p -> classes.get(p > 0.5 ? 1 : 0)).toList()
            : batch.mostProbable();
    return kind == Kind.CLASS ? best::get : row -> Double.valueOf(best.get(row));
  }

  /** Of two classes, predictions have the second's probability as their mean. */
  private double[] ofClass(String name, Predictions batch, Map<String, double[]> columns) {
    if (!batch.classes().isEmpty()) {
      return Objects.requireNonNull(columns.get(source + "[" + name + "]"));
    }
    boolean second = name.equals(classes.get(1));
    double[] ofSecond =
        switch (source) {
          case "sd" -> batch.sd();
          case "lower" -> second ? batch.lower() : batch.upper();
          case "upper" -> second ? batch.upper() : batch.lower();
          default -> batch.mean();
        };
    return second || source.equals("sd")
        ? ofSecond
        : Arrays.stream(ofSecond).map(p -> 1 - p).toArray();
  }
}
