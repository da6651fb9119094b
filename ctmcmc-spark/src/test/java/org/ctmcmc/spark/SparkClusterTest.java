package org.ctmcmc.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.model.TreePrior;
import org.ctmcmc.api.run.Cluster;
import org.ctmcmc.api.run.RunStore;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.Ctmcmc;
import org.ctmcmc.engine.Posterior;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SparkClusterTest {
  private static final Cluster SPARK = new SparkCluster(LocalSpark.SESSION);

  private static Table rows(String response) {
    List<String> others = new ArrayList<>(List.of("real", "time", "two", "count"));
    others.remove(response);
    Table all = LocalSpark.table(80);
    Table timed =
        all.with(
            Column.numeric(
                "from",
                DoubleStream.of(all.column("time").values()).map(time -> time / 3).toArray()));
    return (response.equals("time") ? timed : all).without(others);
  }

  private static Ctmcmc.Builder brief() {
    return Ctmcmc.builder().seed(3).trees(4).chains(2).warmup(10).draws(10).set(Settings.THIN, 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "real | weights=n offset=z variable-prior=sparse leaf-prior=hierarchical",
        "real | family=student-t monotone=x:up interaction-order=1",
        "real | family=quantile:p=0.8",
        "real | variance-trees=3 group=town",
        "real | treatment=z",
        "real | slope/multiplier=n slope/splits-on=x,town slope/trees=2",
        "real | trees=1 sampler=ct-c",
        "real | sampler=rj-c chains=6",
        "real | chains=6",
        "two | family=probit",
        "two | family=logit weights=n",
        "count | family=poisson:exposure=n",
        "count | family=negative-binomial",
        "count | family=binomial:trials=n",
        "count | family=multinomial",
        "count | family=ordinal",
        "time | family=log-normal-survival:event=z",
        "time | family=mixture-survival:event=z weights=n",
        "time | family=hazard:event=n,entry=from,degree=1 censored-value=4"
      })
  void everyModelHasTheDrawsOfALocalFit(String response, String options) {
    Map<String, String> settings =
        Splitter.on(' ').withKeyValueSeparator(Splitter.on('=').limit(2)).split(options);
    Ctmcmc.Builder builder = brief().settings(Settings.of(settings));
    Posterior local = builder.build().fit(rows(response), response);
    // In two parts, so that a worker takes up each model's state.
    Ctmcmc remote = builder.draws(5).cluster(SPARK).build();
    RunStore store = Ctmcmc.memoryStore();
    remote.fit(rows(response), response, store);
    assertThat(LocalSpark.draws(remote.resume(store, 5))).isEqualTo(LocalSpark.draws(local));
  }

  @Test
  void soHasARunThatChoosesItsLength() {
    Ctmcmc.Builder builder = Ctmcmc.builder().seed(1).trees(3);
    Posterior local = builder.build().fit(rows("real"), "real");
    Posterior remote = builder.cluster(SPARK).build().fit(rows("real"), "real");
    assertThat(remote.info()).isEqualTo(local.info());
    assertThat(LocalSpark.draws(remote)).hasSize(4000).isEqualTo(LocalSpark.draws(local));
  }

  @Test
  void foldsScoreTheSame() {
    assertThat(brief().cluster(SPARK).build().crossValidate(rows("real"), "real", 3, 0.9))
        .isEqualTo(brief().build().crossValidate(rows("real"), "real", 3, 0.9));
  }

  @Test
  void aCancelledRunIsResumedWithoutSpark() {
    AtomicBoolean begun = new AtomicBoolean();
    RunStore store = Ctmcmc.memoryStore();
    Ctmcmc cancelled =
        brief()
            .draws(1500)
            .cluster(SPARK)
            .listener(draw -> begun.set(true))
            .cancelWhen(begun::get)
            .build();
    assertThatThrownBy(() -> cancelled.fit(rows("real"), "real", store))
        .isInstanceOf(CancellationException.class);
    assertThat(Stream.of(0, 1).flatMap(chain -> store.checkpoint(chain).stream()))
        .anyMatch(state -> state.draws() > 0);
    assertThat(LocalSpark.draws(brief().build().resume(store, 0)))
        .isEqualTo(LocalSpark.draws(brief().draws(1500).build().fit(rows("real"), "real")));
  }

  private static final class Failing implements TreePrior {
    @Override
    public double splitProbability(int depth) {
      if (TaskContext.get() != null) {
        throw new ArithmeticException("in a task");
      }
      return 0.3;
    }
  }

  @Test
  void aPartsFailureArrivesAsItWasThrown() {
    assertThatThrownBy(
            () -> brief().treePrior(new Failing()).cluster(SPARK).build().fit(rows("real"), "real"))
        .isInstanceOf(ArithmeticException.class)
        .hasMessage("in a task");
  }
}
