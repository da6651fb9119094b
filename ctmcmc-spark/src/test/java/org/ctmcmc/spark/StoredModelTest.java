package org.ctmcmc.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.ml.feature.StringIndexer;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Stages that users have saved must always load. The README beside these says how they were made.
 */
class StoredModelTest {
  private static final Path RELEASE = Path.of("src/test/resources/stored-models/d52f892");
  private static final ObjectMapper JSON = new ObjectMapper();

  private static Dataset<Row> rows() throws IOException {
    return LocalSpark.SESSION.sql(Files.readString(RELEASE.resolve("rows.sql")));
  }

  private static Dataset<Row> assembled(Dataset<Row> rows) {
    return new VectorAssembler()
        .setInputCols(new String[] {"size", "index"})
        .setOutputCol("features")
        .transform(
            new StringIndexer()
                .setInputCol("town")
                .setOutputCol("index")
                .fit(rows)
                .transform(rows));
  }

  @ParameterizedTest
  @ValueSource(strings = {"columns", "vector", "../57375ad/soft", "../57375ad/thinned"})
  void aModelPredictsAsItDid(String name) throws IOException {
    Dataset<Row> rows = assembled(rows());
    List<Row> now =
        CtmcmcModel.load(RELEASE.resolve(name).toString()).transform(rows).takeAsList(5);
    List<String> then = Files.readAllLines(RELEASE.resolve(name + ".json"));
    assertThat(now).hasSameSizeAs(then);
    for (int row = 0; row < then.size(); row++) {
      assertHolds(JSON.readTree(now.get(row).json()), JSON.readTree(then.get(row)));
    }
  }

  /** Later models may add columns. */
  private static void assertHolds(JsonNode now, JsonNode then) {
    if (then.isNumber()) {
      assertThat(now.asDouble(Double.NaN)).isCloseTo(then.asDouble(), within(1e-9));
    } else if (then.isObject()) {
      then.properties().forEach(field -> assertHolds(now.path(field.getKey()), field.getValue()));
    } else if (then.isArray()) {
      for (int at = 0; at < then.size(); at++) {
        assertHolds(now.path(at), then.get(at));
      }
    } else {
      assertThat(now).isEqualTo(then);
    }
  }

  @Test
  void anEstimatorKeepsItsParameters() throws IOException {
    Dataset<Row> rows = rows();
    CtmcmcModel model = CtmcmcEstimator.load(RELEASE.resolve("estimator").toString()).fit(rows);
    assertThat(model.posterior().draws()).isEqualTo(20);
    assertThat(model.posterior().columns())
        .containsOnlyKeys("size", "town", "built", "listed", "lift");
    assertThat(model.getOrDefault(model.level())).isEqualTo(0.8);
  }
}
