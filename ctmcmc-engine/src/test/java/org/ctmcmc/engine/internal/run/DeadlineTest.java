package org.ctmcmc.engine.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

/** On a clock that the test sets. */
class DeadlineTest {
  private int seconds;
  private final Deadline deadline =
      new Deadline(Duration.ofSeconds(100), () -> Duration.ofSeconds(seconds));

  /** Makes a draw each second, and returns when it had to stop. */
  private int sample() {
    while (!deadline.isDue()) {
      seconds++;
      deadline.drawn();
    }
    return seconds;
  }

  @Test
  void aTwentiethIsLeftUntilMoreIsKnown() {
    assertThat(sample()).isEqualTo(95);
  }

  @Test
  void timeIsLeftToCloseARunOfTheLengthReached() {
    seconds = 10;
    deadline.drawn();
    seconds = 20;
    deadline.closed(10);
    // At 55 s there are 45 draws, which take a second each to close.
    assertThat(sample()).isEqualTo(55);
  }
}
