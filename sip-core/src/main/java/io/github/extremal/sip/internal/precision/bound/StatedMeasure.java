package io.github.extremal.sip.internal.precision.bound;

import io.github.extremal.Contact;
import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.internal.algebra.RowSpace;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.SipProblem;
import io.github.extremal.sip.internal.cone.CompiledProblem;
import io.github.extremal.sip.internal.cone.Inequality;
import io.github.extremal.sip.internal.interval.Box;
import io.github.extremal.sip.internal.interval.Range;
import io.github.extremal.sip.internal.proof.IndexRegion;
import io.github.extremal.slack.SlackForm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The measure of an answer in doubles, on enclosures of the user's own rows. */
final class StatedMeasure {
  /**
   * An atom's neighbours are at most this share of the set's width away: near enough to be tangent.
   */
  private static final double FARTHEST = 0x1p-18;

  /** Nearer than this they differ from it by too little to take up a residual in doubles. */
  private static final double NEAREST = 0x1p-34;

  /** A place is pushed across a face by 1, 2, 4 and so on roundings, this many times at most. */
  private static final int PUSHES = 12;

  /** Places along a box's diagonal, from -1 to 1, where no function is likely to vanish. */
  private static final double[] SAMPLES = {-0.83, -0.31, 0.57};

  private final SipProblem problem;
  private final CompiledProblem compiled;
  private final double[] x;
  private final List<EnclosedMass> atoms = new ArrayList<>();
  private final Map<Inequality, double[][]> faces = new HashMap<>();

  /** An atom that is on no row is left out. What is proved of the others holds all the same. */
  StatedMeasure(SipProblem problem, List<Contact> measure, double[] x) {
    this.problem = problem;
    this.compiled = CompiledProblem.of(problem);
    this.x = x;
    Map<String, List<Inequality>> sides = new HashMap<>();
    for (Inequality side : compiled.inequalities()) {
      sides.computeIfAbsent(side.name(), name -> new ArrayList<>(2)).add(side);
    }
    Map<String, SlackForm.Equation> equations = new HashMap<>();
    for (SlackForm.Equation equation : compiled.equations()) {
      equations.put(equation.constraint(), equation);
    }
    for (Contact contact : measure) {
      Deadline.poll();
      double weight = contact.weight().orElse(0);
      SlackForm.Equation equation = equations.get(contact.constraint());
      EnclosedMass atom =
          equation != null
              ? new EnclosedMass(EnclosedRow.of(equation), weight, null, new double[0])
              : placed(contact, sides.getOrDefault(contact.constraint(), List.of()));
      if (atom != null && weight != 0) {
        atoms.add(atom);
      }
    }
  }

  /** An atom on that side of its constraint whose row is most like the one that it shows. */
  private @Nullable EnclosedMass placed(Contact contact, List<Inequality> sides) {
    EnclosedMass best = null;
    double least = Double.POSITIVE_INFINITY;
    for (Inequality side : sides) {
      double[] t = side.coordinateOf(contact.at().toDoubleArray());
      EnclosedMass atom = isNearChart(side, t) ? atomAt(side, t) : null;
      if (atom != null) {
        double divisor = side.chartDivisorAt(atom.place());
        boolean shown = divisor == 1 && !contact.rows().isEmpty();
        double distance =
            shown ? atom.row().distanceTo(contact.rows().get(0)) : atom.row().slack(x).magnitude();
        if (distance < least) {
          best = atom.withWeight(contact.weight().orElse(0) * divisor);
          least = distance;
        }
        if (shown && distance <= Tolerances.ROUNDING * contact.rows().get(0).support().length) {
          break;
        }
      }
    }
    return best;
  }

  private static boolean isNearChart(Inequality side, double[] t) {
    if (side.compiled().isEmpty()) {
      return t.length == 0;
    }
    Box box = side.compiled().get().shape().region().box();
    boolean near = t.length == box.dimension();
    for (int i = 0; near && i < t.length; i++) {
      double rounding = Tolerances.ROUNDING * box.side(i).magnitude();
      near = box.side(i).lo() - rounding <= t[i] && t[i] <= box.side(i).hi() + rounding;
    }
    return near;
  }

  /**
   * An atom without weight at or beside a point; null if no place there is certainly in the set.
   */
  private @Nullable EnclosedMass atomAt(Inequality side, double[] t) {
    double[] place = t.length == 0 ? t : inside(side, t);
    if (place == null) {
      return null;
    }
    EnclosedRow row =
        new EnclosedRow(side.variables(), side.enclose(place), compiled.isIdentity(side));
    return new EnclosedMass(row, 0, t.length == 0 ? null : side, place);
  }

  /** A computed place may be beyond a slanted face by rounding, and is then pushed back. */
  private double @Nullable [] inside(Inequality side, double[] t) {
    Box box = side.compiled().orElseThrow().shape().region().box();
    double[] place = t.clone();
    for (int push = 0; push < PUSHES; push++) {
      for (int i = 0; i < place.length; i++) {
        place[i] = Math.max(box.side(i).lo(), Math.min(box.side(i).hi(), place[i]));
      }
      boolean holds = true;
      for (double[] face : facesOf(side)) {
        double lack = -slack(face, side.placeOf(place)).lo();
        if (lack > 0) {
          holds = false;
          double[] normal = Arrays.copyOf(face, place.length);
          double step = lack + Math.scalb(Math.ulp(Vectors.absDot(normal, place)), push);
          Vectors.addTo(place, -step / Vectors.dot(normal, normal), normal);
        }
      }
      if (holds) {
        return place;
      }
    }
    return null;
  }

  /** The user's conditions on the index, each as a normal followed by its offset. */
  private double[][] facesOf(Inequality side) {
    double[][] known = faces.get(side);
    if (known == null) {
      List<List<Expr>> conditions = problem.constraints().get(side.source()).set().conditions();
      known = new double[conditions.size()][];
      for (int f = 0; f < known.length; f++) {
        known[f] = new double[conditions.get(f).size()];
        for (int i = 0; i < known[f].length; i++) {
          known[f][i] = conditions.get(f).get(i).constantValue().orElseThrow();
        }
      }
      faces.put(side, known);
    }
    return known;
  }

  private static Range slack(double[] face, Values place) {
    Range slack = Range.of(face[place.size()]);
    for (int i = 0; i < place.size(); i++) {
      if (Double.isInfinite(place.get(i))) {
        return Range.ONE;
      }
      slack = slack.minus(Range.of(place.get(i)).times(face[i]));
    }
    return slack;
  }

  /** Whether no slack clearly falls along a direction, at a few places of each constraint. */
  boolean mayBeRay(double[] direction) {
    for (Inequality side : compiled.inequalities()) {
      for (double share : SAMPLES) {
        double[] t = new double[side.compiled().map(columns -> columns.names().size()).orElse(0)];
        Arrays.fill(t, share);
        EnclosedMass atom =
            atomAt(side, t.length == 0 ? t : side.compiled().get().shape().region().box().point(t));
        if (atom != null
            && atom.row().dot(direction).total().hi()
                < -Tolerances.DEFAULT.contact() * atom.row().terms(direction)) {
          return false;
        }
      }
    }
    return true;
  }

  List<EnclosedMass> atoms() {
    return atoms;
  }

  /**
   * The measure with each tangent atom parted among itself and neighbours on both sides. Changing
   * their weights then does what moving the atom would.
   *
   * @param loss by how much the bound may fall in all
   */
  List<EnclosedMass> parted(double loss) {
    List<EnclosedMass> parted = new ArrayList<>();
    for (EnclosedMass atom : atoms) {
      Deadline.poll();
      List<EnclosedMass> near = new ArrayList<>(List.of(atom));
      Inequality side = atom.side();
      if (side != null) {
        for (double[] direction : alongFace(side, atom.place())) {
          near.addAll(neighbours(atom, side, direction, loss / atoms.size()));
        }
      }
      for (EnclosedMass one : near) {
        parted.add(one.withWeight(atom.weight() / near.size()));
      }
    }
    return parted;
  }

  /** Directions that span the face which a place is on, each about as long as the set is wide. */
  private static List<double[]> alongFace(Inequality side, double[] place) {
    IndexRegion region = side.compiled().orElseThrow().shape().region();
    double[] widths = Vectors.combine(1, region.upper(), -1, region.lower());
    RowSpace normals = new RowSpace(place.length);
    for (double[] face : region.halfspaces()) {
      double[] normal = Arrays.copyOf(face, place.length);
      if (face[place.length] - Vectors.dot(normal, place)
          <= NEAREST * Vectors.absDot(normal, widths)) {
        double[] scaled = stretched(normal, widths);
        normals.add(scaled, FARTHEST * Vectors.norm(scaled));
      }
    }
    return IntStream.range(0, normals.nullity())
        .mapToObj(k -> stretched(normals.nullVector(k), widths))
        .toList();
  }

  private static double[] stretched(double[] vector, double[] widths) {
    return IntStream.range(0, widths.length).mapToDouble(i -> vector[i] * widths[i]).toArray();
  }

  /** Two atoms opposite each other, as far out as the loss allows; none at a kink. */
  private List<EnclosedMass> neighbours(
      EnclosedMass atom, Inequality side, double[] direction, double loss) {
    Range here = atom.row().slack(x);
    for (double share = FARTHEST; share >= NEAREST; ) {
      double[] ahead = Vectors.combine(1, atom.place(), share, direction);
      double[] behind = Vectors.combine(2, atom.place(), -1, ahead);
      boolean fits = isNearChart(side, ahead) && isNearChart(side, behind);
      EnclosedMass one = fits ? atomAt(side, ahead) : null;
      EnclosedMass other = fits ? atomAt(side, behind) : null;
      double excess = 1;
      if (one != null && other != null) {
        double rise =
            (one.row().slack(x).middle() + other.row().slack(x).middle()) / 2 - here.middle();
        if (atom.weight() * (rise - 2 * here.radius()) <= loss) {
          return List.of(one, other);
        }
        excess = atom.weight() * rise / (loss + 2 * atom.weight() * here.radius());
      }
      // At a tangent contact the rise falls as the square of the distance.
      share /= Math.max(2, 2 * Math.sqrt(excess));
    }
    return List.of();
  }
}
