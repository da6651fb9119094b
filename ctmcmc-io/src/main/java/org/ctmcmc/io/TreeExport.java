package org.ctmcmc.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteConstraints;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.ColumnType;
import org.ctmcmc.api.data.Positions;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.internal.Arms;
import org.ctmcmc.api.internal.ForestText;
import org.ctmcmc.api.internal.TrimmedRun;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.RunInfo;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.run.StoredRun;
import org.ctmcmc.api.term.Term;
import org.ctmcmc.api.tree.Forest;
import org.ctmcmc.api.tree.Regressor;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.api.tree.Tree;
import org.ctmcmc.io.internal.run.Json;
import org.ctmcmc.io.internal.table.Dates;

/**
 * Writes a run's trees as JSON, in the data's own names and units, so that another program can
 * predict from that alone. docs/reference/run-format.md gives the layout.
 */
public final class TreeExport {
  private final JsonGenerator json;
  private final List<Predictor> predictors;

  private TreeExport(JsonGenerator json, List<Predictor> predictors) {
    this.json = json;
    this.predictors = predictors;
  }

  /**
   * Streams the draws, one to a line, to a writer that the caller closes.
   *
   * @param every 1 for all draws, or n for each chain's first and every n-th after it
   */
  public static void write(StoredRun run, int every, Writer out) throws IOException {
    if (every < 1) {
      throw new BadInputException(Message.of("`every` must be 1 or more, not %d", every));
    }
    JsonFactory factory =
        JsonFactory.builder()
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT)
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .streamWriteConstraints(
                StreamWriteConstraints.builder().maxNestingDepth(Integer.MAX_VALUE).build())
            .build();
    try (JsonGenerator json = factory.createGenerator(out)) {
      new TreeExport(json, run.info().schema().predictors()).write(TrimmedRun.of(run), every);
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private void write(StoredRun run, int every) throws IOException {
    json.writeStartObject();
    json.writeStringField("format", "ctmcmc-trees");
    json.writeNumberField("format_version", run.info().isStepwise() ? 1 : 2);
    Json.putFit(json, run.info().with(run.info().settings().without(Settings.PROPENSITY_TREES)));
    writeTreatment(run.info().settings());
    if (!run.info().isStepwise()) {
      writePositions();
    }
    json.writeArrayFieldStart("draws");
    for (int chain = 0; chain < run.info().settings().get(Settings.CHAINS); chain++) {
      run.replay(
          chain,
          draw -> {
            try {
              if (draw.index() % every == 0) {
                write(run.info(), draw);
              }
            } catch (IOException e) {
              throw new UncheckedIOException(e.getMessage(), e);
            }
          });
    }
    json.writeEndArray();
    json.writeEndObject();
    json.writeRaw('\n');
  }

  private void writePositions() throws IOException {
    json.writeObjectFieldStart("positions");
    for (Predictor predictor : predictors) {
      if (predictor.cuts().size() > 1) {
        Positions positions = new Positions(predictor);
        json.writeObjectFieldStart(predictor.name());
        write("x", IntStream.of(positions.knots()).mapToDouble(predictor.cuts()::get).toArray());
        write("u", IntStream.of(positions.knots()).mapToDouble(positions::ofCut).toArray());
        json.writeEndObject();
      }
    }
    json.writeEndObject();
  }

  private void writeTreatment(Settings settings) throws IOException {
    Optional<Arms> arms = Arms.of(settings);
    if (arms.isPresent()) {
      json.writeObjectFieldStart("treatment");
      json.writeStringField("column", settings.get(Settings.TREATMENT));
      json.writeStringField("untreated", arms.get().untreated());
      json.writeStringField("treated", arms.get().treated());
      json.writeNumberField("share", arms.get().share());
      Optional<String> propensity = settings.find(Settings.PROPENSITY_TREES);
      if (propensity.isPresent()) {
        json.writeObjectFieldStart("propensity");
        write(ForestText.read(propensity.get()));
        json.writeEndObject();
      }
      json.writeEndObject();
    }
  }

  private void write(RunInfo info, Draw draw) throws IOException {
    json.writeStartObject();
    json.writeRaw('\n');
    json.writeNumberField("chain", draw.chain() + 1);
    json.writeNumberField("iteration", draw.index() + 1);
    json.writeNumberField("log_weight", draw.logWeight());
    Json.put(json, "values", draw.values());
    Map<String, Term.State> terms = new LinkedHashMap<>(info.terms(draw));
    Optional<Term.State> first = info.settings().find(Settings.GROUP).map(terms::remove);
    if (first.isPresent()) {
      write("groups", first.get().numbers());
    }
    if (!terms.isEmpty()) {
      json.writeObjectFieldStart("terms");
      for (Map.Entry<String, Term.State> term : terms.entrySet()) {
        json.writeObjectFieldStart(term.getKey());
        write("numbers", term.getValue().numbers());
        write(term.getValue().trees());
        json.writeEndObject();
      }
      json.writeEndObject();
    }
    List<Forest> forests = info.forests(draw);
    if (forests.size() == 1) {
      write(forests.get(0));
    } else {
      json.writeObjectFieldStart("forests");
      List<String> names = info.settings().forests();
      for (int forest = 0; forest < names.size(); forest++) {
        json.writeObjectFieldStart(names.get(forest));
        write(forests.get(forest));
        json.writeEndObject();
      }
      json.writeEndObject();
    }
    json.writeEndObject();
  }

  private void write(String name, double[] numbers) throws IOException {
    json.writeFieldName(name);
    json.writeArray(numbers, 0, numbers.length);
  }

  private void write(Forest forest) throws IOException {
    json.writeNumberField("centre", forest.centre());
    if (!forest.regressors().isEmpty()) {
      json.writeArrayFieldStart("regressors");
      for (Regressor each : forest.regressors()) {
        json.writeStartObject();
        json.writeStringField("column", predictors.get(each.variable()).name());
        json.writeNumberField("mean", each.mean());
        json.writeNumberField("sd", each.sd());
        json.writeEndObject();
      }
      json.writeEndArray();
    }
    json.writeArrayFieldStart("trees");
    for (int tree = 0; tree < forest.trees().size(); tree++) {
      write(forest, tree, forest.trees().get(tree), 0);
    }
    json.writeEndArray();
  }

  private void write(Forest forest, int tree, Tree node, int firstLeaf) throws IOException {
    json.writeStartObject();
    if (node.isLeaf()) {
      json.writeNumberField("value", forest.value(tree, firstLeaf));
      if (!forest.regressors().isEmpty()) {
        write(
            "slopes",
            IntStream.range(0, forest.regressors().size())
                .mapToDouble(each -> forest.slope(tree, firstLeaf, each))
                .toArray());
      }
    } else {
      int firstRight = firstLeaf + node.left().leaves();
      write(node.rule(), forest.unseenGoesLeft(tree, firstRight));
      if (node.width() > 0) {
        json.writeNumberField("width", (double) node.width());
      }
      json.writeFieldName("left");
      write(forest, tree, node.left(), firstLeaf);
      json.writeFieldName("right");
      write(forest, tree, node.right(), firstRight);
    }
    json.writeEndObject();
  }

  private void write(SplitRule rule, boolean unseenLeft) throws IOException {
    Predictor predictor = predictors.get(rule.variable());
    json.writeStringField("column", predictor.name());
    if (rule instanceof SplitRule.Cut cut) {
      double below = predictor.cuts().get(cut.cut());
      json.writeNumberField("below", below);
      if (predictor.type() == ColumnType.DATE) {
        json.writeStringField("before", Dates.instant(below).toString());
      }
    } else if (rule instanceof SplitRule.Subset) {
      List<String> levels = predictor.levels();
      Json.put(
          json,
          "in",
          IntStream.range(0, levels.size())
              .filter(bin -> rule.goesLeft(bin, predictor))
              .mapToObj(levels::get)
              .toList());
      json.writeStringField("unseen", side(unseenLeft));
    }
    json.writeStringField(
        "missing",
        side(
            predictor.hasMissing()
                ? rule.goesLeft(predictor.missingBin(), predictor)
                : unseenLeft));
  }

  private static String side(boolean left) {
    return left ? "left" : "right";
  }
}
