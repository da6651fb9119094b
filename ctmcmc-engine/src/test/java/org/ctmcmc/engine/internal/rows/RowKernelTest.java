package org.ctmcmc.engine.internal.rows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class RowKernelTest {
  private final RowKernel plain = new PlainKernel();
  private final RowKernel tuned = RowKernel.best();

  @Example
  void theVectorKernelIsTheOneUnderTest() {
    assertThat(tuned.getClass().getSimpleName()).isEqualTo("VectorKernel");
  }

  @Property(seed = "1", tries = 100)
  void kernelsAgreeToTheBitAndWithALoopOverRows(
      @ForAll @IntRange(min = 1, max = 2100) int rows, @ForAll long seed) {
    Random random = new Random(seed);
    double[] values = random.doubles(RowSets.padded(rows), -1, 1).toArray();
    double share = random.nextDouble();
    int[] members = IntStream.range(0, rows).filter(row -> random.nextDouble() < share).toArray();
    long[] set = new long[RowSets.words(rows)];
    Arrays.stream(members).forEach(row -> RowSets.add(set, row));

    assertThat(tuned.sum(set, values, 0, set.length))
        .isEqualTo(plain.sum(set, values, 0, set.length))
        .isCloseTo(Arrays.stream(members).mapToDouble(row -> values[row]).sum(), within(1e-10));

    double[] expected = values.clone();
    Arrays.stream(members).forEach(row -> expected[row] += 0.3);
    for (RowKernel kernel : List.of(plain, tuned)) {
      double[] changed = values.clone();
      kernel.add(set, changed, 0.3, 0, set.length);
      assertThat(changed).isEqualTo(expected);
    }
  }

  @Property(seed = "1", tries = 50)
  void kernelsAddToSeveralSetsAlike(
      @ForAll @IntRange(min = 1, max = 2100) int rows, @ForAll long seed) {
    Random random = new Random(seed);
    long[][] sets = new long[RowKernel.AT_ONCE][];
    Arrays.setAll(sets, set -> random.longs(RowSets.words(rows)).toArray());
    double[] amounts = random.doubles(RowKernel.AT_ONCE, -1, 1).toArray();
    double[] expected = random.doubles(RowSets.padded(rows), -1, 1).toArray();
    double[] changed = expected.clone();
    plain.addEach(sets, expected, amounts);
    tuned.addEach(sets, changed, amounts);
    assertThat(changed).isEqualTo(expected);
  }
}
