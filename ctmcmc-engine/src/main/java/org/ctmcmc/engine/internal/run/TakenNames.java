package org.ctmcmc.engine.internal.run;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.move.MoveGenerator;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.engine.internal.sampler.model.ForestModel;
import org.ctmcmc.engine.internal.sampler.model.Model;
import org.ctmcmc.engine.internal.sampler.model.ParameterNames;
import org.ctmcmc.engine.internal.sampler.move.Tallies;
import org.ctmcmc.engine.internal.spec.ForestSpec;

/** The names that the sampler and draws.csv keep for themselves. */
public final class TakenNames {
  private TakenNames() {}

  /** Refuses a model in which a move or a parameter has a name that something else has. */
  public static void require(Model model) {
    Map<String, Double> parameters = ofColumns(model.data().predictors());
    model
        .terms()
        .forEach(
            term ->
                ParameterNames.add(
                    "term", term.name(), model.sampler(term).state().parameters(), "", parameters));
    ParameterNames.add("likelihood", model.likelihood(), "", parameters);
    for (ForestModel forest : model.forests()) {
      String prefix = ForestSpec.prefix(forest.name());
      ParameterNames.add("leaf prior", forest.priors().leaves(), prefix, parameters);
      forest
          .priors()
          .learnedTrees()
          .ifPresent(prior -> ParameterNames.add("tree prior", prior, prefix, parameters));
      ParameterNames.add("variable prior", forest.priors().variables(), prefix, parameters);
      forest.moves().forEach(TakenNames::requireFree);
    }
  }

  private static void requireFree(String name, MoveGenerator move) {
    Tallies own = new Tallies();
    if (Stream.of(own.births.name, own.deaths.name, Tallies.PARAMETERS).anyMatch(name::equals)) {
      throw new BadInputException(
          "the move %s is named '%s', as one of the sampler's own updates is; give it another name in Builder.move or Plugin.of"
              .formatted(move.getClass().getName(), name));
    }
  }

  /** A map that has an entry for each column of draws.csv which is not a parameter. */
  public static Map<String, Double> ofColumns(List<Predictor> predictors) {
    Map<String, Double> taken = new HashMap<>();
    Stream.concat(
            Stream.of(
                ".chain",
                ".iteration",
                ".draw",
                ".log_weight",
                ".start",
                Draw.LOG_LIKELIHOOD,
                "leaves"),
            predictors.stream().map(predictor -> "splits[" + predictor.name() + "]"))
        .forEach(name -> taken.put(name, Double.NaN));
    return taken;
  }
}
