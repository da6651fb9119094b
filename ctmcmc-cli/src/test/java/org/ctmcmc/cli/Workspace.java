package org.ctmcmc.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A folder in which a test writes files, fits them and predicts. */
record Workspace(Path folder) {
  static final int ROWS = 60;

  private static final List<String> QUICK =
      List.of("--seed=1", "--trees=10", "--chains=2", "--warmup=100", "--draws=100", "--thin=1");

  Path run() {
    return folder.resolve("run");
  }

  Path write(String name, String... lines) {
    try {
      return Files.writeString(folder.resolve(name), String.join("\n", lines) + "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A training file of these columns and y, which is near 0 in half the rows and then near 10. */
  Path train(String header, IntFunction<Object> cells) {
    SplittableRandom random = new SplittableRandom(1);
    List<String> rows =
        IntStream.range(0, ROWS)
            .mapToObj(i -> cells.apply(i) + "," + ((high(i) ? 10 : 0) + random.nextDouble(-1, 1)))
            .toList();
    return write("train.csv", header + ",y", String.join("\n", rows));
  }

  /** A training file with the one predictor x, from 0 to 1. */
  Path train() {
    return train("x", Workspace::x);
  }

  static boolean high(int row) {
    return row >= ROWS / 2;
  }

  static double x(int row) {
    return row / (double) ROWS;
  }

  /** The arguments of a short fit of y. An option written as --name=value overrides its default. */
  List<Object> fitting(Path file, String... options) {
    List<String> defaults =
        QUICK.stream()
            .filter(o -> List.of(options).stream().noneMatch(g -> g.startsWith(o.split("=", 2)[0])))
            .toList();
    return List.of("fit", file, "--response", "y", "--out", run(), defaults, List.of(options));
  }

  Console fit(Path file, String... options) {
    return Console.run(fitting(file, options));
  }

  Console predict(String... lines) {
    return Console.run("predict", run(), write("new.csv", lines));
  }

  String draws() throws IOException {
    return Files.readString(run().resolve("draws.csv"));
  }
}
