package org.ctmcmc.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.engine.diagnostics.Target;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  private final Table train = Fits.step(Fits.numbers("x", row -> row));
  private final Report report = Report.of(Fits.of(train, "draws=25"));

  @Test
  void oneCallWritesAPageThatSpeaksOfJava(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("report.html");
    report.write(file);
    Document page = Jsoup.parse(file);
    assertThat(page.expectFirst("h1 + .verdict.bad").text()).startsWith("Not converged");
    assertThat(page.expectFirst("pre").text()).contains("untilConverged", "resume(store, 0)");
    assertThat(page.text()).contains("training rows", "for 60 rows");
  }

  @Test
  void eachOptionKeepsTheOthersAndLeavesItsOriginAlone() {
    Report tested =
        report
            .withAdvice("Ask <again>")
            .withTestRows(train.select(IntStream.range(0, 7).toArray()));
    assertThat(Jsoup.parse(tested.html()).text())
        .contains("Ask <again>", "test rows", "for 7 rows");
    Document lax = Jsoup.parse(tested.withTarget(new Target(1, 99)).html());
    assertThat(lax.select(".verdict.good")).hasSize(1);
    assertThat(lax.text()).contains("test rows").doesNotContain("Ask");
    assertThat(Jsoup.parse(report.html()).text()).doesNotContain("Ask", "test rows");
  }
}
