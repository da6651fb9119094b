package org.ctmcmc.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ctmcmc.engine.Fixtures.quick;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.run.RunStore;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.diagnostics.Target;
import org.ctmcmc.engine.model.HierarchicalLeafPrior;
import org.ctmcmc.engine.model.PowerTreePrior;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Stepped chains that are saved, and that are gathered into a posterior. */
class SteppedRunsTest {
  private static final Table DATA = Fixtures.step(80, 4);

  private record Robust(double scale) implements Likelihood {
    @Override
    public double logDensity(Observations data, int row, double eta) {
      return -3 * Math.log1p(Math.pow((data.response(row) - eta) / scale, 2));
    }
  }

  private static Ctmcmc.Builder robust(double scale) {
    return Ctmcmc.builder().likelihood(new Robust(scale));
  }

  /** Goes on with the chain in one file, and writes what comes of it to another. */
  public static void main(String[] files) throws IOException {
    Chain chain = robust(1).build().restore(Files.readAllBytes(Path.of(files[0])));
    Files.writeString(Path.of(files[1]), goOn(chain));
  }

  private static String goOn(Chain chain) {
    advance(chain);
    return Fixtures.draws(Ctmcmc.builder().build().posterior(List.of(chain))).toString();
  }

  private static void advance(Chain chain) {
    for (int step = 0; step < 70; step++) {
      chain.step();
      if (!chain.isWarmingUp()) {
        chain.keep(Map.of("step", (double) step));
      }
    }
  }

  @Test
  void aChainGoesOnBitForBitInAnotherProcess(@TempDir Path folder) throws Exception {
    Chain chain =
        robust(1)
            .trees(6)
            .warmup(100)
            .set(Settings.MIN_LEAF, 0)
            .set(Settings.MONOTONE, "x:up")
            .forest("more", f -> f.trees(3).leafPrior(new HierarchicalLeafPrior(0.1)))
            .build()
            .start(DATA, "y", 3);
    IntStream.range(0, 2).forEach(twice -> advance(chain));
    chain.addRows(DATA.select(1, 2));
    chain.setPredictors(Column.numeric("z", new SplittableRandom(1).doubles(82).toArray()));
    chain.setOffset(new SplittableRandom(2).doubles(82).toArray());
    chain.setResponse(new SplittableRandom(3).doubles(82).toArray());
    Path saved = Files.write(folder.resolve("chain"), chain.save());
    Path result = folder.resolve("draws");

    Process other =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                SteppedRunsTest.class.getName(),
                saved.toString(),
                result.toString())
            .redirectErrorStream(true)
            .start();
    String output = new String(other.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(other.waitFor()).as(output).isZero();
    assertThat(Files.readString(result)).isEqualTo(goOn(chain));
  }

  @Test
  void aChainThatIsSavedAtEveryStepOfItsWarmUpIsNotDisturbed() {
    Ctmcmc sampler = robust(1).trees(4).warmup(100).seed(1).build();
    Ctmcmc other = robust(1).treePrior(new PowerTreePrior(0.5, 1)).build();
    Chain whole = sampler.start(DATA, "y");
    Chain chain = sampler.start(DATA, "y");
    for (int step = 0; step < 140; step++) {
      chain = other.restore(chain.save());
      assertThat(chain.step().draw()).isEqualTo(whole.step().draw());
    }
  }

  @Test
  void bytesThatAreNotThoseSavedAndPartsThatAreNotThoseGivenAreRefused() {
    Ctmcmc sampler = robust(1).trees(4).build();
    byte[] saved = sampler.start(DATA, "y").step().save();
    byte[] flipped = saved.clone();
    flipped[saved.length / 2] ^= 1;

    assertThatThrownBy(() -> sampler.restore(flipped)).hasMessageContaining("damaged");
    assertThatThrownBy(() -> sampler.restore(Arrays.copyOf(saved, 99)))
        .hasMessageContaining("cut short");
    assertThatThrownBy(() -> sampler.restore(new byte[3]))
        .hasMessageContaining("not those of a saved chain");
    assertThatThrownBy(() -> robust(2).build().restore(saved))
        .hasMessageContaining("behaves differently");
    assertThatThrownBy(() -> Ctmcmc.builder().build().restore(saved))
        .hasMessageContaining("given as an object");
  }

  private static Chain kept(Ctmcmc sampler, int number, int draws, double shift) {
    Chain chain = sampler.start(DATA, "y", number);
    SplittableRandom random = new SplittableRandom(number);
    while (chain.isWarmingUp()) {
      chain.step();
    }
    for (int draw = 0; draw < draws; draw++) {
      chain.step().step().keep(Map.of("tau", shift + random.nextGaussian()));
    }
    return chain;
  }

  @Test
  void theVerdictChecksTheCallersParameters() {
    Ctmcmc sampler = quick().trees(50).build();
    Chain first = kept(sampler, 0, 600, 0);
    RunStore store = Ctmcmc.memoryStore();
    Posterior agreeing = sampler.posterior(List.of(first, kept(sampler, 1, 600, 0)));
    Posterior apart = sampler.posterior(List.of(first, kept(sampler, 1, 600, 2)), store);

    assertThat(agreeing.verdict().checks())
        .filteredOn(check -> check.quantity().equals("tau"))
        .singleElement()
        .matches(Target.DEFAULT::isMetBy);
    assertThat(agreeing.draws()).isEqualTo(1200);
    assertThat(agreeing.predict(Fixtures.sides()).mean())
        .containsExactly(new double[] {0, 2}, within(0.4));
    assertThat(apart.verdict().toString()).contains("Not converged", "for tau");
    assertThat(apart.remedy(Target.DEFAULT).orElseThrow().toString()).contains("take more steps");
    assertThat(apart.modelChecks()).isEmpty();
    assertThatThrownBy(() -> sampler.resume(store, 10)).hasMessageContaining("only that program");
  }

  @Test
  void drawsAndChainsThatDoNotBelongTogetherAreRefused() {
    Ctmcmc sampler = quick().build();
    Chain chain = kept(sampler, 0, 5, 0);

    assertThatThrownBy(() -> sampler.start(DATA, "y").keep(Map.of()))
        .hasMessageContaining("warming up");
    for (String taken : List.of("sigma", "leaves", "log_likelihood", "splits[x]")) {
      assertThatThrownBy(() -> chain.keep(Map.of("tau", 1.0, taken, 1.0)))
          .hasMessageContaining("is taken");
    }
    assertThatThrownBy(() -> chain.keep(Map.of("tau", Double.NaN))).hasMessageContaining("finite");
    assertThatThrownBy(() -> chain.keep(Map.of())).hasMessageContaining("the first had");
    assertThatThrownBy(() -> sampler.posterior(List.of(chain, kept(sampler, 0, 5, 0))))
        .hasMessageContaining("same seed and number");
    assertThatThrownBy(() -> sampler.posterior(List.of(chain, kept(sampler, 1, 6, 0))))
        .hasMessageContaining("number of draws");
    assertThatThrownBy(
            () -> sampler.posterior(List.of(chain, kept(quick().trees(3).build(), 1, 5, 0))))
        .hasMessageContaining("settings");
    assertThatThrownBy(() -> sampler.posterior(List.of(sampler.start(DATA, "y"))))
        .hasMessageContaining("Chain.keep");
  }
}
