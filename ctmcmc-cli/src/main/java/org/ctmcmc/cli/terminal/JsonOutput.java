package org.ctmcmc.cli.terminal;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.JsonGeneratorDelegate;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.io.PrintWriter;

/** Results as JSON: names in snake case, and null for a figure that is not a finite number. */
public final class JsonOutput {
  private final ObjectMapper mapper =
      new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);

  /** Maps, lists and records keep their structure. What has none is given as its text. */
  public JsonNode tree(Object value) {
    try {
      return mapper.valueToTree(value);
    } catch (IllegalArgumentException opaque) {
      return TextNode.valueOf(value.toString());
    }
  }

  public void print(PrintWriter out, Object value) throws IOException {
    JsonGenerator finite =
        new JsonGeneratorDelegate(mapper.createGenerator(out).useDefaultPrettyPrinter()) {
          @Override
          public void writeNumber(double number) throws IOException {
            if (Double.isFinite(number)) {
              super.writeNumber(number);
            } else {
              writeNull();
            }
          }
        };
    mapper.writeValue(finite, tree(value));
    out.println();
  }
}
