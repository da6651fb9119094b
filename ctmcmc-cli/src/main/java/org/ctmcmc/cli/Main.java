package org.ctmcmc.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.cli.bridge.Bridge;
import org.ctmcmc.cli.catalogue.ListCommand;
import org.ctmcmc.cli.catalogue.VerifyCommand;
import org.ctmcmc.cli.fit.CrossValidateCommand;
import org.ctmcmc.cli.fit.FitCommand;
import org.ctmcmc.cli.fit.ResumeCommand;
import org.ctmcmc.cli.inspect.ExportCommand;
import org.ctmcmc.cli.inspect.FindingsCommand;
import org.ctmcmc.cli.inspect.ReportCommand;
import org.ctmcmc.cli.inspect.SummaryCommand;
import org.ctmcmc.cli.options.VectorModule;
import org.ctmcmc.cli.predict.EffectCommand;
import org.ctmcmc.cli.predict.ExplainCommand;
import org.ctmcmc.cli.predict.LooCommand;
import org.ctmcmc.cli.predict.PredictCommand;
import org.ctmcmc.cli.predict.ScoreCommand;
import org.ctmcmc.cli.predict.ThinCommand;
import org.ctmcmc.cli.terminal.Failures;
import org.ctmcmc.cli.terminal.StandardOutput;
import org.ctmcmc.engine.Ctmcmc;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.HelpCommand;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.RunLast;
import picocli.CommandLine.ScopeType;

/** The program {@code ctmcmc}. */
@Command(
    name = "ctmcmc",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100)
public final class Main {
  private static final List<Class<?>> COMMANDS =
      List.of(
          FitCommand.class,
          PredictCommand.class,
          SummaryCommand.class,
          ReportCommand.class,
          FindingsCommand.class,
          ExplainCommand.class,
          EffectCommand.class,
          ScoreCommand.class,
          LooCommand.class,
          CrossValidateCommand.class,
          ResumeCommand.class,
          ThinCommand.class,
          ExportCommand.class,
          ListCommand.class,
          VerifyCommand.class,
          HelpCommand.class);

  /** The packages' names for some commands, which help does not list. */
  private static final Map<String, String> ALIASES =
      Map.of("evaluate", "score", "effects", "effect");

  private Main() {}

  /** Runs one command, and exits with 0 when done, 2 for bad usage or input, and 1 otherwise. */
  public static void main(String[] args) {
    // Generating classes takes Guice longer than the few reflective calls that they would save.
    System.setProperty("guice_bytecode_gen_option", "DISABLED");
    new Thread(VectorModule::load).start();
    if (args.length == 2 && args[0].equals("bridge") && args[1].matches("\\d{1,6}")) {
      Bridge.serve(Duration.ofSeconds(Long.parseLong(args[1])));
    }
    System.setOut(new PrintStream(new StandardOutput(), true, UTF_8));
    System.exit(run(args));
  }

  /** Runs one command on the standard streams, and gives its exit code. */
  static int run(String... given) {
    String[] args = given.clone();
    int named = args.length > 1 && args[0].equals("help") ? 1 : 0;
    if (args.length > 0) {
      args[named] = ALIASES.getOrDefault(args[named], args[named]);
    }
    PrintWriter out =
        new PrintWriter(new BufferedWriter(new OutputStreamWriter(System.out, UTF_8)));
    PrintWriter err = new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true);
    CommandLine program =
        withCommands(args)
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExecutionStrategy(parsed -> execute(parsed, err))
            .setParameterExceptionHandler((e, unused) -> Failures.report(e, err))
            .setExecutionExceptionHandler((e, command, parsed) -> Failures.report(e, err));
    program
        .getCommandSpec()
        .usageMessage()
        .description("Bayesian regression trees and their sums, by continuous-time MCMC.")
        .footer(
            "",
            "  ctmcmc fit houses.csv --response price --out run",
            "  ctmcmc predict run new-houses.csv");
    try {
      requireLegible(args);
      int code = program.execute(args.length == 0 ? new String[] {"--help"} : args);
      out.flush();
      return code;
    } catch (BadInputException | OutOfMemoryError | StandardOutput.Failure e) {
      return Failures.report(e, err);
    }
  }

  /** An argument that Java has garbled would name another file, column, level or missing value. */
  private static void requireLegible(String... args) {
    boolean unicode = System.getProperty("sun.jnu.encoding", "UTF-8").equals("UTF-8");
    for (String argument : args) {
      if (!unicode && argument.indexOf('\uFFFD') >= 0) {
        throw new BadInputException(
            "the argument %s cannot be read as text; run Java in a UTF-8 locale that is installed, as with LC_ALL=C.UTF-8"
                .formatted(argument));
      }
    }
  }

  /** Picocli takes long to read a command's options, so it gets only the one named, if one is. */
  static CommandLine withCommands(String... args) {
    List<Class<?>> named =
        COMMANDS.stream()
            .filter(command -> command != HelpCommand.class && args.length > 0)
            .filter(command -> command.getAnnotation(Command.class).name().equals(args[0]))
            .toList();
    CommandLine program = new CommandLine(new Main());
    for (Class<?> command : named.isEmpty() ? COMMANDS : named) {
      program.addSubcommand(new CommandLine(command));
    }
    return program;
  }

  /** Picocli prints help outside the reach of its exception handlers. */
  private static int execute(ParseResult parsed, PrintWriter err) {
    try {
      return new RunLast().execute(parsed);
    } catch (StandardOutput.Failure e) {
      return Failures.report(e, err);
    }
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"ctmcmc " + Ctmcmc.version()};
    }
  }
}
