package org.ctmcmc.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;

/** A page, built from the top down. Whatever text it is given stays text. */
final class Page {
  private static final String D3 = "/META-INF/resources/webjars/d3/7.9.0/";

  private final ObjectMapper json = new ObjectMapper();
  private final StringBuilder body = new StringBuilder();
  private final String title;

  /** Begins a page under this title. */
  Page(String title) {
    this.title = title;
    element("h1", title);
  }

  /** Adds a line of good news. */
  void approval(String line) {
    body.append("<p class=\"verdict good\">").append(escape(line)).append("</p>\n");
  }

  /** Adds a box of bad news. */
  void alarm(String headline, String grounds) {
    body.append("<div class=\"verdict bad\">");
    element("strong", headline);
    element("p", grounds);
    body.append("</div>\n");
  }

  /** Adds a box of bad news, with one of the library's warnings as a sentence. */
  void warning(String headline, String warning) {
    alarm(headline, Character.toUpperCase(warning.charAt(0)) + warning.substring(1) + ".");
  }

  /** Adds a heading, and what the reader should know of the part under it. */
  void section(String heading, String introduction) {
    heading(heading);
    paragraph(introduction);
  }

  /** Adds a heading. */
  void heading(String heading) {
    element("h2", heading);
  }

  /** Adds text. */
  void paragraph(String text) {
    element("p", text);
  }

  /** Adds lines that are to be typed as they are. */
  void commands(String lines) {
    element("pre", lines);
  }

  /** Adds a table, given as its headings and then its rows, if it has any. */
  void table(List<List<String>> lines) {
    if (lines.size() > 1) {
      body.append("<div class=\"wide\"><table><thead>");
      row("th", lines.get(0));
      body.append("</thead><tbody>");
      lines.subList(1, lines.size()).forEach(line -> row("td", line));
      body.append("</tbody></table></div>\n");
    }
  }

  /** Adds a list of sentences. */
  void points(List<String> sentences) {
    body.append("<ul>");
    sentences.forEach(sentence -> element("li", sentence));
    body.append("</ul>\n");
  }

  /** Adds charts, side by side where there is room. */
  void charts(List<? extends Chart> charts) {
    leads(charts.stream().map(chart -> new Chart.Lead(chart, "")).toList());
  }

  /** Adds charts likewise, with any notes under their titles. */
  void leads(List<Chart.Lead> leads) {
    body.append("<div class=\"charts\">");
    for (Chart.Lead lead : leads) {
      Chart chart = lead.chart();
      body.append(
          "<figure data-kind=\"%s\" data-chart=\"%s\"><figcaption>%s"
              .formatted(
                  chart.getClass().getSimpleName(),
                  escape(json.valueToTree(chart).toString()),
                  escape(chart.title())));
      if (!lead.note().isEmpty()) {
        element("small", lead.note());
      }
      body.append("</figcaption></figure>\n");
    }
    body.append("</div>\n");
  }

  /** The whole document. Its policy forbids it to load anything. */
  String html() {
    return """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; script-src 'unsafe-inline'; style-src 'unsafe-inline'">
        <link rel="icon" href="data:,">
        <title>%s</title>
        <style>%s</style>
        </head>
        <body>
        <main>%s<noscript><p>The charts need JavaScript.</p></noscript></main>
        <script>/* %s */
        %s</script>
        <script>%s</script>
        </body>
        </html>
        """
        .formatted(
            escape(title),
            resource("page.css"),
            body,
            resource(D3 + "LICENSE"),
            resource(D3 + "dist/d3.min.js"),
            resource("charts.js"));
  }

  private void row(String tag, List<String> cells) {
    body.append("<tr>");
    cells.forEach(cell -> element(tag, cell));
    body.append("</tr>\n");
  }

  private void element(String tag, String text) {
    body.append("<%s>%s</%1$s>".formatted(tag, escape(text)));
  }

  /** For an element's content, or an attribute in double quotes. */
  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;");
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
