package io.github.extremal.polytope;

import io.github.extremal.InputException;
import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.polytope.internal.PolytopeShape;
import io.github.extremal.polytope.internal.contact.PolytopeSearch;
import io.github.extremal.polytope.internal.geometry.PolytopeFace;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.IndexSet;
import io.github.extremal.sip.SipProblem;
import io.github.extremal.sip.internal.function.Tape;
import io.github.extremal.sip.internal.search.Site;
import io.github.extremal.sip.internal.search.SlackFunction;
import io.github.extremal.slack.Touch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The face of a polytope that a contact lies on, and the directions in which it can slide there.
 * The contact's rows of A-hat are {@link io.github.extremal.Contact#rows()}.
 */
public final class FaceGeometry {
  private final List<Integer> activeConditions;
  private final int dimension;
  private final List<Values> basis;
  private final boolean regular;

  private FaceGeometry(
      Polytope polytope, PolytopeSearch search, SlackFunction slack, double[] point) {
    Site site = search.meshed().site(point);
    PolytopeFace face = search.meshed().lattice().faceOf(site);
    activeConditions = polytope.conditionsOn(face);
    dimension = face.dimension();
    basis = search.slidesAt(slack, point);
    regular =
        search.zeroAt(slack, site, Tolerances.DEFAULT.contact()).kind() == Touch.Kind.ISOLATED;
  }

  /**
   * The geometry at a contact. An interval counts as the box of one dimension.
   *
   * @param variables the point x, whose slack is meant
   * @param point the contact, or any other local minimum of that slack
   * @throws InputException if the point is not in the index set, or a variable is missing
   */
  public static FaceGeometry at(
      SipProblem.Constraint constraint, double[] variables, double[] point) {
    IndexSet set = constraint.set();
    int count = constraint.coefficients().size();
    if (variables.length != count) {
      throw InputException.inConstraint(
          constraint.name(), "it has " + count + " variables, not " + variables.length);
    }
    if (!set.contains(point)) {
      throw InputException.inConstraint(
          constraint.name(), "the point " + Arrays.toString(point) + " is not in " + set);
    }
    double[] lower = set.lower().toDoubleArray();
    double[] upper = set.upper().toDoubleArray();
    Polytope polytope = set instanceof Polytope own ? own : Polytope.box(lower, upper);
    List<Expr> columns = new ArrayList<>(constraint.coefficients());
    columns.addAll(List.of(constraint.bound().negate(), Expr.constant(1)));
    Tape tape = Tape.compile(columns, lower.length, lower, upper, constraint.name(), set.names());
    PolytopeSearch search = ((PolytopeShape) polytope.shape()).meshSearch(tape);
    double sign = constraint.atLeast() ? 1 : -1;
    double[] weights = new double[count + 2];
    Arrays.setAll(weights, j -> j < count ? sign * variables[j] : j == count ? sign : 0);
    return new FaceGeometry(polytope, search, new SlackFunction(search, weights, 0), point);
  }

  /**
   * The paper's J(i): the conditions that hold exactly, as indices into {@link Polytope#normals()}.
   */
  public List<Integer> activeConditions() {
    return activeConditions;
  }

  /** The paper's m(i): the dimension of the face, which is 0 at a vertex. */
  public int dimension() {
    return dimension;
  }

  /**
   * The columns of the paper's G_i. They lie in the face and are orthonormal in the slack's
   * Hessian. They come from the coordinate vectors, projected on the face, by Gram-Schmidt in
   * order. Where the Hessian is singular there are fewer than the face has dimensions.
   */
  public List<Values> basis() {
    return basis;
  }

  /**
   * Whether condition (9) holds: the slack curves up along the face, and rises at first order on
   * every way off it.
   */
  public boolean isRegular() {
    return regular;
  }

  @Override
  public String toString() {
    return "J = " + activeConditions + ", G = " + basis + (regular ? "" : ", (9) fails");
  }
}
