package org.ctmcmc.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Keeps the guides from drifting away from the code. */
class GuidesTest {
  private static final Path GUIDES = Path.of("..", "docs", "guide", "extend");

  static List<Path> pages() throws IOException {
    try (Stream<Path> guides = Files.list(GUIDES)) {
      return guides.sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everySnippetIsInAFileThatThePageLinksTo(Path page) throws IOException {
    String text = Files.readString(page);
    StringBuilder code = new StringBuilder();
    for (String link : find("\\]\\(([^)#]+)", text)) {
      Path target = page.resolveSibling(link);
      assertThat(target).exists();
      if (link.endsWith(".java")) {
        code.append(Files.readString(target));
      }
    }
    assertThat(find("(?s)```java\n(.*?)```", text))
        .isNotEmpty()
        .allSatisfy(snippet -> assertThat(code).containsIgnoringWhitespaces(snippet));
  }

  private static List<String> find(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().map(match -> match.group(1)).toList();
  }
}
