package org.ctmcmc.examples;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.examples.benchmark.Benchmark;
import org.ctmcmc.examples.data.Houses;
import org.ctmcmc.examples.data.Patients;
import org.ctmcmc.examples.embed.CausalForest;
import org.ctmcmc.examples.embed.Imputation;
import org.ctmcmc.examples.embed.RandomIntercepts;
import org.ctmcmc.examples.embed.ThompsonSampling;
import org.ctmcmc.examples.extend.Fits;
import org.ctmcmc.examples.extend.VaryingCoefficients;
import org.ctmcmc.examples.study.Study;

/** Runs an example by name, for {@code ./example NAME [ARGUMENTS]}. */
public final class Main {
  private static final List<Example> EXAMPLES =
      List.of(
          printing("move", "a new move: swap a parent's and a child's rules", Fits::move),
          printing(
              "informed-move",
              "a move that looks at the data: a locally informed birth",
              Fits::informedMove),
          printing("pair-move", "a move of two trees: exchanging subtrees", Fits::pairMove),
          printing("likelihood", "a new likelihood: gamma regression", Fits::likelihood),
          printing(
              "varying-noise",
              "a likelihood of two forests: a mean and its noise",
              Fits::varyingNoise),
          writing(
              "varying-coefficients",
              "forests with multipliers; writes a run into a folder",
              "FOLDER",
              VaryingCoefficients::run),
          printing("term", "a new term: a spline beside the trees", Fits::term),
          printing("prior", "a new prior: a limit on depth", Fits::prior),
          printing("estimator", "a new estimator: the depth of a tree", Fits::estimator),
          writing(
              "random-intercepts",
              "a mixed model around a chain; writes its report",
              "REPORT.html",
              RandomIntercepts::run),
          printing("imputation", "a missing predictor inside a Gibbs sampler", Imputation::run),
          printing("causal-forest", "treatment effects from two chains", CausalForest::run),
          printing("thompson", "Thompson sampling for a bandit", ThompsonSampling::run),
          new Example("study", "the paper's tables; --quick takes seconds", Study::main),
          new Example(
              "benchmark", "the benchmarks in docs/reference/benchmarks.md", Benchmark::main),
          simulating(
              "houses", "writes the README's and the tutorial's data into a folder", Houses::write),
          simulating(
              "patients", "writes the worked examples' data into a folder", Patients::write));

  private Main() {}

  /** Exits with 2 for bad usage. */
  public static void main(String[] args) throws Exception {
    try {
      run(args);
    } catch (BadInputException e) {
      System.err.println("example: " + e.getMessage());
      System.exit(2);
    }
  }

  private static void run(String... args) throws Exception {
    if (args.length == 0 || args[0].equals("--help") || args[0].equals("-h")) {
      System.out.println("Usage: ./example NAME [ARGUMENTS]");
      EXAMPLES.forEach(example -> System.out.printf("  %-22s%s%n", example.name, example.summary));
      return;
    }
    EXAMPLES.stream()
        .filter(example -> example.name.equals(args[0]))
        .findAny()
        .orElseThrow(
            () ->
                new BadInputException(
                    "there is no example '" + args[0] + "'; ./example lists them"))
        .program
        .run(Arrays.copyOfRange(args, 1, args.length));
  }

  private static Example printing(String name, String summary, Supplier<Figures> figures) {
    return new Example(
        name,
        summary,
        args -> {
          if (args.length > 0) {
            throw new BadInputException(name + " takes no arguments");
          }
          System.out.print(figures.get());
        });
  }

  /** An example that writes to the path that it is given, or else into a temporary folder. */
  private static Example writing(String name, String summary, String path, Writing figures) {
    return new Example(
        name,
        summary,
        args -> {
          if (args.length > 1 || (args.length == 1 && args[0].startsWith("-"))) {
            throw new BadInputException(
                "name one place to write to: ./example " + name + " " + path);
          }
          Path place =
              args.length == 1
                  ? Path.of(args[0])
                  : Files.createTempDirectory(name).resolve(path.toLowerCase(Locale.ROOT));
          System.out.print(figures.into(place));
          System.out.println("Wrote " + place);
        });
  }

  private interface Writing {
    Figures into(Path place) throws IOException;
  }

  private static Example simulating(String name, String summary, Generator generator) {
    return new Example(
        name,
        summary,
        args -> {
          if (args.length != 1 || args[0].startsWith("-")) {
            throw new BadInputException("name one folder: ./example " + name + " FOLDER");
          }
          try {
            generator.write(Path.of(args[0]));
          } catch (IOException e) {
            throw new BadInputException("cannot write into the folder " + args[0] + ": " + e, e);
          }
        });
  }

  private interface Generator {
    void write(Path folder) throws IOException;
  }

  private interface Program {
    void run(String[] args) throws Exception;
  }

  private record Example(String name, String summary, Program program) {}
}
