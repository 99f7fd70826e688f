package io.github.extremal.report.internal.slack;

import io.github.extremal.Values;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.plugin.Deadline;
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
  private final IndexSet set;
  private final int[] support;
  private final Tape tape;
  private final double[] columns;
  private @Nullable Search search;
  private double @Nullable [] mesh;

  /** The constraint over a bounded part of its index set. */
  Surface(SipProblem.Constraint constraint, IndexSet set) {
    this.constraint = constraint;
    this.set = set;
    this.support = constraint.support();
    List<Expr> terms = new ArrayList<>();
    Arrays.stream(support).forEach(j -> terms.add(constraint.coefficients().get(j)));
    terms.addAll(List.of(constraint.bound(), Expr.constant(1)));
    double[] lower = set.lower().toDoubleArray();
    double[] upper = set.upper().toDoubleArray();
    this.tape = Tape.compile(terms, lower.length, lower, upper, constraint.name(), set.names());
    this.columns = new double[terms.size()];
  }

  /** The slack that some variables leave. */
  Drawable of(Values variables) {
    double[] weights = new double[columns.length];
    Arrays.setAll(weights, k -> k < support.length ? variables.get(support[k]) : 0);
    weights[support.length] = -1;
    return new DrawableSlack(Vectors.scale(constraint.atLeast() ? 1 : -1, weights));
  }

  private Search search() {
    if (search == null) {
      search = SearchMethod.standard().open(set.shape(), tape);
    }
    return search;
  }

  /** The slack of one point, as a function on the index set. */
  private final class DrawableSlack implements Drawable {
    private final double[] weights;

    private DrawableSlack(double[] weights) {
      this.weights = weights;
    }

    @Override
    public IndexSet set() {
      return set;
    }

    /** The points of the solver's mesh. */
    @Override
    public double[] mesh() {
      if (mesh == null) {
        mesh = new double[search().sample(new double[columns.length]).length];
        Arrays.setAll(mesh, i -> search().site(i).at()[0]);
      }
      return mesh;
    }

    @Override
    public double at(double... s) {
      Deadline.poll();
      tape.values(s, columns);
      return Vectors.dot(weights, columns);
    }

    @Override
    public double noise() {
      return new SlackFunction(search(), weights, 0).noise();
    }

    @Override
    public List<Values> dips(int most) {
      SlackFunction curve = new SlackFunction(search(), weights, 0);
      return search().minima(curve, curve.size()).stream()
          .sorted(Comparator.comparingDouble(curve::at))
          .limit(most)
          .map(site -> Values.of(site.at()))
          .toList();
    }

    @Override
    public List<Values> directions(Values contact) {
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
