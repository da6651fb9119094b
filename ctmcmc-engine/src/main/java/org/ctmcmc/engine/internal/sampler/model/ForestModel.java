package org.ctmcmc.engine.internal.sampler.model;

import java.util.Map;
import org.ctmcmc.api.model.LeafPrior;
import org.ctmcmc.api.model.TreePrior;
import org.ctmcmc.api.model.VariablePrior;
import org.ctmcmc.api.move.MoveGenerator;

/**
 * One forest of a {@link Model}.
 *
 * @param trees the number of trees
 * @param treePrior the prior on shapes
 * @param variablePrior the prior on rules' variables
 * @param leafPrior the prior on leaf values
 * @param moves every move to use beside birth and death, by name
 */
public record ForestModel(
    int trees,
    TreePrior treePrior,
    VariablePrior variablePrior,
    LeafPrior leafPrior,
    Map<String, MoveGenerator> moves) {}
