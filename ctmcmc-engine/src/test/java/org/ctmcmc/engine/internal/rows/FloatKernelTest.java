package org.ctmcmc.engine.internal.rows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class FloatKernelTest {
  private final FloatKernel plain = new PlainFloatKernel();
  private final FloatKernel tuned = FloatKernel.best();

  @Example
  void theVectorKernelIsTheOneUnderTest() {
    assertThat(tuned.getClass().getSimpleName()).isEqualTo("VectorFloatKernel");
  }

  @Property(seed = "1", tries = 100)
  void kernelsAgreeToTheBitAndWithALoopOverRows(
      @ForAll @IntRange(min = 1, max = 2100) int rows, @ForAll long seed) {
    Random random = new Random(seed);
    float[] values = new float[RowSets.padded(rows)];
    float[] weights = new float[values.length];
    for (int slot = 0; slot < values.length; slot++) {
      values[slot] = (float) random.nextGaussian();
      weights[slot] = random.nextFloat();
    }
    double share = random.nextDouble();
    long[] set = new long[RowSets.words(rows)];
    float[] expected = values.clone();
    double sum = 0;
    double weighted = 0;
    double weight = 0;
    for (int row = 0; row < rows; row++) {
      if (random.nextDouble() < share) {
        RowSets.add(set, row);
        int slot = RowSets.slot(row);
        expected[slot] += 0.3f;
        sum += expected[slot];
        weighted += weights[slot] * expected[slot];
        weight += weights[slot];
      }
    }

    double plainSum = plain.sum(set, expected, 0, set.length);
    double plainWeighted = plain.addAndWeigh(set, expected.clone(), weights, 0, 0, set.length);
    double plainWeight = plain.weight();
    assertThat(new double[] {plainSum, plainWeighted, plainWeight})
        .containsExactly(new double[] {sum, weighted, weight}, within(1e-3));
    for (FloatKernel kernel : List.of(plain, tuned)) {
      float[][] changed = {values.clone(), values.clone(), values.clone()};
      kernel.add(set, changed[0], 0.3f, 0, set.length);
      assertThat(kernel.sum(set, expected, 0, set.length)).isEqualTo(plainSum);
      assertThat(kernel.addAndSum(set, changed[1], 0.3f, 0, set.length)).isEqualTo(plainSum);
      assertThat(kernel.addAndWeigh(set, changed[2], weights, 0.3f, 0, set.length))
          .isEqualTo(plainWeighted);
      assertThat(kernel.weight()).isEqualTo(plainWeight);
      assertThat(changed).isDeepEqualTo(new float[][] {expected, expected, expected});
    }
  }
}
