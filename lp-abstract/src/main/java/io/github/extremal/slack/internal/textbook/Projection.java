package io.github.extremal.slack.internal.textbook;

import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.slack.Touch;
import io.github.extremal.slack.internal.geometry.ActiveRows;
import io.github.extremal.slack.internal.geometry.Cut;
import io.github.extremal.slack.internal.geometry.Evaluation;
import io.github.extremal.slack.internal.geometry.SlackProgram;
import io.github.extremal.slack.internal.step.Iterate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Section 7. Near a feasible point the constraints reduce to one for each contact, w(x) >= 0, where
 * w is the slack's local minimum and has the contact's value row as its gradient (Theorems 8 and
 * 10). The projected gradient method on these needs no invertible A-hat.
 */
final class Projection<Z> {
  /** The projection counts as zero beside a negative multiplier that is this many times larger. */
  private static final double DWARFED = 100;

  /** With no curvature to go by, the first trial moves the slack by this share of its size. */
  private static final double TIMID = 0x1p-10;

  private static final String DEGENERATE =
      "The point is degenerate (Lemma 6), so section 7 applies: nearby, the constraints reduce to"
          + " one for each contact (Theorems 8 and 10). ";
  private static final String RESTORED =
      " The step follows the cost's projection on the tangent space of the contacts that stay, and"
          + " Newton's method restores them as they move.";

  private final Iterate<Z> here;
  private final SlackProgram<Z> program;
  private final ActiveRows<Z> rows;
  private final List<Evaluation<Z>> kept = new ArrayList<>();

  /** The cost, in the basis of the rows' space. */
  private final double[] cost;

  /** The kept contacts' multipliers mu, each times the length of its row. */
  private final double[] weights;

  private Projection(Iterate<Z> here, List<Evaluation<Z>> contacts) {
    this.here = here;
    this.program = here.program();
    this.rows = new ActiveRows<>(program);
    for (Evaluation<Z> place : contacts) {
      if (rows.add(here.matrix().cut(place), program.tolerances().rank())) {
        kept.add(place);
      }
    }
    this.cost = rows.space().rotate(program.costInFrame());
    double[] all = rows.space().weights(cost);
    this.weights = Arrays.copyOfRange(all, program.equations().size(), all.length);
  }

  /** The steps that the optimality check of section 7 calls for; none if it passes. */
  static <Z> List<Proposal<Z>> from(Iterate<Z> here) {
    List<Touch<Z>> touches = here.matrix().touches();
    if (touches.stream().anyMatch(touch -> touch.kind() == Touch.Kind.CONTINUUM)) {
      return List.of();
    }
    // The two sides of a kink share a value row. The flatter one is the one that can move.
    List<Evaluation<Z>> contacts =
        touches.stream()
            .sorted(Comparator.comparingInt(touch -> -touch.order()))
            .map(touch -> Evaluation.of(touch.value()))
            .toList();
    return new Projection<>(here, contacts).proposals();
  }

  private List<Proposal<Z>> proposals() {
    double size = Vectors.norm(cost);
    double left = rows.space().distance(cost) / size;
    List<Proposal<Z>> proposals = new ArrayList<>();
    IntStream.range(0, kept.size())
        .filter(i -> -weights[i] / size > Math.max(ContactBasis.NEGLIGIBLE, DWARFED * left))
        .boxed()
        .min(Comparator.comparingDouble(this::multiplier))
        .ifPresent(i -> proposals.add(drop(i, -weights[i] / size)));
    if (left > ContactBasis.NEGLIGIBLE) {
      String reason = DEGENERATE + "No weights on the contacts give the cost." + RESTORED;
      proposals.add(new Proposal<>("project", left, OptionalInt.empty(), () -> reason, this::step));
    }
    return proposals;
  }

  private double multiplier(int contact) {
    return weights[contact] / here.matrix().cut(kept.get(contact)).norm();
  }

  private Proposal<Z> drop(int contact, double urgency) {
    List<Evaluation<Z>> rest = new ArrayList<>(kept);
    Evaluation<Z> dropped = rest.remove(contact);
    return new Proposal<>(
        "drop",
        urgency,
        OptionalInt.empty(),
        () ->
            DEGENERATE
                + "Of the weights that give the cost, the most negative is "
                + Reasons.number(multiplier(contact))
                + ", on "
                + Reasons.contact(dropped)
                + ", which is dropped."
                + RESTORED,
        () -> new Projection<>(here, rest).step());
  }

  private Optional<StepEnd<Z>> step() {
    List<List<Tangent<Z>>> tangents = kept.stream().map(this::tangents).toList();
    double[] u = direction(tangents);
    for (Touch<Z> touch : here.matrix().touches()) {
      // A contact whose row depends on the kept ones can block the step before it starts.
      double rate = Vectors.dot(here.matrix().cut(touch.value()).normal(), u);
      if (!(rate >= -program.tolerances().rank())) {
        return Optional.empty();
      }
    }
    return new LineSearch<>(here, new Restoration<>(here, kept, rows.free(), u, guess(tangents, u)))
        .run();
  }

  /** A way for a contact to move, of unit length in the slack's Hessian, and its slope's row. */
  private record Tangent<Z>(Evaluation<Z> along, Cut<Z> row) {
    /** How far a direction in the frame moves the contact this way. */
    double shift(double[] u) {
      return -row.norm() * Vectors.dot(row.normal(), u);
    }
  }

  private List<Tangent<Z>> tangents(Evaluation<Z> place) {
    return place.slopes(here.point().slack()).stream()
        .map(along -> new Tangent<>(along, program.cut(along)))
        .toList();
  }

  /** The x part of the paper's -P_M(c; 0), as a unit vector of the frame. */
  private double[] direction(List<List<Tangent<Z>>> tangents) {
    int size = here.x().length + kept.stream().mapToInt(place -> place.at().size()).sum();
    return rows.steepest(u -> withShifts(u, tangents, size));
  }

  /** The vector (x; t) of M that belongs to a direction in the frame. */
  private double[] withShifts(double[] u, List<List<Tangent<Z>>> tangents, int size) {
    double[] vector = Arrays.copyOf(program.frame().direction(u), size);
    int offset = here.x().length;
    for (int i = 0; i < kept.size(); i++) {
      for (Tangent<Z> tangent : tangents.get(i)) {
        double[] way = Vectors.scale(tangent.shift(u), tangent.along().direction());
        for (int k = 0; k < way.length; k++) {
          vector[offset + k] += way[k];
        }
      }
      offset += kept.get(i).at().size();
    }
    return vector;
  }

  /** The length at which the restored cost would be least if it were a parabola. */
  private double guess(List<List<Tangent<Z>>> tangents, double[] u) {
    double curvature = 0;
    for (int i = 0; i < kept.size(); i++) {
      for (Tangent<Z> tangent : tangents.get(i)) {
        curvature += Math.abs(multiplier(i)) * tangent.shift(u) * tangent.shift(u);
      }
    }
    return Math.min(
        -Vectors.dot(program.costInFrame(), u) / curvature,
        TIMID * program.slackCone().norm(here.point().slack()));
  }
}
