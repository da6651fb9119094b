package org.ctmcmc.engine.internal.sampler;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Preston's birth-death process on one tree, as in the paper: every birth, death and rotation has
 * the rate min(1, posterior ratio), and every jump is made. The paper's alpha scales the births and
 * deaths, and 1 - alpha the rotations. A jump outdates only the rates at its node and above it.
 */
final class BirthDeathProcess {
  private final Turn turn;
  private final RateScan scan;
  private final Tallies tallies;
  private final double birthDeathShare;
  private final @Nullable Move rotation;
  private final IdentityHashMap<Node, List<Jumps>> known = new IdentityHashMap<>();
  private final List<Jumps> jumps = new ArrayList<>();
  private double totalRate;

  /** A process with rotations when a move is given, which needs integrated leaf values. */
  BirthDeathProcess(
      Turn turn, RateScan scan, Tallies tallies, double birthDeathShare, @Nullable Move rotation) {
    this.turn = turn;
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

  /** The time to the next jump; infinite when the total rate is 0. */
  private double waitingTime() {
    return totalRate > 0 ? turn.random.nextExponential() / totalRate : Double.POSITIVE_INFINITY;
  }

  double totalRate() {
    return totalRate;
  }

  /** Computes all rates afresh, as it must after anything but a jump has changed the state. */
  void rescan() {
    known.clear();
    gather();
  }

  /** Makes one jump, picked in proportion to its rate. The total rate must not be 0. */
  void jump() {
    Jumps group = pickGroup();
    int jump = group.pick(turn.random);
    Node at = group.at();
    Node candidate = Objects.requireNonNull(turn.candidate(at, group.result(jump)));
    Node before = null;
    if (turn.values.areKept()) {
      before = at.snapshot();
      takeValue(candidate.isLeaf() ? candidate : candidate.left(), group.value(jump, 0));
      if (!candidate.isLeaf()) {
        takeValue(candidate.right(), group.value(jump, 1));
      }
    }
    at.forEach(known::remove);
    for (Node above = at.parent(); above != null; above = above.parent()) {
      known.remove(above);
    }
    turn.commit(at, candidate);
    group.tally().record(true);
    known.put(at, jumpsAt(at, before));
    gather();
  }

  private void takeValue(Node leaf, double value) {
    leaf.value = value;
    turn.values.adopt(leaf);
  }

  private void gather() {
    jumps.clear();
    turn.root()
        .forEach(node -> jumps.addAll(known.computeIfAbsent(node, absent -> jumpsAt(node, null))));
    totalRate = 0;
    for (Jumps group : jumps) {
      totalRate += rate(group);
    }
  }

  private List<Jumps> jumpsAt(Node node, @Nullable Node before) {
    List<Jumps> found = new ArrayList<>();
    if (node.isLeaf()) {
      found.addAll(scan.births(node, before));
    } else if (node.isPrunable() && scan.scans(node.rule().variable())) {
      found.add(scan.death(node, before));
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

  private Jumps pickGroup() {
    double rest = turn.random.nextDouble() * totalRate;
    Jumps last = jumps.get(0);
    for (int i = 0; i < jumps.size() && rest >= 0; i++) {
      double rate = rate(jumps.get(i));
      rest -= rate;
      last = rate > 0 ? jumps.get(i) : last;
    }
    return last;
  }
}
