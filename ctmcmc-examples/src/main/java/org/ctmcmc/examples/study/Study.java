package org.ctmcmc.examples.study;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ctmcmc.api.data.BadInputException;

/** Reruns the paper's tables: {@code ./example study [--quick] [PLOT.svg]}. */
public final class Study {
  private Study() {}

  /** Prints the tables as Markdown, and draws the plot when a file is named. */
  public static void main(String[] args) throws IOException {
    List<String> files = new ArrayList<>(List.of(args));
    boolean quick = files.remove("--quick");
    if (files.size() > 1 || !files.stream().allMatch(file -> file.endsWith(".svg"))) {
      throw new BadInputException("usage: ./example study [--quick] [PLOT.svg]");
    }
    String plot = run(quick ? 10 : 100, quick ? 4000 : 20_000, System.out);
    for (String file : files) {
      Files.writeString(Path.of(file), plot);
    }
  }

  /** Prints the tables, and returns the plot. */
  static String run(int replications, int iterations, PrintStream out) {
    out.printf("Exact limits of three schedules%n%n%s%n", new PrintedSchedule().table());
    List<Scenario> scenarios = new ArrayList<>();
    for (double noiseSd : new double[] {1, 0.1, 0.01}) {
      out.printf(
          "Noise sd %s: %d replications of %d iterations%n%n", noiseSd, replications, iterations);
      Scenario scenario = new Scenario(noiseSd, replications, iterations);
      out.println(scenario.table());
      scenarios.add(scenario);
    }
    return ActivityPlot.of(scenarios);
  }
}
