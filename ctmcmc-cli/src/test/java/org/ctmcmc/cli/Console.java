package org.ctmcmc.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** What one command did, when run in this JVM. */
record Console(int code, String out, String err) {
  /** Runs the program. A list stands for its elements. */
  static Console run(Object... arguments) {
    PrintStream realOut = System.out;
    PrintStream realErr = System.err;
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    try {
      System.setOut(new PrintStream(out, true, UTF_8));
      System.setErr(new PrintStream(err, true, UTF_8));
      int code = Main.run(words(arguments).toArray(String[]::new));
      return new Console(code, out.toString(UTF_8), err.toString(UTF_8));
    } finally {
      System.setOut(realOut);
      System.setErr(realErr);
    }
  }

  static Stream<String> words(Object... arguments) {
    return Arrays.stream(arguments)
        .flatMap(a -> a instanceof List<?> list ? words(list.toArray()) : Stream.of(a.toString()));
  }

  Console assertDone() {
    assertThat(code).as(err).isZero();
    return this;
  }

  /** Asserts exit code 2, and one line that holds all these. */
  void assertRefused(String... causes) {
    assertThat(err).hasLineCount(1).startsWith("ctmcmc: ").contains(causes);
    assertThat(code).isEqualTo(2);
    assertThat(out).isEmpty();
  }

  /** A column of the CSV on standard output. */
  double[] column(String name) {
    int at = List.of(out.lines().findFirst().orElseThrow().split(",")).indexOf(name);
    return out.lines().skip(1).mapToDouble(l -> Double.parseDouble(l.split(",", -1)[at])).toArray();
  }
}
