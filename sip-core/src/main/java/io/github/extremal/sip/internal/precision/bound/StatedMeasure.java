package io.github.extremal.sip.internal.precision.bound;

import io.github.extremal.Contact;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.sip.SipProblem;
import io.github.extremal.sip.internal.function.Tape;
import io.github.extremal.sip.internal.interval.Range;
import io.github.extremal.sip.internal.precision.ball.Ball;
import io.github.extremal.sip.internal.precision.model.BallConstraint;
import io.github.extremal.sip.internal.precision.model.BallProblem;
import io.github.extremal.sip.internal.precision.model.BallRow;
import io.github.extremal.sip.internal.precision.model.ConstraintGroup;
import io.github.extremal.sip.internal.precision.series.BallChart;
import io.github.extremal.sip.internal.precision.series.BallDomain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** The measure of an answer in doubles, placed on the sides of the user's constraints. */
public final class StatedMeasure {
  /** A contact's neighbours start 2^-18 of the set's width away, near enough to be tangent. */
  private static final int FARTHEST = -18;

  /** Nearer than 2^-34 they differ from it by too little to take up a residual in doubles. */
  private static final int NEAREST = -34;

  private final SipProblem stated;
  private final BallProblem problem;
  private final double[] x;
  private final Map<BallConstraint, Tape> tapes = new HashMap<>();
  private final Map<List<Object>, EnclosedRow> enclosures = new HashMap<>();
  private final List<PlacedMass> atoms = new ArrayList<>();

  /** Where several sides have an atom's name, it goes to the one whose slack at x is least. */
  public StatedMeasure(SipProblem stated, BallProblem problem, List<Contact> measure, double[] x) {
    this.stated = stated;
    this.problem = problem;
    this.x = x.clone();
    Map<String, List<Integer>> origins = new HashMap<>();
    for (int k = -problem.rows().size(); k < stated.constraints().size(); k++) {
      String name = k < 0 ? problem.rows().get(-1 - k).name : stated.constraints().get(k).name();
      origins.computeIfAbsent(name, unused -> new ArrayList<>(2)).add(k);
    }
    for (Contact contact : measure) {
      Deadline.poll();
      List<PlacedMass> sides = new ArrayList<>();
      for (int origin : origins.getOrDefault(contact.constraint(), List.of())) {
        sides.addAll(placed(origin, contact));
      }
      PlacedMass best = sides.isEmpty() ? null : sides.get(0);
      for (int k = 1; best != null && k < sides.size(); k++) {
        best = Math.abs(slack(sides.get(k))) < Math.abs(slack(best)) ? sides.get(k) : best;
      }
      if (best != null && best.weight() != 0) {
        atoms.add(best);
      }
    }
  }

  private List<PlacedMass> placed(int origin, Contact contact) {
    double weight = contact.weight().orElse(0);
    double[] at = contact.at().toDoubleArray();
    if (origin < 0) {
      return at.length == 0 ? List.of(new PlacedMass(origin, null, List.of(), weight)) : List.of();
    }
    List<PlacedMass> placed = new ArrayList<>();
    if (at.length == stated.constraints().get(origin).set().names().size()) {
      for (BallConstraint side : problem.parts(origin)) {
        BallChart chart = side.group().chart();
        for (double[] t : chart.coordinate(at).stream().toList()) {
          Ball[] place =
              side.group().placeNear(Arrays.stream(t).mapToObj(Ball::of).toArray(Ball[]::new));
          placed.add(new PlacedMass(origin, side, List.of(place), weight * chart.divisor(t)));
        }
      }
    }
    return placed;
  }

  /** The rows of the atoms. */
  public List<BallRow> rows() {
    return atoms.stream().map(atom -> atom.row(problem)).toList();
  }

  List<PlacedMass> atoms() {
    return atoms;
  }

  /**
   * The measure with each tangent atom parted among itself and neighbours on both sides. Changing
   * their weights then does what moving the atom would.
   *
   * @param loss by how much the bound may fall in all
   */
  List<PlacedMass> parted(double loss) {
    List<PlacedMass> parted = new ArrayList<>();
    for (PlacedMass atom : atoms) {
      Deadline.poll();
      List<PlacedMass> near = new ArrayList<>(List.of(atom));
      for (int axis = 0; axis < atom.place().size(); axis++) {
        List<PlacedMass> pair = neighbours(atom, axis, 1, loss / atoms.size());
        near.addAll(pair.isEmpty() ? neighbours(atom, axis, -1, loss / atoms.size()) : pair);
      }
      for (PlacedMass one : near) {
        parted.add(atom.moved(one.at(), atom.weight() / near.size()));
      }
    }
    return parted;
  }

  /** Two places opposite each other, along an axis or along the face that it runs into. */
  private List<PlacedMass> neighbours(PlacedMass atom, int axis, int sign, double loss) {
    ConstraintGroup group = atom.group();
    Ball width = group.domain().upper(axis).minus(group.domain().lower(axis)).times(sign);
    Range here = enclosed(atom).slack(x);
    for (int scale = FARTHEST; scale >= NEAREST; scale -= 2) {
      Ball[] moved = atom.at();
      moved[axis] = Ball.of(moved[axis].plus(width.scalb(scale)).value());
      Ball[] one = group.placeNear(moved);
      Ball[] mirrored = new Ball[one.length];
      Arrays.setAll(mirrored, i -> atom.place().get(i).scalb(1).minus(one[i]));
      Ball[] other = group.placeNear(mirrored);
      if (!(distance(other, mirrored) < distance(one, mirrored) / 4)) {
        break;
      }
      List<PlacedMass> pair = List.of(atom.moved(one, 0), atom.moved(other, 0));
      double rise = (slack(pair.get(0)) + slack(pair.get(1))) / 2 - here.middle();
      if (atom.weight() * (rise - 2 * here.radius()) <= loss) {
        return pair;
      }
    }
    return List.of();
  }

  private static double distance(Ball[] from, Ball[] to) {
    return IntStream.range(0, from.length).mapToDouble(i -> from[i].minus(to[i]).magnitude()).sum();
  }

  private double slack(PlacedMass atom) {
    return enclosed(atom).slack(x).middle();
  }

  /** Whether an atom's place is certainly in its index set. */
  boolean isCertain(PlacedMass atom) {
    return atom.origin() < 0 || atom.group().domain().holds(atom.at());
  }

  /** An atom's row, by interval arithmetic in doubles. */
  EnclosedRow enclosed(PlacedMass atom) {
    return enclosures.computeIfAbsent(List.of(atom.origin(), atom.place()), key -> enclose(atom));
  }

  private EnclosedRow enclose(PlacedMass atom) {
    if (atom.origin() < 0) {
      BallRow row = atom.row(problem);
      int[] support = new int[row.a.size()];
      Arrays.setAll(support, row.a::position);
      Range[] entries = new Range[support.length + 1];
      Arrays.setAll(entries, k -> range(k < support.length ? row.a.entry(k) : row.b));
      return new EnclosedRow(support, entries, row.equality);
    }
    SipProblem.Constraint constraint = stated.constraints().get(atom.origin());
    double[] lower = atom.place().stream().mapToDouble(Ball::doubleBelow).toArray();
    double[] upper = atom.place().stream().mapToDouble(Ball::doubleAbove).toArray();
    Range[] entries =
        tapes
            .computeIfAbsent(Objects.requireNonNull(atom.side()), StatedMeasure::tape)
            .enclose(lower, upper);
    Arrays.setAll(entries, k -> constraint.atLeast() ? entries[k] : entries[k].negate());
    return new EnclosedRow(constraint.support(), entries, false);
  }

  private static Range range(Ball ball) {
    return new Range(ball.doubleBelow(), ball.doubleAbove());
  }

  private static Tape tape(BallConstraint side) {
    BallDomain domain = side.group().domain();
    double[] lower = new double[domain.dimension()];
    double[] upper = new double[domain.dimension()];
    Arrays.setAll(lower, i -> domain.lower(i).doubleBelow());
    Arrays.setAll(upper, i -> domain.upper(i).doubleAbove());
    return Tape.compile(side.columns(), lower.length, lower, upper);
  }
}
