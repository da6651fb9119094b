package org.ctmcmc.engine.internal.response;

import static org.assertj.core.api.Assertions.assertThat;

import org.ctmcmc.api.model.AdditiveNoise;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.exactness.Check;
import org.ctmcmc.engine.exactness.Exactness;
import org.ctmcmc.engine.model.Gaussian;
import org.ctmcmc.engine.model.StudentT;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The likelihood of variance trees is not in the catalogue, whose parts are checked elsewhere. */
@Execution(ExecutionMode.CONCURRENT)
class HeteroskedasticTest {
  @ParameterizedTest
  @CsvSource({"false, sufficient statistics for eta 1", "true, given for eta 1"})
  void itPassesTheKit(boolean heavy, String check) {
    AdditiveNoise noise = heavy ? new StudentT(4) : new Gaussian();
    assertThat(
            Exactness.of(
                    Heteroskedastic.of(
                        noise,
                        Settings.defaults()
                            .withForest(
                                "variance", Settings.defaults().with(Settings.CENTRE, 10.0))))
                .verify()
                .checks())
        .extracting(Check::name)
        .contains(check, "augment for eta 0", "simulate", "joint distribution");
  }
}
