package org.ctmcmc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every command on each model, and what is refused. */
class ModelCommandsTest {
  private static final String MEAN = "mean,sd,lower,upper";
  private static final String NEW = MEAN + ",new_lower,new_upper";

  private Workspace work;

  @BeforeEach
  void open(@TempDir Path folder) {
    work = new Workspace(folder);
  }

  /** Rows with an id, missing values, levels, a count y of at most n, and y again as a class. */
  private Path table(boolean classes) {
    SplittableRandom random = new SplittableRandom(1);
    Stream<String> rows =
        IntStream.range(0, Workspace.ROWS)
            .mapToObj(
                row -> {
                  int y = Math.min(2, row / 30 + random.nextInt(2) + random.nextInt(2) * (row % 2));
                  return String.join(
                      ",",
                      "=row" + row,
                      row % 11 == 0 ? "" : String.valueOf(Workspace.x(row)),
                      List.of("Ely", "Bern", "").get(row % 3),
                      row % 2 == 1 ? "yes" : "no",
                      String.valueOf(row % 7),
                      String.valueOf(2 + row % 4),
                      classes ? List.of("-1 or less", "a", "b").get(y) : String.valueOf(y));
                });
    return work.write(
        "train.csv", Stream.concat(Stream.of("id,x,town,t,g,n,y"), rows).toArray(String[]::new));
  }

  private static JsonNode json(Object... arguments) throws IOException {
    return new ObjectMapper().readTree(Console.run(arguments).assertDone().out());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "--family=multinomial | class,p[0],p[1],p[2],sd[0],lower[0],upper[0] | log_likelihood | Calibration of 2",
        "--family=ordinal --group=g | class,p[0],p[1],p[2] | threshold[1 | Group effects",
        "--family=negative-binomial:exposure=n --monotone=x:up | "
            + NEW
            + " | dispersion | (the last bar is",
        "--family=binomial:trials=n --group=g | " + NEW + " | group_sd | (the last bar is",
        "--family=quantile:p=0.9 --weights=n | " + MEAN + " | loss | row's quantile",
        "--family=student-t --variance-trees=3 | "
            + NEW
            + ",sigma | log_likelihood | Where is the noise",
        "--treatment=t --group=g | " + NEW + " | splits[propensity] | Overlap of the arms",
        "--group=g --trees=1 --sampler=ct-c | " + NEW + " | group_sd | Group effects"
      })
  void allOfTheProductServesEachModel(String model, String columns, String drawn, String picture)
      throws IOException {
    Path train = table(false);
    List<String> options = List.of(model.split(" "));
    work.fit(train, Stream.concat(options.stream(), Stream.of("--draws=30")).toArray(String[]::new))
        .assertDone();
    String whole = work.draws();
    String predicted = Console.run("predict", work.run(), train).assertDone().out();

    work.fit(
        train,
        Stream.concat(options.stream(), Stream.of("--draws=20", "--overwrite", "--threads=1"))
            .toArray(String[]::new));
    Console.run("resume", work.run(), "--draws=10").assertDone();

    assertThat(work.draws()).isEqualTo(whole).contains(drawn);
    assertThat(Console.run("predict", work.run()).assertDone().out())
        .isEqualTo(predicted)
        .startsWith(columns)
        .hasLineCount(1 + Workspace.ROWS)
        .doesNotContain("NaN");
    double logLoss = json("score", work.run(), train, "--json").get("log_loss").asDouble();
    // A quantile's density has the height 0.09 / loss, which passes 1 where it meets tied
    // responses.
    assertThat(logLoss).isBetween(model.contains("quantile") ? -1 : 0.1, 3.0);
    assertThat(json("loo", work.run(), "--json").get("elpd_loo").asDouble())
        .isLessThan(-0.9 * Workspace.ROWS * logLoss);
    assertThat(json("findings", work.run(), "--dependence=town", "--json").get("dependence"))
        .hasSize(columns.startsWith("class") ? 3 : 1);
    assertThat(Console.run("explain", work.run(), "--intervals").assertDone().out())
        .contains("shap[town]")
        .hasLineCount(1 + Workspace.ROWS)
        .doesNotContain("NaN");
    assertThat(json("export", work.run()).get("draws")).hasSize(60);
    Console.run("report", work.run(), "--test", train).assertDone();
    assertThat(work.run().resolve("report.html")).content().contains(picture);
    JsonNode folds =
        json(
            "cross-validate",
            train,
            "--response=y",
            options,
            "--folds=2",
            "--json",
            "--seed=1",
            model.contains("--trees") ? List.of() : "--trees=5",
            "--chains=1",
            "--warmup=30",
            "--draws=20");
    assertThat(folds.at("/pooled/log_loss").asDouble()).isBetween(0.3, 10.0);
  }

  @Test
  void classesAreTheDefaultForTextAndStayText() throws IOException {
    Path train = table(true);
    assertThat(work.fit(train).assertDone().out()).contains("multinomial", "3 forests");
    Path means = work.folder().resolve("p.csv");
    Path drawn = work.folder().resolve("y.csv");

    String out =
        Console.run(
                "predict",
                work.run(),
                train,
                "--keep=id,x",
                "--quantiles=0.1",
                "--draws",
                means,
                "--new-draws",
                drawn)
            .assertDone()
            .out();

    assertThat(out)
        .startsWith("id,x,class,p[-1 or less],p[a],p[b]")
        .contains(",q[0.1][a],", "\n'=row0,,", ",'-1 or less,");
    assertThat(Console.run("predict", work.run(), train, "--keep=id,x", "--quantiles=0.1").out())
        .isEqualTo(out);
    assertThat(Files.readAllLines(means).get(0)).contains(",\"p[1,b]\",\"p[2,-1 or less]\"");
    assertThat(Files.readAllLines(drawn))
        .hasSize(201)
        .last()
        .asString()
        .matches("2,100,200,0.0(,(a|b|'-1 or less)){60}");
    Console.run("predict", work.run(), "--keep=id").assertRefused("'id'", "training file");
    Console.run("predict", work.run(), "--class=c").assertRefused("no class 'c'");
    Console.run("effect", work.run(), "--treatment=t").assertRefused("--class");
    assertThat(
            Console.run("effect", work.run(), "--treatment=t", "--class=b")
                .assertDone()
                .column("mean"))
        .hasSize(60);
    work.fit(train, "--overwrite", "--drop=id", "--family=ordinal")
        .assertRefused("-1 or less, a, b", "their order");
    work.fit(train, "--overwrite", "--drop=id", "--family=ordinal:levels=a<b")
        .assertRefused("no class '-1 or less'");
  }

  @Test
  void aClassWithOneRowIsNamed() {
    Path train = work.write("rare.csv", "x,y", "1,a\n2,b\n3,c\n".repeat(6) + "4,d");
    assertThat(work.fit(train).assertDone().err())
        .contains("warning: in 'y', the class 'd' has only one row");
  }

  @Test
  void effectsArePrintedByRowOrOnAverage() throws IOException {
    Path train = table(false);
    work.fit(train, "--treatment=t").assertDone();

    Console rows = Console.run("effect", work.run()).assertDone();

    Console.run("findings", work.run(), "--dependence=t").assertRefused("ctmcmc effect");
    Console.run("effect", work.run(), "--forest=effect").assertRefused("the whole posterior");
    assertThat(rows.out()).startsWith(MEAN + ",propensity\n");
    assertThat(rows.err()).contains("only if the predictors hold all");
    JsonNode average = json("effect", work.run(), train, "--json").get("average");
    assertThat(average.fieldNames()).toIterable().containsExactly(MEAN.split(","));
    assertThat(average.get("mean").asDouble())
        .isCloseTo(Arrays.stream(rows.column("mean")).average().orElseThrow(), within(1e-9));
    assertThat(
            Console.run("effect", work.run(), work.write("one.csv", "x,town,g,n", ",Ely,0,2"))
                .column("mean"))
        .containsExactly(new double[] {rows.column("mean")[0]}, within(1e-9));
  }

  @Test
  void aTreatmentIsReadFromNewRowsAsItWasInTraining() {
    Path train = work.train("x,t", row -> 1e7 + row + "," + (row % 2 == 0 ? "T" : "F"));
    work.fit(train, "--treatment=t", "--boolean=t").assertDone();
    assertThat(Console.run("predict", work.run(), train, "--keep=x,t").assertDone().out())
        .contains("\n10000001,false,");
  }

  @Test
  void looComparesRunsWithTheBestFirst() throws IOException {
    Path blind = work.folder().resolve("blind");
    Path train = work.train("x,noise", row -> Workspace.x(row) + "," + row % 7);
    work.fit(train, "--drop=x").assertDone();
    Files.move(work.run(), blind);
    work.fit(train).assertDone();

    JsonNode runs = json("loo", blind, work.run(), "--json").get("runs");

    assertThat(runs.get(0).get("run").asText()).isEqualTo(work.run().toString());
    assertThat(runs.get(0).fieldNames())
        .toIterable()
        .contains("elpd_loo", "se_elpd_loo", "p_loo", "high_k");
    assertThat(runs.get(1).get("elpd_diff").asDouble()).isLessThan(-50);
    work.fit(train, "--overwrite", "--sigma-prior=fixed", "--sigma-scale=0.05").assertDone();
    assertThat(Console.run("loo", work.run()).assertDone().err())
        .contains("Pareto k above 0.57", "ctmcmc cross-validate");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "--family=multinomial --group=g | --group cannot be used with the family multinomial",
        "--family=multinomial --treatment=t | --treatment cannot be used",
        "--family=multinomial --monotone=x:up | --monotone cannot be used",
        "--family=multinomial --offset=n | --offset cannot be used",
        "--family=multinomial --centre=1 | --centre cannot be used",
        "--family=multinomial --forest=more:trees=2 | the forest 'more' cannot be added",
        "--family=poisson --variance-trees=5 | --variance-trees needs the family gaussian or student-t",
        "--variance-trees=5 --sigma-scale=1 | --sigma-scale cannot be used with --variance-trees",
        "--family=binomial | binomial:trials=COLUMN",
        "--family=binomial:trials=n,link=log | must be logit or probit",
        "--family=binomial:trials=g | successes are more than the",
        "--family=quantile:p=90 | above 0 and below 1",
        "--family=ordinal:levels=0<1<1 | must all differ",
        "--propensity=x | --propensity needs --treatment",
        "--treatment=t --propensity=n | between 0 and 1",
        "--treatment=t --treated=maybe | --treated must be",
        "--treatment=g | must have two values",
        "--treatment=town | the treatment is missing",
        "--treatment=t --group=t | two roles",
        "--treatment=t --splits-on=t,x | --splits-on cannot name 't'",
        "--group=town | the group is missing",
        "--group=g --numeric=g | can have no other type"
      })
  void whatMakesNoSenseIsRefusedByName(String options, String cause) {
    Console refused = work.fit(table(false), (options + " --drop=id").split(" "));
    assertThat(refused.code()).isEqualTo(2);
    assertThat(refused.err().lines()).last().asString().contains(cause);
    assertThat(work.run()).doesNotExist();
  }

  @Test
  void aTreatmentOrGroupWithOneValueIsRefused() {
    Path train = work.train("x,t", row -> Workspace.x(row) + ",1");
    work.fit(train, "--treatment=t").assertRefused("'t' has only one value, '1'");
    work.fit(train, "--group=t").assertRefused("--group needs two groups");
  }

  @Test
  void anExportIsEnoughToPredictACausalForestWithGroups() throws IOException {
    Path train =
        work.train("x,t,g", row -> Workspace.x(row) + "," + (row % 2 | row / 45) + "," + row % 3);
    work.fit(train, "--treatment=t", "--group=g").assertDone();
    JsonNode export = json("export", work.run());
    Map<String, Double> row = new HashMap<>(Map.of("x", 0.8));

    row.put(
        "propensity",
        new NormalDistribution(null, 0, 1)
            .cumulativeProbability(value(export.at("/treatment/propensity"), row)));
    double mean = 0;
    for (JsonNode draw : export.get("draws")) {
      mean += value(draw.at("/forests/main"), row) + draw.at("/groups/2").asDouble();
      mean +=
          (1 - export.at("/treatment/share").asDouble()) * value(draw.at("/forests/effect"), row);
    }

    assertThat(work.predict("x,t,g", "0.8,1,2").column("mean")[0])
        .isCloseTo(mean / 200, within(1e-9));
  }

  private static double value(JsonNode forest, Map<String, Double> row) {
    double sum = forest.get("centre").asDouble();
    for (JsonNode tree : forest.get("trees")) {
      JsonNode node = tree;
      while (!node.has("value")) {
        node =
            node.get(
                row.get(node.get("column").asText()) < node.get("below").asDouble()
                    ? "left"
                    : "right");
      }
      sum += node.get("value").asDouble();
    }
    return sum;
  }
}
