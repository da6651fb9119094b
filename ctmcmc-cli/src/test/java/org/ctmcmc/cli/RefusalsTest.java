package org.ctmcmc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Bad input gets exit code 2 and one line, and leaves nothing behind. */
class RefusalsTest {
  private Workspace here;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    here = new Workspace(folder);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          x,y 1,5 2,5 3,5           | -q               | 'y' is constant
          x,y 1,1 Inf,2 3,4         | -q               | column 'x'; infinite
          x,y 1,1 2,-Inf 3,4        | -q               | column 'y'; infinite
          x,w,y 1,1,1 2,-1,2 3,1,4  | --weights=w      | column 'w'; negative
          x,w,y 1,1,1 2,,2 3,1,4    | --weights=w      | column 'w'; missing
          x,w,y 1,0,1 2,0,2 3,0,4   | --weights=w      | every weight is 0
          x,w,y 1,1,1 2,1,2 3,1,4   | --weights=w --family=log-normal-survival | --weights; survival
          x,y 1,1 2,2 3,4           | --weights=y      | two roles
          x,y 1,1 2,2 3,4           | --offset=o       | no column 'o'
          x,x,y 1,1,1 2,2,2 3,3,4   | -q               | train.csv; 'x'
          x,y 1,1 2,2 3,4           | --family=probit  | column 'y'; third value
          x,y 1,1 2,2.5 3,4         | --family=poisson | column 'y'; poisson
          x,y 1,a 2,b 3,c 4,a 5,b   | --family=poisson | column 'y'; needs numbers
          x,y 1,1 2,2 3,4           | --positive=4     | --positive
          x,y                       | -q               | train.csv; no rows
          x,y 1,NA 2,NA             | -q               | no value in 'y'
          x,y 1,1 1,2 1,4           | -q               | no predictor
          x,Y 1,1 2,2 3,4           | -q               | the nearest is 'Y'
          x,y 1,1e300 2,2 3,4       | -q               | rescale
          x,y 1,1 2,2 3,4           | --min-leaf=4     | --min-leaf; 3 rows
          x,y 1,1 2,2 3,4           | --sigma-df=0.001 | --sigma-df; too small
          x,y 1,1 2,2 3,4           | --trees=0        | --trees; '0'
          x,y 1,1 2,2 3,4           | --threads=0      | --threads
          x,y 1,1 2,2 3,4           | --tress=5        | --tress; '--trees'
          x,y 1,1 2,2 3,4           | --family=normal  | 'normal'; gaussian, hazard
          x,y 1,1 2,2 3,4           | --move=swap      | 'swap'; perturb, rotate
          x,y 1,1 2,2 3,4           | --sampler=ct     | --sampler; ct-a
          x,y 1,1 2,2 3,4           | --drop=xx        | 'xx'; 'x'
          x,y 1,1 2,2 3,4           | --plugin=no.jar  | no.jar
          """)
  void fitRefuses(String lines, String option, String causes) {
    here.fit(here.write("train.csv", lines.split(" ")), option.split(" "))
        .assertRefused(causes.split("; "));
    assertThat(here.run()).doesNotExist();
  }

  @Test
  void predictRefuses() {
    Path train = here.train("x,z", i -> Workspace.x(i) + "," + i % 7);
    here.fit(train).assertDone();
    here.predict("x,y", "1,2").assertRefused("new.csv", "'z'");
    here.predict("x,z", "1,2", "Inf,2").assertRefused("column 'x'", "infinite");
    here.predict("x,z", "1,2", "one,2").assertRefused("column 'x'", "one");
    here.predict("x,z").assertRefused("no rows");
    Console.run("predict", here.run(), train, "--level=95").assertRefused("--level");
    Console.run("predict", here.run(), train, "--draws", train).assertRefused("overwrite");
    Console.run("predict", here.run(), train, "--draws", here.run().resolve("draws.csv"))
        .assertRefused("overwrite");
    Console.run("predict", here.folder().resolve("absent"), train).assertRefused("absent");
  }

  @Test
  void theDrawsOfPredictAreAFileAndNotACount() {
    Path train = here.train();
    here.fit(train).assertDone();
    Console.run("predict", here.run(), train, "--draws=100").assertRefused("a file", "not a count");
    Path file = here.run().resolve("f.csv");
    for (int again = 0; again < 2; again++) {
      Console.run("predict", here.run(), train, "--draws", file).assertDone();
      assertThat(file).content().hasLineCount(201);
    }
  }

  @Test
  void noOutputReplacesARunsOwnFile() throws IOException {
    Path train = here.train();
    here.fit(train).assertDone();
    Workspace other = new Workspace(Files.createDirectory(here.folder().resolve("other")));
    other.fit(train).assertDone();
    List<Path> own = new ArrayList<>(List.of(other.run().resolve("draws.csv")));
    try (Stream<Path> files = Files.list(here.run())) {
      files.forEach(own::add);
    }
    own.add(here.run().resolve("goal.bin"));
    if (!OS.WINDOWS.isCurrentOs()) {
      own.add(
          Files.createSymbolicLink(
              here.folder().resolve("link.html"), here.run().resolve("run.json")));
    }
    for (Path file : own) {
      Console.run("predict", here.run(), train, "--draws", file).assertRefused("own files");
      Console.run("report", here.run(), "--out", file).assertRefused("own files");
    }
    Path report = here.run().resolve("report.html");
    Console.run("report", here.run()).assertDone();
    Console.run("report", here.run(), "--out", report).assertDone();
    Console.run("predict", here.run(), train, "--draws", report).assertRefused("report");
    Console.run("predict", here.run(), train, "--draws", here.folder().resolve("draws.csv"))
        .assertDone();
  }

  @Test
  void aRunIsReplacedOnlyWhenAskedAndOnlyByAFitThatCanStart() throws IOException {
    Path train = here.train();
    here.fit(train).assertDone();
    String draws = here.draws();
    here.fit(train, "--seed=2").assertRefused("--overwrite");
    here.fit(train, "--overwrite", "--family=probit").assertRefused("third value");
    assertThat(here.draws()).isEqualTo(draws);
    here.fit(train, "--seed=2", "--overwrite").assertDone();
    assertThat(here.draws()).isNotEqualTo(draws);
  }

  @Test
  void usageErrorsPointToTheHelp() {
    Console.run("fti").assertRefused("'fit'");
    Console.run("fit", "train.csv").assertRefused("--response", "ctmcmc fit --help");
    here.fit(here.folder().resolve("absent.csv")).assertRefused("absent.csv");
  }
}
