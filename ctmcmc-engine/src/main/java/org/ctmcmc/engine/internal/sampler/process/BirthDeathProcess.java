package org.ctmcmc.engine.internal.sampler.process;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.ctmcmc.engine.internal.sampler.edit.TreeEditor;
import org.ctmcmc.engine.internal.sampler.move.PluginMove;
import org.ctmcmc.engine.internal.sampler.move.Tallies;
import org.ctmcmc.engine.internal.sampler.tree.Node;
import org.jspecify.annotations.Nullable;

/**
 * Preston's birth-death process on one tree, as in the paper: every birth, death and rotation has
 * the rate min(1, posterior ratio), and every jump is made. The paper's alpha scales the births and
 * deaths, and 1 - alpha the rotations. A jump outdates only the rates at its node and above it.
 */
public final class BirthDeathProcess {
  private final TreeEditor editor;
  private final RateScan scan;
  private final Tallies tallies;
  private final double birthDeathShare;
  private final @Nullable PluginMove rotation;
  private final IdentityHashMap<Node, List<Jumps>> known = new IdentityHashMap<>();
  private final List<Jumps> jumps = new ArrayList<>();
  private double totalRate;

  /** A process with rotations when a move is given, which needs integrated leaf values. */
  BirthDeathProcess(
      TreeEditor editor,
      RateScan scan,
      Tallies tallies,
      double birthDeathShare,
      @Nullable PluginMove rotation) {
    this.editor = editor;
    this.scan = scan;
    this.tallies = tallies;
    this.birthDeathShare = birthDeathShare;
    this.rotation = rotation;
  }

  /**
   * Runs the process for a time that does not depend on its state, which is an ordinary MCMC step.
   */
  void runFor(double time) {
    rescan();
    double left = time;
    while ((left -= waitingTime()) > 0) {
      jump();
    }
  }

  /** The time to the next jump, whose mean is equation 4; infinite when the total rate is 0. */
  private double waitingTime() {
    return totalRate > 0 ? editor.random.nextExponential() / totalRate : Double.POSITIVE_INFINITY;
  }

  /** The sum of the rates of all jumps. */
  public double totalRate() {
    return totalRate;
  }

  /** Computes all rates afresh, as it must after anything but a jump has changed the state. */
  public void rescan() {
    known.clear();
    gather();
  }

  /** Makes one jump. The total rate must not be 0. */
  public void jump() {
    if (editor.values().areKept()) {
      algorithm1();
    } else {
      algorithm2();
    }
  }

  /**
   * A step of Algorithm 1, with leaf values in the state. Each candidate holds values for its new
   * leaves, and the jump that would undo this one holds those that it removes.
   */
  private void algorithm1() {
    Jumps.Jump jump = pickByRate();
    RateScan.Removed removed = RateScan.Removed.of(jump.at());
    make(jump);
    jump.giveValues(editor.values());
    updateRates(jump.at(), removed);
  }

  /** A step of Algorithm 2, with leaf values integrated out of the rates and then drawn afresh. */
  private void algorithm2() {
    Jumps.Jump jump = pickByRate();
    make(jump);
    editor.redrawLeaves();
    updateRates(jump.at(), null);
  }

  /** Equations 5 and 6. */
  private Jumps.Jump pickByRate() {
    double rest = editor.random.nextDouble() * totalRate;
    Jumps last = jumps.get(0);
    for (int i = 0; i < jumps.size() && rest >= 0; i++) {
      double rate = rate(jumps.get(i));
      rest -= rate;
      last = rate > 0 ? jumps.get(i) : last;
    }
    last.tally().record(true);
    return last.pick(editor.random);
  }

  private void make(Jumps.Jump jump) {
    Node at = jump.at();
    at.forEach(known::remove);
    for (Node above = at.parent(); above != null; above = above.parent()) {
      known.remove(above);
    }
    Node candidate = editor.nodes.candidate(at, jump.result());
    editor.measure(at, candidate);
    editor.commit(at, candidate);
  }

  private void updateRates(Node at, RateScan.@Nullable Removed removed) {
    known.put(at, jumpsAt(at, removed));
    gather();
  }

  private void gather() {
    jumps.clear();
    editor
        .root()
        .forEach(node -> jumps.addAll(known.computeIfAbsent(node, absent -> jumpsAt(node, null))));
    totalRate = 0;
    for (Jumps group : jumps) {
      totalRate += rate(group);
    }
  }

  private List<Jumps> jumpsAt(Node node, RateScan.@Nullable Removed removed) {
    List<Jumps> found = new ArrayList<>();
    if (node.isLeaf()) {
      found.addAll(scan.births(node, removed));
    } else if (node.isPrunable() && scan.scans(node.variable())) {
      found.add(scan.death(node, removed));
    }
    if (rotation != null && !node.isLeaf()) {
      found.add(scan.results(node, rotation));
    }
    if (!found.isEmpty()) {
      tallies.charge(found.get(0).tally());
    }
    return found;
  }

  private double rate(Jumps group) {
    return group.total()
        * (rotation != null && group.tally() == rotation.tally
            ? 1 - birthDeathShare
            : birthDeathShare);
  }
}
