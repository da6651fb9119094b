package org.ctmcmc.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.engine.diagnostics.Target;

/**
 * What a posterior found and how far to trust it, as one HTML page that opens offline. Its options
 * never change: each {@code with} method returns a new report.
 *
 * <pre>{@code
 * Report.of(fit).write(Path.of("report.html"));
 * }</pre>
 */
public final class Report {
  private final Posterior posterior;
  private final Target target;
  private final Optional<Table> test;
  private final UnaryOperator<String> wording;
  private final Optional<String> title;
  private final List<String> predictors;

  private Report(
      Posterior posterior,
      Target target,
      Optional<Table> test,
      UnaryOperator<String> wording,
      Optional<String> title,
      List<String> predictors) {
    this.title = title;
    this.predictors = List.copyOf(predictors);
    this.posterior = Objects.requireNonNull(posterior);
    this.target = Objects.requireNonNull(target);
    this.test = test;
    this.wording = Objects.requireNonNull(wording);
  }

  /** The report that judges by {@link Target#DEFAULT}, and shows the fit to the training rows. */
  public static Report of(Posterior posterior) {
    return new Report(
        posterior,
        Target.DEFAULT,
        Optional.empty(),
        UnaryOperator.identity(),
        Optional.empty(),
        List.of());
  }

  /** Judges the chains by this target. */
  public Report withTarget(Target target) {
    return new Report(posterior, target, test, wording, title, predictors);
  }

  /** Shows the fit to these rows, which need the response, instead of to the training rows. */
  public Report withTestRows(Table rows) {
    return new Report(posterior, target, Optional.of(rows), wording, title, predictors);
  }

  /**
   * Puts the remedies, for the chains and for failed model checks, in a program's own terms; see
   * {@link Message}.
   */
  public Report withWording(UnaryOperator<String> wording) {
    return new Report(posterior, target, test, wording, title, predictors);
  }

  /** Heads the page with this. */
  public Report withTitle(String text) {
    return new Report(posterior, target, test, wording, Optional.of(text), predictors);
  }

  /** Plots how these predictors act, in this order, instead of the most influential. */
  public Report withPredictors(List<String> names) {
    return new Report(posterior, target, test, wording, title, names);
  }

  /** The page. Making it logs what {@link Posterior#warn} does. */
  public String html() {
    posterior.warn(target);
    return Contents.html(Subject.of(posterior, wording), target, title, test, predictors);
  }

  /** Writes the page in UTF-8, in place of any such file, which a failure leaves as it was. */
  public void write(Path file) throws IOException {
    byte[] page = html().getBytes(UTF_8);
    WholeFile.write(file, out -> out.write(page));
  }
}
