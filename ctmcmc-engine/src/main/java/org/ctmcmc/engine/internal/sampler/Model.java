package org.ctmcmc.engine.internal.sampler;

import java.util.Map;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.model.LeafPrior;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.model.TreePrior;
import org.ctmcmc.api.model.VariablePrior;
import org.ctmcmc.api.move.MoveGenerator;
import org.ctmcmc.api.run.Settings;

/**
 * All that defines a posterior and its sampler, with every part prepared and at its starting
 * values.
 *
 * @param settings with at least the seed and the centre filled in
 * @param data the predictors
 * @param observations the response
 * @param offset what is added to f in each row
 * @param likelihood the likelihood
 * @param treePrior the prior on shapes
 * @param variablePrior the prior on rules' variables
 * @param leafPrior the prior on leaf values
 * @param moves every move to use beside birth and death, by name
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nothing changes the array.
public record Model(
    Settings settings,
    BinnedData data,
    Observations observations,
    double[] offset,
    Likelihood likelihood,
    TreePrior treePrior,
    VariablePrior variablePrior,
    LeafPrior leafPrior,
    Map<String, MoveGenerator> moves) {}
