package org.ctmcmc.engine.internal.predict;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class MemoTest {
  @Test
  void workCanWaitForTheSecondUseOfEachVersion() {
    Memo<Integer> memo = new Memo<>();
    AtomicInteger done = new AtomicInteger();
    assertThat(memo.fromSecondUse(1, done::incrementAndGet)).isEmpty();
    assertThat(memo.fromSecondUse(1, done::incrementAndGet)).contains(1);
    assertThat(memo.fromSecondUse(1, done::incrementAndGet)).contains(1);
    assertThat(memo.fromSecondUse(2, done::incrementAndGet)).isEmpty();
    assertThat(memo.get(2, done::incrementAndGet)).isEqualTo(2);
    assertThat(memo.get(3, done::incrementAndGet)).isEqualTo(3);
    assertThat(memo.fromSecondUse(3, done::incrementAndGet)).contains(3);
  }
}
