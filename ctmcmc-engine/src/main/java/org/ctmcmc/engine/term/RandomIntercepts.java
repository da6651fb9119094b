package org.ctmcmc.engine.term;

import java.util.Map;
import java.util.Optional;
import org.ctmcmc.api.plugin.Named;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.term.Rows;
import org.ctmcmc.api.term.Term;

/**
 * An intercept for each level of a column. They are independent N(0, sd^2), and sd is half-normal
 * with the main forest's prior sd as its scale. A new group's is drawn with that sd.
 */
public final class RandomIntercepts implements Term, Named {
  private final String group;
  private final String sd;

  /** For the groups in this column. */
  public RandomIntercepts(String group) {
    this(group, "group_sd[" + group + "]");
  }

  RandomIntercepts(String group, String sd) {
    this.group = group;
    this.sd = sd;
  }

  @Override
  public Map<String, Role> columns() {
    return Map.of(group, Role.GROUP);
  }

  @Override
  public Sampler sampler(Rows training, double[] constants) {
    return design(training).sampler(constants[0]);
  }

  @Override
  public Evaluator evaluator(Rows rows, double[] constants) {
    return design(rows);
  }

  private GroupDesign design(Rows rows) {
    return new GroupDesign(rows, group, Optional.empty(), sd);
  }

  @Override
  public Optional<String> effectsBy() {
    return Optional.of(group);
  }

  @Override
  public Optional<Settings> byName() {
    return Optional.of(Settings.defaults().with(Settings.GROUP, group));
  }
}
