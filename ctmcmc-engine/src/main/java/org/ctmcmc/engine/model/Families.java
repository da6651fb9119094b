package org.ctmcmc.engine.model;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.plugin.Options;
import org.ctmcmc.api.plugin.Plugin;
import org.ctmcmc.engine.model.internal.LevelList;
import org.ctmcmc.engine.model.internal.Require;

/** The plug-ins of the built-in families. */
final class Families {
  /** Those whose names every release has taken. */
  static final List<Plugin<?>> FIRST =
      List.of(
          family("gaussian", "Normal noise.", options -> new Gaussian()),
          family(
                  "probit",
                  "A two-valued response with probability Phi(f); trials names a column, for successes.",
                  options ->
                      given(options, "trials")
                          .<Likelihood>map(trials -> new ProbitBinomial(new Binomial(trials)))
                          .orElseGet(Probit::new))
              .withOption("trials", ""),
          family(
                  "logit",
                  "A two-valued response with log odds f; trials names a column, for successes.",
                  options ->
                      given(options, "trials").<Likelihood>map(Binomial::new).orElseGet(Logit::new))
              .withOption("trials", ""),
          family(
                  "poisson",
                  "Counts with mean exposure exp(f); exposure names a column.",
                  Families::poisson)
              .withOption("exposure", ""),
          family(
                  "student-t",
                  "Heavy-tailed noise, which resists outliers.",
                  options -> new StudentT(options.number("df")))
              .withOption("df", "4"),
          family(
                  "log-normal-survival",
                  "Log-normal times; event names a column that is 0 where a time is right-censored.",
                  options ->
                      given(options, "event")
                          .map(LogNormalSurvival::new)
                          .orElseGet(LogNormalSurvival::new))
              .withOption("event", ""));

  /** Those whose names some release left free. A plug-in may have taken one, and then keeps it. */
  static final List<Plugin<?>> LATER =
      List.of(
          family(
                  "negative-binomial",
                  "Counts that vary more than Poisson counts; exposure names a column.",
                  Families::negativeBinomial)
              .withOption("exposure", ""),
          family(
                  "binomial",
                  "Successes, by the link logit or probit; trials names the column of their trials.",
                  Families::binomial)
              .withOption("trials", "")
              .withOption("link", "logit"),
          family(
              "multinomial",
              "Classes in no order, with a forest for each.",
              options -> new Multinomial()),
          family(
                  "ordinal",
                  "Ordered classes, as in levels=low<medium<high; numbers need no levels.",
                  options ->
                      given(options, "levels")
                          .map(levels -> new Ordinal(LevelList.read(levels)))
                          .orElseGet(Ordinal::new))
              .withOption("levels", ""),
          family(
                  "quantile",
                  "The value f below which a share p of the responses lie.",
                  options -> new Quantile(options.number("p")).calibratedBy(options.settings()))
              .withOption("p", "0.5"),
          family(
                  "zero-inflated",
                  "Counts with more zeros than poisson or negative-binomial ones have; exposure names a column.",
                  Families::zeroInflated)
              .withOption("counts", "negative-binomial")
              .withOption("exposure", ""),
          family(
              "mixture",
              "Noise of any shape, such as skewed or many-humped: a mixture of normals.",
              options -> new Mixture()),
          family(
                  "mixture-survival",
                  "Times whose logarithm has noise of any shape; event names a column that is 0 where a time is right-censored.",
                  options ->
                      given(options, "event")
                          .map(MixtureSurvival::new)
                          .orElseGet(MixtureSurvival::new))
              .withOption("event", ""),
          family(
                  "hazard",
                  "Hazards that change with time and the predictors; event names the column of causes, and entry that of delayed entry.",
                  Families::hazard)
              .withOption("event", "")
              .withOption("entry", "")
              .withOption("degree", "" + Hazard.DEGREE)
              .withOption("ceiling", "" + (int) Hazard.CEILING));

  private Families() {}

  private static Plugin<Likelihood> family(
      String name, String description, Function<Options, Likelihood> factory) {
    return Plugin.of(Likelihood.class, name, description, factory);
  }

  /** An option whose default is empty, if it was given. */
  private static Optional<String> given(Options options, String name) {
    return Optional.of(options.text(name)).filter(text -> !text.isEmpty());
  }

  private static Poisson poisson(Options options) {
    return given(options, "exposure").map(Poisson::new).orElseGet(Poisson::new);
  }

  private static NegativeBinomial negativeBinomial(Options options) {
    return given(options, "exposure").map(NegativeBinomial::new).orElseGet(NegativeBinomial::new);
  }

  private static Hazard hazard(Options options) {
    double degree = options.number("degree");
    return new Hazard(
        given(options, "event"),
        given(options, "entry"),
        (int)
            Require.that(
                degree == Math.rint(degree), "the degree of hazard", "a whole number", degree),
        options.number("ceiling"));
  }

  private static Likelihood zeroInflated(Options options) {
    return switch (options.text("counts")) {
      case "poisson" -> new ZeroInflated(poisson(options));
      case "negative-binomial" -> new ZeroInflated(negativeBinomial(options));
      default ->
          throw new BadInputException(
              "the counts of zero-inflated must be poisson or negative-binomial, not '"
                  + options.text("counts")
                  + "'");
    };
  }

  private static Likelihood binomial(Options options) {
    Binomial logit =
        new Binomial(
            given(options, "trials")
                .orElseThrow(
                    () ->
                        new BadInputException(
                            "binomial needs the column of each row's trials, as in binomial:trials=COLUMN; for one trial to a row, use logit")));
    return switch (options.text("link")) {
      case "logit" -> logit;
      case "probit" -> new ProbitBinomial(logit);
      default ->
          throw new BadInputException(
              "the link of binomial must be logit or probit, not '" + options.text("link") + "'");
    };
  }
}
