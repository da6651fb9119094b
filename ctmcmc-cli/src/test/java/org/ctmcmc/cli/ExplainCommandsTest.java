package org.ctmcmc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Explanations, curves and contrasts, as the commands print them. */
class ExplainCommandsTest {
  private Workspace work;
  private Path train;

  @BeforeEach
  void write(@TempDir Path folder) {
    work = new Workspace(folder);
    train =
        work.train(
            "id,x,t,=town",
            row -> "r" + row + "," + Workspace.x(row) + "," + row % 2 + ",t" + row % 3);
  }

  private Console run(String command, Object... options) {
    return Console.run(command, work.run(), List.of(options));
  }

  private static JsonNode json(Console done) throws IOException {
    return new ObjectMapper().readTree(done.assertDone().out());
  }

  @Test
  void explanationsAddUpToPredictions() {
    work.fit(train, "--drop=id").assertDone();
    Console explained = run("explain", train, "--keep=id", "--intervals").assertDone();

    assertThat(explained.out())
        .startsWith("id,base,shap[x],shap[t],shap[=town],shap_lower[x],")
        .contains("\nr59,");
    assertThat(
            Stream.of("base", "shap[x]", "shap[t]", "shap[=town]")
                .map(explained::column)
                .reduce(MathArrays::ebeAdd)
                .orElseThrow())
        .containsExactly(run("predict").column("mean"), within(1e-9));
  }

  @Test
  void curvesAreOfRowsOrOfTwoPredictors() throws IOException {
    work.fit(train, "--drop=id").assertDone();
    Console curves = run("explain", train, "--ice=x", "--keep=id").assertDone();
    JsonNode found = json(run("findings", "--dependence=x", "--by=t", "--json"));

    assertThat(curves.out())
        .startsWith("id,row,value,label,mean,lower,upper\nr0,1,0")
        .hasLineCount(1 + 30 * Workspace.ROWS);
    assertThat(curves.column("mean")[29] - curves.column("mean")[0]).isCloseTo(10, within(1.0));
    assertThat(found.at("/dependence/x")).hasSize(30);
    assertThat(found.at("/dependence/x/15/by_label").asText()).isEqualTo("1");
    assertThat(found.at("/importance/0/selected").asBoolean()).isTrue();
    assertThat(found.at("/importance/0/influence/lower").asDouble()).isGreaterThan(0.9);
    run("findings", "--by=t").assertRefused("--dependence");
    run("explain", "--ice=xx").assertRefused("'xx'", "'x'");
  }

  @Test
  void effectsAreAmongTheTreatedAndByLevel() throws IOException {
    work.fit(train, "--drop=id", "--treatment=t").assertDone();
    Path draws = work.folder().resolve("effects.csv");
    JsonNode found =
        json(run("effect", "--among=treated", "--by", "=town", "--draws", draws, "--json"));
    Console rows = run("effect", train, "--among=treated", "--keep=id").assertDone();

    assertThat(rows.out())
        .startsWith("id,mean,sd,lower,upper,propensity\nr1,")
        .hasLineCount(1 + Workspace.ROWS / 2);
    assertThat(found.at("/average/mean").asDouble())
        .isCloseTo(StatUtils.mean(rows.column("mean")), within(1e-9));
    assertThat(found.at("/by/t2").fieldNames())
        .toIterable()
        .containsExactly("mean", "sd", "lower", "upper");
    assertThat(found.at("/differences/0/mean").asDouble())
        .isCloseTo(
            found.at("/by/t1/mean").asDouble() - found.at("/by/t0/mean").asDouble(), within(1e-9));
    assertThat(Files.readAllLines(draws))
        .hasSize(201)
        .first()
        .asString()
        .endsWith(",average,average[t0],average[t1],average[t2]");
    assertThat(run("effect", "--keep=propensity").assertDone().out())
        .startsWith("propensity,mean,sd,lower,upper\n");
    assertThat(json(run("effect", train, "--by=y", "--json")).get("by")).hasSize(4);
    run("effect", "--by=id").assertRefused("--by", "training file");
  }

  @Test
  void dosesThatTheDataCannotCompareAreWarnedOf() {
    work.fit(train, "--drop=id").assertDone();

    assertThat(run("effect", "--treatment=x", "--from=0.1", "--to=0.9").assertDone().err())
        .doesNotContain("beyond", "no cut");
    assertThat(run("effect", "--treatment=x", "--from=0.1", "--to=1.2").assertDone().err())
        .contains("lies beyond");
    assertThat(run("effect", "--treatment=x", "--from=0.1", "--to=0.1001").assertDone().err())
        .contains("no cut of 'x'");
    run("effect", "--treatment=x").assertRefused("--from and --to");
  }
}
