package io.github.extremal.report.internal.slack;

import io.github.extremal.Values;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.polytope.internal.contact.PolytopeSearch;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.IndexSet;
import io.github.extremal.sip.SipProblem;
import io.github.extremal.sip.internal.function.Tape;
import io.github.extremal.sip.internal.search.Search;
import io.github.extremal.sip.internal.search.SearchMethod;
import io.github.extremal.sip.internal.search.Site;
import io.github.extremal.sip.internal.search.SlackFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One constraint, compiled, which gives the slack of any point. It borrows the solver's own mesh
 * and search, so that a picture misses no feature that the solver sees.
 */
final class Surface {
  private final SipProblem.Constraint constraint;
  private final Tape tape;
  private final double[] columns;
  private @Nullable Search search;
  private double @Nullable [] mesh;

  Surface(SipProblem.Constraint constraint) {
    this.constraint = constraint;
    IndexSet set = constraint.set();
    List<Expr> terms = new ArrayList<>(constraint.coefficients());
    terms.addAll(List.of(constraint.bound(), Expr.constant(1)));
    double[] lower = set.lower().toDoubleArray();
    double[] upper = set.upper().toDoubleArray();
    this.tape = Tape.compile(terms, lower.length, lower, upper, constraint.name(), set.names());
    this.columns = new double[terms.size()];
  }

  IndexSet set() {
    return constraint.set();
  }

  /** On an interval, the points of the solver's mesh. Not to be changed. */
  double[] mesh() {
    if (mesh == null) {
      mesh = new double[search().sample(new double[columns.length]).length];
      Arrays.setAll(mesh, i -> search().site(i).at()[0]);
    }
    return mesh;
  }

  /** The slack that some variables leave. */
  Slack of(Values variables) {
    double[] weights = Arrays.copyOf(variables.toDoubleArray(), columns.length);
    weights[variables.size()] = -1;
    return new Slack(Vectors.scale(constraint.atLeast() ? 1 : -1, weights));
  }

  private Search search() {
    if (search == null) {
      search = SearchMethod.standard().open(set().shape(), tape);
    }
    return search;
  }

  /** The slack of one point, as a function on the index set. */
  final class Slack {
    private final double[] weights;

    private Slack(double[] weights) {
      this.weights = weights;
    }

    IndexSet set() {
      return constraint.set();
    }

    double at(double... s) {
      tape.values(s, columns);
      return Vectors.dot(weights, columns);
    }

    /** The size below which a value is rounding error. */
    double noise() {
      return new SlackFunction(search(), weights, 0).noise();
    }

    /** The lowest few local minima. */
    List<Values> dips(int most) {
      SlackFunction curve = new SlackFunction(search(), weights, 0);
      return search().minima(curve, curve.size()).stream()
          .sorted(Comparator.comparingDouble(curve::at))
          .limit(most)
          .map(site -> Values.of(site.at()))
          .toList();
    }

    /** On a polytope, the columns of the paper's G_i at a contact. */
    List<Values> directions(Values contact) {
      if (!(search() instanceof PolytopeSearch faces)) {
        return List.of();
      }
      Site site = faces.siteAt(contact.toDoubleArray());
      return faces.tangents(new SlackFunction(faces, weights, 0), site).stream()
          .map(tangent -> Values.of(tangent.direction()))
          .toList();
    }
  }
}
