package org.ctmcmc.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.RunStore;
import org.ctmcmc.api.tree.Forest;
import org.ctmcmc.api.tree.Tree;
import org.ctmcmc.engine.Ctmcmc;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.engine.diagnostics.Target;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
  void aPageCanGoIntoAnArchive(@TempDir Path folder) throws IOException {
    try (FileSystem zip =
        FileSystems.newFileSystem(folder.resolve("a.zip"), Map.of("create", true))) {
      report.write(zip.getPath("report.html"));
      assertThat(Files.readString(zip.getPath("report.html"))).isEqualTo(report.html());
    }
  }

  @ParameterizedTest
  @CsvSource({"5, 100, 10, `chains=20` `draws=200`", "2, 1000, 1, `chains=16` `draws=1000`"})
  void stuckChainsAreToldHowManyMoreToRun(int chains, int draws, int thin, String advised) {
    Posterior fit = Fits.of(train, "trees=1", "chains=" + chains, "draws=" + draws, "thin=" + thin);
    RunStore modes = Ctmcmc.memoryStore();
    modes.begin(fit.info(), train);
    SplittableRandom random = new SplittableRandom(1);
    fit.forEachDraw(
        draw -> {
          Forest f =
              new Forest(draw.chain(), List.of(Tree.LEAF), new double[] {random.nextDouble()});
          modes.accept(new Draw(draw.chain(), draw.index(), 0, f, draw.values()));
        });
    IntStream.range(0, chains)
        .forEach(c -> modes.checkpoint(fit.run().checkpoint(c).orElseThrow()));
    String page = Report.of(Ctmcmc.builder().build().open(modes)).html();
    assertThat(Jsoup.parse(page).expectFirst("pre").text())
        .startsWith("Next: resuming will not help")
        .endsWith(advised);
  }

  @Test
  void aSavedFitWithAnEmptyArmHasAPageThatSaysSo() {
    Table trial = train.with(Fits.numbers("z", row -> row % 2)).with(Fits.numbers("w", row -> 1));
    Posterior fit = Fits.of(trial, "treatment=z", "weights=w", "draws=10");
    RunStore saved = Ctmcmc.memoryStore();
    saved.begin(fit.info(), fit.run().training().with(Fits.numbers("w", row -> 1 - row % 2)));
    fit.forEachDraw(saved);
    IntStream.range(0, 2).forEach(c -> saved.checkpoint(fit.run().checkpoint(c).orElseThrow()));

    assertThat(Jsoup.parse(Report.of(Ctmcmc.builder().build().open(saved)).html()).text())
        .contains("the arm '1' has only rows of weight 0");
  }

  @Test
  void eachOptionKeepsTheOthersAndLeavesItsOriginAlone() {
    Report tested =
        report
            .withWording(template -> "Ask <again>")
            .withTestRows(train.select(IntStream.range(0, 7).toArray()));
    assertThat(Jsoup.parse(tested.html()).text())
        .contains("Ask <again>", "These are test rows", "for 7 rows");
    Document lax = Jsoup.parse(tested.withTarget(new Target(1, 99)).html());
    assertThat(lax.select(".verdict.good")).hasSize(1);
    assertThat(lax.text()).contains("These are test rows").doesNotContain("Ask");
    assertThat(Jsoup.parse(report.html()).text()).doesNotContain("Ask", "These are test rows");
  }
}
