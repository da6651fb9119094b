package org.ctmcmc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands that judge a run, and that show what it found. */
class VerdictCommandsTest {
  private Workspace work;

  @BeforeEach
  void open(@TempDir Path folder) {
    work = new Workspace(folder);
  }

  private static JsonNode json(Object... arguments) throws IOException {
    return new ObjectMapper()
        .readTree(Console.run(List.of(arguments), "--json").assertDone().out());
  }

  /** The paper's example, in which x1 and x3 give the same split. */
  private Path mirrored() {
    SplittableRandom random = new SplittableRandom(1);
    List<String> rows =
        IntStream.range(0, 150)
            .mapToObj(
                i -> {
                  int group = i / 50;
                  double x1 = random.nextDouble(0.1, 0.4) + (group == 2 ? 0.5 : 0);
                  double x2 =
                      random.nextDouble(0.1, 0.4)
                          + (group == 1 || (group == 2 && i % 2 == 0) ? 0.5 : 0);
                  double x3 = random.nextDouble(0.1, 0.4) + (group == 2 ? 0 : 0.5);
                  return x1
                      + ","
                      + x2
                      + ","
                      + x3
                      + ","
                      + (1 + 2 * group + random.nextGaussian(0, 0.1));
                })
            .toList();
    return work.write("train.csv", "x1,x2,x3,y", String.join("\n", rows));
  }

  private Console fitOneTree(String sampler) {
    return work.fit(
            mirrored(),
            "--trees=1",
            "--cuts=7",
            "--chains=8",
            "--warmup=1000",
            "--draws=500",
            "--overwrite",
            "--sampler=" + sampler)
        .assertDone();
  }

  @Test
  void birthAndDeathAloneAreCaughtStuckAndTheFullSamplerIsNot() throws IOException {
    Console stuck = fitOneTree("rj-a");
    assertThat(List.of(stuck.out(), stuck.err()))
        .allSatisfy(
            said ->
                assertThat(said)
                    .contains("Not converged: the chains disagree", "--sampler auto")
                    .doesNotContain("resume"));
    assertThat(json("summary", work.run()).get("converged").asBoolean()).isFalse();
    assertThat(fitOneTree("ct-c").out()).contains("Converged: the chains agree");
    assertThat(json("summary", work.run()).get("converged").asBoolean()).isTrue();
    assertThat(Console.run("findings", work.run()).assertDone().out())
        .contains("Probability", "yes: ", "x2 < ");
  }

  @Test
  void theSummaryCoversEachColumnWithNullForWhatIsUndefined() throws IOException {
    work.fit(work.train("x,same", row -> Workspace.x(row) + ",1")).assertDone();
    JsonNode summary = json("summary", work.run(), "--estimator", "mean:of=sigma");
    List<String> header = List.of(work.draws().lines().findFirst().orElseThrow().split(","));
    assertThat(summary.get("variables").fieldNames())
        .toIterable()
        .containsExactlyElementsOf(header.subList(4, header.size()));
    assertThat(summary.at("/variables/sigma").fieldNames())
        .toIterable()
        .containsExactly("mean", "sd", "mcse_mean", "ess_bulk", "ess_tail", "rhat");
    assertThat(summary.at("/variables/splits[same]/rhat").isNull()).isTrue();
    assertThat(summary.at("/estimates/mean:of=sigma").floatValue())
        .isEqualTo(summary.at("/variables/sigma/mean").floatValue());
    assertThat(Console.run("summary", work.run()).assertDone().out())
        .contains("ess_bulk", "f[", "birth");
    Console.run("summary", work.run(), "--estimator", "median").assertRefused("median", "quantile");
  }

  @Test
  void fitAndResumeGoOnUntilTheTargetIsMet() throws IOException {
    assertThat(work.fit(work.train(), "--draws=10").assertDone().out())
        .contains("Not converged", "ctmcmc resume " + work.run() + " --until-converged");
    assertThat(Console.run("resume", work.run(), "--until-converged").assertDone().out())
        .contains("Converged:");
    work.fit(work.train(), "--overwrite", "--target-ess=500", "--target-rhat=1.02").assertDone();
    assertThat(json("summary", work.run()).get("checks"))
        .isNotEmpty()
        .allMatch(c -> c.get("ess").asDouble() >= 500 && c.get("rhat").asDouble() <= 1.02);
  }

  @ParameterizedTest
  @CsvSource({"100, true", "1, false"})
  void aRunOfSeveralStartsBlamesTheTimeLimitOnlyIfMoreWouldHelp(int thin, boolean blamed) {
    work.fit(work.train(), "--draws-per-start=20", "--draws=40", "--thin=" + thin).assertDone();

    String out =
        Console.run("resume", work.run(), "--target-ess=1e6", "--time-limit=0s").assertDone().out();

    assertThat(out.contains("Stopped at the time limit")).as(out).isEqualTo(blamed);
  }

  @Test
  void aTimeLimitLeavesARunThatCanBeUsed() {
    assertThat(work.fit(work.train(), "--target-ess=1e6", "--time-limit=0s").assertDone().out())
        .contains("Stopped at the time limit", "Not converged", "--target-ess 1000000");
    work.predict("x", "0.5").assertDone();
    assertThat(Console.run("resume", work.run()).assertDone().out())
        .contains("2 chains of 20 draws")
        .doesNotContain("Stopped");
  }

  @Test
  void aTimeLimitThatIsNotReachedChangesNoDraw() throws IOException {
    work.fit(work.train()).assertDone();
    String draws = work.draws();
    work.fit(work.train(), "--overwrite", "--time-limit=9h", "--target-ess=1", "--target-rhat=99")
        .assertDone();
    assertThat(work.draws()).isEqualTo(draws);
  }

  @Test
  void badTargetsAreRefusedBeforeAnyWork() {
    work.fit(work.train(), "--time-limit=soon").assertRefused("--time-limit", "soon");
    work.fit(work.train(), "--target-rhat=1").assertRefused("--target-rhat");
    assertThat(work.run().resolve("draws.csv")).doesNotExist();
  }

  @Test
  void findingsAndScoresComeAsJson() throws IOException {
    Path train = work.train("x,noise", row -> Workspace.x(row) + "," + row * 7 % 11);
    work.fit(train).assertDone();
    JsonNode curve = json("findings", work.run(), "--dependence", "x").at("/dependence/x");
    assertThat(curve.at("/0/response/mean").asDouble()).isBetween(-1.0, 1.0);
    assertThat(curve.at("/29/response/mean").asDouble()).isBetween(9.0, 11.0);
    assertThat(json("score", work.run(), train).get("rmse").asDouble()).isBetween(0.3, 1.0);
    Console.run("score", work.run(), work.write("new.csv", "x,noise", "1,1")).assertRefused("'y'");
    JsonNode validation =
        json(
            "cross-validate",
            train,
            "--response=y",
            "--folds=3",
            "--trees=5",
            "--seed=1",
            "--chains=1",
            "--warmup=100",
            "--draws=50");
    assertThat(validation.get("folds")).hasSize(3);
    assertThat(validation.at("/pooled/rows").asInt()).isEqualTo(Workspace.ROWS);
  }

  @Test
  void findingsTellCloseResponsesApart() {
    List<String> rows =
        IntStream.range(0, 60)
            .mapToObj(i -> i % 2 + "," + (1013 + i % 2 / 10.0 + Math.sin(i) / 100))
            .toList();
    work.fit(work.write("train.csv", "x,y", String.join("\n", rows)), "--trees=1").assertDone();
    assertThat(Console.run("findings", work.run(), "--dependence=x").assertDone().out())
        .containsPattern("\n1 +1013\\.(09|10)\\d+ +1013\\.09\\d+ to 1013\\.10\\d+")
        .containsPattern("no:  1013\\.(09|10)\\d+ \\(1013\\.09\\d+ to 1013\\.10\\d+\\)");
  }
}
