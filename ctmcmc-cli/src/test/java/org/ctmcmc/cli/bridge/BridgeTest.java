package org.ctmcmc.cli.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.io.MoreFiles;
import com.google.common.reflect.Reflection;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.ColumnType;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.run.StoredRun;
import org.ctmcmc.cli.Main;
import org.ctmcmc.cli.terminal.JsonOutput;
import org.ctmcmc.engine.Ctmcmc;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.io.RunFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BridgeTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int ROWS = 60;
  private static final String BRIEF =
      "'seed': 1, 'trees': 5, 'chains': 2, 'warmup': 20, 'thin': 1, 'draws': 25.0";
  private static final Column X =
      Column.numeric("a, b;", new SplittableRandom(1).doubles(ROWS).toArray());
  private static final Column Y =
      Column.numeric("y", Arrays.stream(X.values()).map(Math::exp).toArray());

  @TempDir Path folder;
  private Session session = new Session(new LoadedRuns());

  private static Column levels(String name, String... levels) {
    double[] codes = IntStream.range(0, ROWS).mapToDouble(row -> row % 3).toArray();
    return Column.of(name, ColumnType.CATEGORICAL, codes, List.of(levels));
  }

  private ObjectNode request(String keys, Column... table) throws IOException {
    ObjectNode json = (ObjectNode) JSON.readTree("{" + keys.replace('\'', '"') + "}");
    json.put("folder", folder.toString());
    if (table.length > 0) {
      ByteBuffer cells =
          ByteBuffer.allocate(Double.BYTES * ROWS * table.length).order(ByteOrder.LITTLE_ENDIAN);
      ObjectNode described =
          json.putObject("table").put("name", "X").put("first_row", 0).put("rows", ROWS);
      for (Column column : table) {
        Arrays.stream(column.values()).forEach(cells::putDouble);
        described
            .withArray("columns")
            .addObject()
            .put("name", column.name())
            .put("type", JsonOutput.word(column.type()))
            .set("levels", JSON.valueToTree(column.levels()));
      }
      Files.write(folder.resolve("table.bin"), cells.array());
    }
    return json;
  }

  private JsonNode ask(JsonNode request) throws IOException {
    return JSON.valueToTree(Answering.answer(new Request(request, text -> {}, session)));
  }

  private JsonNode ask(String keys, Column... table) throws IOException {
    return ask(request(keys, table));
  }

  private static String fit(String settings) {
    return "'command': 'fit', 'response': 'y', 'settings': {" + BRIEF + ", " + settings + "}";
  }

  private Map<String, double[]> cells(JsonNode table) throws IOException {
    DoubleBuffer all =
        ByteBuffer.wrap(Files.readAllBytes(folder.resolve(table.get("file").asText())))
            .order(ByteOrder.LITTLE_ENDIAN)
            .asDoubleBuffer();
    int width = table.get("columns").size();
    Map<String, double[]> columns = new LinkedHashMap<>();
    for (JsonNode column : table.get("columns")) {
      int at = columns.size();
      columns.put(
          column.get("name").asText(),
          IntStream.range(0, table.get("rows").asInt())
              .mapToDouble(row -> all.get(row * width + at))
              .toArray());
    }
    return columns;
  }

  @Test
  void theNumbersAreTheLibrarysToTheLastBit() throws IOException {
    Column town = levels("town", "NA", "01", "", "unused");
    ask(fit("'monotone': {'a, b;': 'up'}, 'cuts': null"), X, town, Y);
    Table table =
        Table.of(
            X,
            Column.categorical(
                "town",
                IntStream.range(0, ROWS)
                    .mapToObj(row -> town.levels().get(row % 3))
                    .toArray(String[]::new)),
            Y);
    Posterior direct =
        Ctmcmc.builder()
            .seed(1)
            .trees(5)
            .chains(2)
            .warmup(20)
            .draws(25)
            .set(Settings.THIN, 1)
            .set(Settings.MONOTONE, "a\\, b\\;:up")
            .build()
            .fit(table, "y");

    assertThat(
            cells(
                ask("'command': 'predict', 'level': 0.8, 'quantiles': 0.1", town, X)
                    .get("predictions")))
        .usingRecursiveComparison()
        .isEqualTo(direct.predict(table, 0.8, List.of(0.1)).columns());
    List<Double> sigmas = new ArrayList<>();
    List<Double> last = new ArrayList<>();
    direct.forEachDraw(
        table,
        (draw, f) -> {
          sigmas.add(draw.value("sigma"));
          last.add(f[ROWS - 1]);
        });
    assertThat(
            Arrays.stream(
                cells(ask("'command': 'draws', 'of': 'parameters'").get("draws")).get("sigma")))
        .isEqualTo(sigmas);
    assertThat(
            Arrays.stream(cells(ask("'command': 'draws', 'of': 'mean'").get("draws")).get("f[60]")))
        .isEqualTo(last);
    assertThat(ask("'command': 'loo'").get("elpd_loo").asDouble())
        .isEqualTo(direct.leaveOneOut().elpd().value());
    assertThat(cells(ask("'command': 'summary'").get("checks")).get("rhat")[0])
        .isEqualTo(direct.verdict().checks().get(0).rhat());
    assertThat(ask("'command': 'resume', 'draws': 5").get("draws").asInt()).isEqualTo(30);
  }

  @Test
  void anyTextCanBeAnOrderedClass() throws IOException {
    String[] classes = {" <5, x=1", "a\\u0041\\", "\t"};
    ObjectNode request = request(fit("'family': null"), X, levels("y", classes));
    request.withObject("settings").set("levels", JSON.valueToTree(classes));
    assertThat(ask(request).get("family").asText()).isEqualTo("ordinal");

    assertThat(ask("'command': 'describe'").get("classes").valueStream().map(JsonNode::asText))
        .containsExactly(classes);
    assertThat(cells(ask("'command': 'predict'").get("predictions")))
        .containsKeys("class", "p[ <5, x=1]", "p[a\\u0041\\]", "p[\t]");
    assertThat(
            cells(ask("'command': 'dependence', 'variable': 'a, b;'").get("dependence"))
                .get("class"))
        .contains(0, 1, 2);
  }

  @Test
  void aColumnOfTheFamilyImpliesIt() throws IOException {
    Column counts = Column.numeric("y", Arrays.stream(Y.values()).map(Math::floor).toArray());
    Column years = Column.numeric("years", Y.values());
    ask(
        fit("'exposure': 'years', 'forests': {'b': {'trees': 2, 'splits_on': ['a, b;']}}"),
        X,
        years,
        counts);
    assertThat(RunFolder.open(folder.resolve("run")).info().settings().toMap())
        .containsEntry("family", "poisson:exposure=years")
        .containsEntry("b/trees", "2");
  }

  private double[] draws(String keys, String column) throws IOException {
    return cells(ask("'command': 'draws', 'of': 'mean'" + keys).get("draws")).get(column);
  }

  @Test
  void theLinkOfACountIsTheLogOfItsRate() throws IOException {
    Column counts = Column.numeric("y", Arrays.stream(Y.values()).map(Math::floor).toArray());
    ask(
        fit("'exposure': 'years', 'offset': 'shift', 'group': 'town'"),
        X,
        Column.numeric("years", Y.values()),
        Column.numeric("shift", X.values()),
        levels("town", "a", "b", "c"),
        counts);
    assertThat(draws(", 'link': true", "f[7]"))
        .containsExactly(Arrays.stream(draws("", "f[7]")).map(Math::log).toArray(), within(1e-12));
  }

  @Test
  void theLinksOfTwoClassesDifferByTheirLogOdds() throws IOException {
    ask(fit("'family': 'multinomial'"), X, levels("y", "a", "b", "c"));
    double odds = draws("", "p[7,a]")[0] / draws("", "p[7,c]")[0];
    assertThat(
            draws(", 'link': true, 'class': 'a'", "f[7]")[0]
                - draws(", 'link': true, 'class': 'c'", "f[7]")[0])
        .isCloseTo(Math.log(odds), within(1e-12));
    assertThatThrownBy(() -> draws(", 'link': true", "f[7]")).hasMessageContaining("each class");
  }

  @Test
  void refusalsAreInThePackagesWords() {
    assertThatThrownBy(() -> ask(fit("'min_leafs': 2"), X, Y))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("'min_leaf'");
    Column weights =
        Column.numeric("w", IntStream.range(0, ROWS).mapToDouble(row -> row - 1).toArray());
    assertThatThrownBy(() -> ask(fit("'weights': 'w'"), X, weights, Y))
        .hasMessageContaining("X, row 0, column 'w'");
    assertThat(
            new Vocabulary(JSON.valueToTree(Map.of("weights", "sample_weight")))
                .worded(
                    Message.of(
                        "`weights`, `min-leaf=%d`, `family=student-t`, `timeLimit`, %s",
                        2, "`min-leaf`")))
        .isEqualTo(
            "`sample_weight`, `min_leaf=2`, `family=\"student-t\"`, `time_limit`, `min-leaf`");
  }

  @Test
  void runsStayLoadedWhileThereIsRoom() throws IOException {
    String withheld = "'command': 'predict', 'withheld': ['chain-1.draws']";
    ask(fit("'cuts': null"), X, Y);
    double[] expected = cells(ask(withheld).get("predictions")).get("mean");
    SentRun first = SentRun.of(folder.resolve("run"), List.of());

    session = new Session(new LoadedRuns(first.bytes()));
    assertThat(cells(ask("'command': 'predict'").get("predictions")).get("mean"))
        .isEqualTo(expected);
    assertThatThrownBy(() -> ask(withheld)).isInstanceOf(SentRun.Wanted.class);

    // Room for one run, and not for two.
    session = new Session(new LoadedRuns(12 * first.bytes()));
    ask("'command': 'predict'");
    assertThat(cells(ask(withheld).get("predictions")).get("mean")).isEqualTo(expected);
    ask("'command': 'thin', 'draws': 48");
    assertThatThrownBy(() -> ask(withheld)).isInstanceOf(SentRun.Wanted.class);
  }

  @Test
  void theLatestRunsAreRehearsedOnceThoughARequestInterrupts() throws IOException {
    LoadedRuns runs = new LoadedRuns();
    session = new Session(runs);
    ask(fit("'cuts': null"), X, Y);
    for (int draws : new int[] {42, 44, 46, 48}) {
      ask("'command': 'thin', 'draws': " + draws);
      MoreFiles.deleteRecursively(folder.resolve("small"));
    }
    AtomicInteger rows = new AtomicInteger();
    session.rehearse(() -> rows.incrementAndGet() > 1);
    assertThat(runs.unrehearsed())
        .extracting(kept -> kept.view().draws())
        .containsExactlyInAnyOrder(50L, 44L, 46L, 48L);

    session.rehearse(() -> false);
    ask("'command': 'predict'");
    assertThat(runs.unrehearsed()).isEmpty();
  }

  @Test
  void aRehearsedRunPredictsARowWithoutGoingThroughItsDraws() throws IOException {
    ask(fit("'cuts': null"), X, Y);
    StoredRun stored = RunFolder.open(folder.resolve("run"));
    List<String> calls = new CopyOnWriteArrayList<>();
    StoredRun watched =
        Reflection.newProxy(
            StoredRun.class,
            (proxy, method, arguments) -> {
              calls.add(method.getName());
              return method.getName().equals("equals")
                  ? proxy == arguments[0]
                  : method.invoke(stored, arguments);
            });
    KeptPosterior kept = new KeptPosterior(Ctmcmc.builder().build().open(watched));
    kept.rehearse();
    kept.rehearse();
    assertThat(calls).contains("replay");

    calls.clear();
    kept.view().predictMeans(stored.training().select(7));
    assertThat(calls).doesNotContain("replay");
  }

  @Test
  void theProcessServesUntilItsCallerDiesAndThenLeavesNothing() throws Exception {
    Process process =
        new ProcessBuilder(
                ProcessHandle.current().info().command().orElseThrow(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "bridge",
                "600")
            .redirectErrorStream(true)
            .start();
    try (BufferedReader events = process.inputReader(UTF_8)) {
      assertThat(exchange(process, events, request(fit("'seed': 'é'"), X, Y), "refused"))
          .last()
          .asString()
          .contains("`seed` must be", "\\u00E9");
      assertThat(exchange(process, events, request(fit("'draws': 5"), X, Y), "answer"))
          .first()
          .isEqualTo("{\"started\":true}");
      assertThat(exchange(process, events, request("'command': 'predict'"), "answer"))
          .anyMatch(line -> line.startsWith("{\"once\":"))
          .anyMatch(
              line ->
                  line.startsWith("{\"unconverged\":") && line.contains("resume(time_limit=600)"));
      exchange(
          process,
          events,
          request("'command': 'resume', 'draws': 10000000, 'progress': 'bar'"),
          "progress");
      process.getOutputStream().close();
      assertThat(process.waitFor(1, TimeUnit.MINUTES)).isTrue();
      assertThat(folder).doesNotExist();
    } finally {
      process.destroyForcibly();
    }
  }

  private static List<String> exchange(
      Process process, BufferedReader events, JsonNode request, String until) throws IOException {
    process.getOutputStream().write((request + "\n").getBytes(UTF_8));
    process.getOutputStream().flush();
    List<String> lines = new ArrayList<>();
    String kind;
    do {
      lines.add(events.readLine());
      kind = JSON.readTree(lines.get(lines.size() - 1)).fieldNames().next();
    } while (!List.of(until, "answer", "refused", "failed").contains(kind));
    assertThat(kind).as("%s", lines).isEqualTo(until);
    return lines;
  }
}
