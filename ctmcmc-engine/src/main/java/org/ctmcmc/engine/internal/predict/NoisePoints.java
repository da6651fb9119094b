package org.ctmcmc.engine.internal.predict;

import java.util.List;
import org.ctmcmc.api.model.AdditiveNoise;

/**
 * Stands in for random noise when predicting a new observation. Each draw gets a few quantiles of
 * its noise, at probabilities that a golden-ratio sequence spreads evenly over the draws. All rows
 * share them, so a row's interval depends on no other row.
 */
final class NoisePoints {
  private static final int FEWEST_POINTS = 4000;
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  private final double[] noise;
  private final double[] weights;

  NoisePoints(List<AdditiveNoise> likelihoods, double[] drawWeights) {
    int draws = drawWeights.length;
    int perDraw = (FEWEST_POINTS + draws - 1) / draws;
    noise = new double[draws * perDraw];
    weights = new double[noise.length];
    for (int draw = 0; draw < draws; draw++) {
      double position = (0.5 + draw * GOLDEN) % 1;
      for (int i = 0; i < perDraw; i++) {
        double probability = Math.max(1e-12, Math.min(1 - 1e-12, (i + position) / perDraw));
        noise[i * draws + draw] = likelihoods.get(draw).noiseQuantile(probability);
        weights[i * draws + draw] = drawWeights[draw];
      }
    }
  }

  /** The weight of each point. */
  double[] weights() {
    return weights;
  }

  /** Writes the points of a row that has this eta in each draw, and noise of this relative size. */
  void fill(double[] eta, double size, double[] points) {
    for (int start = 0; start < noise.length; start += eta.length) {
      for (int draw = 0; draw < eta.length; draw++) {
        points[start + draw] = eta[draw] + size * noise[start + draw];
      }
    }
  }
}
