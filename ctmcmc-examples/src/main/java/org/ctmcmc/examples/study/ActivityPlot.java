package org.ctmcmc.examples.study;

import java.util.List;
import java.util.Locale;
import org.ctmcmc.api.run.SamplerKind;

/** Draws each chain's activity of x1 as a dot, by sampler and noise, in SVG. */
final class ActivityPlot {
  private static final int LEFT = 56;
  private static final int TOP = 36;
  private static final int PANEL = 230;
  private static final int GAP = 26;
  private static final int ROW = 38;
  private static final int BOTTOM = TOP + ROW * Scenario.SAMPLERS.size();
  private static final double MOST_ACTIVITY = 0.7;

  private final StringBuilder svg = new StringBuilder();

  private ActivityPlot() {}

  static String of(List<Scenario> scenarios) {
    ActivityPlot plot = new ActivityPlot();
    int width = LEFT + scenarios.size() * (PANEL + GAP);
    plot.add(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %d %d' font-family='sans-serif' font-size='13' text-anchor='middle'>",
        width, BOTTOM + 50);
    plot.add("<rect width='100%%' height='100%%' fill='white'/>");
    for (int row = 0; row < Scenario.SAMPLERS.size(); row++) {
      plot.text(LEFT / 2.0, TOP + ROW * (row + 0.6), Scenario.SAMPLERS.get(row).toString());
    }
    for (int panel = 0; panel < scenarios.size(); panel++) {
      plot.panel(scenarios.get(panel), LEFT + panel * (PANEL + GAP));
    }
    plot.text(
        width / 2.0,
        BOTTOM + 40,
        "share of rules on x1: a dot for each chain, a line for the posterior");
    return plot.svg + "</svg>\n";
  }

  private void panel(Scenario scenario, int left) {
    text(left + PANEL / 2.0, TOP - 12, "noise sd " + scenario.noiseSd);
    add(
        "<rect x='%d' y='%d' width='%d' height='%d' fill='none' stroke='#bbb'/>",
        left, TOP, PANEL, BOTTOM - TOP);
    for (double tick : new double[] {0, 0.25, 0.5}) {
      text(x(left, tick), BOTTOM + 17, String.valueOf(tick));
    }
    add(
        "<path d='M%.1f %dV%d' stroke='#D55E00'/>",
        x(left, scenario.mean(SamplerKind.AUTO, chain -> chain.activity[0])), TOP, BOTTOM);
    add("<g fill='#0072B2' fill-opacity='.45'>");
    for (int row = 0; row < Scenario.SAMPLERS.size(); row++) {
      List<ChainFigures> chains = scenario.chains(Scenario.SAMPLERS.get(row));
      for (int i = 0; i < chains.size(); i++) {
        add(
            "<circle cx='%.0f' cy='%.0f' r='2'/>",
            x(left, chains.get(i).activity[0]), TOP + ROW * (row + 0.2 + 0.6 * i / chains.size()));
      }
    }
    add("</g>");
  }

  private static double x(int left, double activity) {
    return left + 10 + (PANEL - 20) * Math.min(1, activity / MOST_ACTIVITY);
  }

  private void text(double x, double y, String text) {
    add("<text x='%.0f' y='%.0f'>%s</text>", x, y, text);
  }

  @SuppressWarnings(
      "AnnotateFormatMethod") // The annotation would be this module's only use of its library.
  private void add(String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values));
  }
}
