package org.ctmcmc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Constraints and further forests, from the command line. */
class ExtendedModelsTest {
  private Workspace work;

  @BeforeEach
  void open(@TempDir Path folder) {
    work = new Workspace(folder);
  }

  @ParameterizedTest
  @CsvSource({
    "--family=hazard, true",
    "--family=zero-inflated, true",
    "--variance-trees=2, false",
    "--family=poisson, false"
  })
  void aFamilyWhoseOtherForestsCanUndoAMonotoneOneSaysSo(String model, boolean warned) {
    Path train =
        work.write(
            "counts.csv",
            "x,y",
            IntStream.range(0, 60)
                .mapToObj(row -> row + "," + (1 + row % 7))
                .collect(Collectors.joining("\n")));

    String err = work.fit(train, model, "--monotone=x:up").assertDone().err();

    assertThat(err.contains("--monotone holds for the main forest")).as(err).isEqualTo(warned);
  }

  @Test
  void aMonotoneFitNeverRisesThoughItsDataDo() {
    work.fit(work.train(), "--monotone=x:down", "--interaction-order=1").assertDone();
    Console.run("resume", work.run(), "--draws=20").assertDone();

    double[] mean = work.predict("x", "0.1", "0.45", "0.55", "0.9").assertDone().column("mean");
    assertThat(Arrays.stream(mean).map(value -> -value).toArray()).isSorted();
    assertThat(mean[3]).isCloseTo(5, within(2.0));
    assertThat(
            work.fit(work.train(), "--overwrite", "--monotone=x:up", "--forest=more:trees=2")
                .assertDone()
                .err())
        .contains("warning: --monotone holds for the main forest");
    work.fit(work.train(), "--overwrite", "--monotone=x")
        .assertRefused("--monotone takes COLUMN:up");
  }

  @Test
  void groupsMayBeGivenOneAtATime() throws IOException {
    Path train = work.train("a,b,c", row -> Workspace.x(row) + "," + row % 7 + "," + row % 5);
    work.fit(train, "--interaction-groups=a,b", "--interaction-groups=b,c").assertDone();
    assertThat(Files.readString(work.run().resolve("run.json"))).contains("\"a,b;b,c\"");
  }

  @Test
  void aFurtherForestIsFittedPredictedReportedAndExported() throws IOException {
    Path train =
        work.train(
            "dose,x,w", row -> (Workspace.high(row) ? 2.5 : 0) + "," + row % 7 + "," + row % 5);
    String out =
        work.fit(train, "--forest=slope:multiplier=dose,splits-on=x,w,trees=3", "--predictors=x,w")
            .assertDone()
            .out();
    Console.run("resume", work.run(), "--draws=20").assertDone();

    assertThat(out).contains("13 trees in 2 forests");
    assertThat(work.predict("x,w,dose", "1,1,0", "1,1,2.5").assertDone().column("mean"))
        .containsExactly(new double[] {0, 10}, within(1.0));
    Path rows = work.write("rows.csv", "x,w", "1,1");
    assertThat(
            Console.run("predict", work.run(), rows, "--forest=slope").assertDone().column("mean"))
        .containsExactly(new double[] {4}, within(0.5));
    Console.run("predict", work.run(), rows).assertRefused("'dose'");
    assertThat(Console.run("summary", work.run()).assertDone().out()).contains("forest slope");
    Console.run("report", work.run()).assertDone();
    assertThat(Files.readString(work.run().resolve("report.html")))
        .contains("What changes the effect of dose?", "slope/multiplier");
    JsonNode draw =
        new ObjectMapper()
            .readTree(Console.run("export", work.run()).assertDone().out())
            .at("/draws/0");
    assertThat(draw.has("trees")).isFalse();
    assertThat(draw.at("/forests/slope/trees")).hasSize(3);
    assertThat(draw.at("/forests/main/centre").asDouble()).isCloseTo(5, within(1.0));
  }

  @Test
  void aForestThatIsBadlyWrittenIsRefused() {
    work.fit(work.train(), "--forest=slope").assertRefused("NAME:setting=value");
    work.fit(work.train(), "--forest=slope:tres=3").assertRefused("the nearest is 'trees'");
    work.fit(work.train(), "--forest=slope:chains=3")
        .assertRefused("--chains belongs to the whole model");
    work.fit(work.train(), "--forest=a b:trees=3").assertRefused("cannot name a forest");
  }

  @Test
  void theKitTakesAnEffortAndATable() {
    Path table = work.train("age", Workspace::x);
    assertThat(
            Console.run(
                    "verify",
                    "--variable-prior=weights:columns=age:3",
                    "--data",
                    table,
                    "--response=y",
                    "--effort=0.2")
                .assertDone()
                .out())
        .contains("2,000 trials");
    Console.run("verify", "--move=rotate", "--effort=0").assertRefused("--effort must be");
  }
}
