package org.ctmcmc.engine.internal.fit;

import com.google.common.collect.Sets;
import com.google.inject.Module;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Schema;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.run.Cluster;
import org.ctmcmc.api.run.RunInfo;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.internal.cluster.Answers;
import org.ctmcmc.engine.internal.cluster.Leg;
import org.ctmcmc.engine.internal.cluster.Shipping;
import org.ctmcmc.engine.internal.plugins.Extensions;
import org.ctmcmc.engine.internal.plugins.PartResolver;
import org.ctmcmc.engine.internal.plugins.Plugins;
import org.ctmcmc.engine.internal.rows.Hardware;
import org.ctmcmc.engine.internal.sampler.model.ForestModel;
import org.ctmcmc.engine.internal.sampler.model.ForestPriors;
import org.ctmcmc.engine.internal.sampler.model.Model;
import org.ctmcmc.engine.internal.sampler.model.Problem;
import org.ctmcmc.engine.internal.spec.ForestSpec;
import org.ctmcmc.engine.internal.spec.Version;
import org.ctmcmc.engine.internal.wire.WireReader;
import org.ctmcmc.engine.internal.wire.WireWriter;
import org.jspecify.annotations.Nullable;

/**
 * A fit as a cluster's workers get it: its {@link SharedRows}, and the parts that were given as
 * objects. Plug-ins are found afresh in each worker. Its fields are arrays, which any serialiser
 * can take.
 */
final class SharedFit implements Cluster.Work {
  private static final long serialVersionUID = 1;

  private final byte[] description;
  private final char[][] bins;
  private transient @Nullable Problem problem;

  /**
   * Packs a fit.
   *
   * @param installed modules that no search of the class path would find
   * @throws BadInputException for an object that cannot be sent
   */
  SharedFit(Fit fit, PartResolver parts, List<Module> installed) {
    SharedRows rows = SharedRows.of(fit);
    bins = rows.bins();
    Map<String, Object> objects = parts.neededObjects(fit.info().settings());
    WireWriter out = new WireWriter().texts(List.of(Version.TEXT));
    out.info(fit.info()).table(rows.table()).texts(partsOf(fit.model()));
    out.texts(objects.keySet()).list(objects.entrySet(), given -> out.bytes(pack(given)));
    // One that cannot be sent may well not be needed, and a worker says so if it is.
    out.list(
        installed.stream().flatMap(module -> Shipping.tryPack(module).stream()).toList(),
        out::bytes);
    description = out.toBytes();
  }

  /** About the bytes that a worker needs, to step so many chains at once. */
  static double bytesNeeded(Schema schema, int rows, Settings settings, int chains) {
    return (double) SharedRows.bytesPerCell(ForestSpec.all(settings))
            * rows
            * schema.predictors().size()
        + Problem.bytesNeeded(schema.predictors(), rows, ForestSpec.all(settings), chains);
  }

  private static byte[] pack(Map.Entry<String, Object> given) {
    return Shipping.tryPack(given.getValue())
        .orElseThrow(
            () ->
                new BadInputException(
                    "the object %s cannot be sent to the cluster; make it and its fields Serializable, or offer it as a plug-in"
                        .formatted(given.getKey())));
  }

  /** The class of each part, by its role. A worker with other plug-ins would make other draws. */
  private static Set<String> partsOf(Model model) {
    Set<String> parts = new TreeSet<>(Set.of(PartResolver.label("family", model.likelihood())));
    model.terms().forEach(term -> parts.add(PartResolver.label(term.name(), term.term())));
    for (ForestModel forest : model.forests()) {
      ForestPriors priors = forest.priors();
      Stream.of(
              Stream.of(priors.trees(), priors.variables(), priors.leaves()),
              priors.rules().stream(),
              priors.constraint().stream())
          .flatMap(some -> some)
          .forEach(prior -> parts.add(PartResolver.label(forest.name(), prior)));
      forest.move().ifPresent(move -> parts.add(PartResolver.label(forest.name(), move)));
      forest.moves().forEach((name, move) -> parts.add(PartResolver.label(name, move)));
    }
    return parts;
  }

  /** An empty request only sets the fit up. */
  @Override
  public byte[] answer(byte[] request, BooleanSupplier abandoned) {
    return Answers.of(
        () -> {
          Problem ready = problem();
          return request.length == 0 ? request : Leg.decode(request).run(ready, abandoned);
        });
  }

  private synchronized Problem problem() {
    if (problem == null) {
      try {
        problem = Problem.of(model(), Hardware.DEFAULT);
      } catch (BadInputException refused) {
        throw new BadInputException(Message.of("on the cluster, %s", refused.message()));
      }
    }
    return problem;
  }

  private Model model() {
    WireReader in = new WireReader(description);
    String version = in.texts().get(0);
    if (!version.equals(Version.TEXT)) {
      throw new BadInputException(
          "ctmcmc has version %s, and here %s".formatted(Version.TEXT, version));
    }
    IntFunction<RunInfo> described = in.info();
    Table table = in.table();
    Set<String> expected = Set.copyOf(in.texts());
    ClassLoader loader = Extensions.contextLoader();
    Map<String, Object> objects = new HashMap<>();
    Iterator<String> labels = in.texts().iterator();
    in.list(i -> Shipping.unpack(in.bytes(), loader))
        .forEach(part -> objects.put(labels.next(), part));
    List<Module> installed = in.list(i -> (Module) Shipping.unpack(in.bytes(), loader));
    Plugins catalogue = new Plugins(Extensions.plugins(Extensions.discover(loader, installed)));
    RunInfo info = described.apply(table.rows());
    Model model =
        Fit.model(
            info,
            table,
            new SharedRows(table, bins).data(info.schema().predictors()),
            new PartResolver(catalogue, objects, true));
    Set<String> found = partsOf(model);
    if (!found.equals(expected)) {
      throw new BadInputException(
          "the model has the parts %s, and here %s; give both the same plug-ins"
              .formatted(Sets.difference(found, expected), Sets.difference(expected, found)));
    }
    return model;
  }
}
