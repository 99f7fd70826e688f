package io.github.extremal.sip.internal.sparse;

import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.internal.Cores;
import io.github.extremal.internal.algebra.RowSpace;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.sip.internal.cone.CompiledColumns;
import io.github.extremal.sip.internal.cone.CompiledProblem;
import io.github.extremal.sip.internal.cone.Inequality;
import io.github.extremal.sip.internal.cone.SipStatement;
import io.github.extremal.sip.internal.search.Search;
import io.github.extremal.sip.internal.search.SearchMethod;
import io.github.extremal.sip.internal.search.Site;
import io.github.extremal.sip.internal.search.SlackFunction;
import io.github.extremal.slack.SlackForm;
import io.github.extremal.slack.internal.verdict.UserRow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A problem's constraints with their searches, for one solve. Equal functions share a mesh. */
final class SparseModel {
  /**
   * What the searches found at a point.
   *
   * @param cuts the deepest local minima that keep less than half their lift
   * @param violated how many of them leave the point infeasible
   * @param worst the deepest violation, as a share of its terms
   */
  record Separation(List<SparseCut> cuts, int violated, double worst) {}

  /** A slack that cannot be lifted may be this far below zero, as a share of its terms. */
  static final double UNLIFTED = 16 * Tolerances.ROUNDING;

  /**
   * A round gives a constraint its deepest cut, and one more for so many of its variables. The rest
   * are mostly met along with those, and would slow every pivot: a polytope may offer hundreds.
   */
  private static final int VARIABLES_PER_CUT = 4;

  /** About the multiplications of one search, by which {@link Cores} decides on threads. */
  private static final long SEARCH_WORK = 5000;

  final double[] cost;

  /** What the objective adds to the cost, in the sense in which that is minimised. */
  final double constant;

  final List<Inequality> inequalities;

  /**
   * The ordinary inequalities, bounds included, the equations, and the cuts that give identities.
   */
  final List<SparseCut> rows = new ArrayList<>();

  private final CompiledProblem problem;
  private final IdentityHashMap<CompiledColumns, Search> meshes = new IdentityHashMap<>();
  private final Search[] searches;
  private final int[] semiInfinite;

  SparseModel(CompiledProblem problem, double constant, SearchMethod method) {
    this.constant = constant;
    this.problem = problem;
    cost = problem.cost();
    inequalities = problem.inequalities();
    semiInfinite = IntStream.range(0, inequalities.size()).filter(this::isSearched).toArray();
    Set<CompiledColumns> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    List<CompiledColumns> columnSets =
        inequalities.stream().flatMap(i -> i.compiled().stream()).filter(seen::add).toList();
    List<Search> opened =
        Cores.map(
            columnSets.size(),
            work(),
            k -> method.open(columnSets.get(k).shape(), columnSets.get(k).tape()));
    IntStream.range(0, columnSets.size())
        .forEach(k -> meshes.put(columnSets.get(k), opened.get(k)));
    Search point = Search.onRow();
    searches =
        inequalities.stream()
            .map(i -> i.compiled().map(this::searchOf).orElse(point))
            .toArray(Search[]::new);
    for (int k = 0; k < searches.length; k++) {
      if (!isSemiInfinite(k)) {
        rows.add(cut(k, point.site(0)));
      } else if (!isSearched(k)) {
        rows.addAll(spanning(k));
      }
    }
    int source = searches.length;
    for (SlackForm.Equation equation : problem.equations()) {
      UserRow row = UserRow.of(equation);
      rows.add(new SparseCut(source++, new double[0], row.variables(), row.entries()));
    }
  }

  boolean isEquation(int source) {
    return source >= inequalities.size();
  }

  boolean isSemiInfinite(int source) {
    return !isEquation(source) && inequalities.get(source).compiled().isPresent();
  }

  /**
   * Whether an inequality needs cuts. A side of an identity is settled by a few, once and for all.
   */
  boolean isSearched(int source) {
    return isSemiInfinite(source) && !problem.isIdentity(inequalities.get(source));
  }

  String name(int source) {
    return isEquation(source) ? equation(source).constraint() : inequalities.get(source).name();
  }

  /** Where a cut is, in the user's own index. */
  Values place(SparseCut cut) {
    return isEquation(cut.source())
        ? Values.of()
        : inequalities.get(cut.source()).placeOf(cut.at());
  }

  /** An atom's mass on the user's own row, of which its cut may be a multiple. */
  double massOf(PoolOptimum.Weighted atom) {
    SparseCut cut = atom.cut();
    return isSemiInfinite(cut.source())
        ? atom.mass() / inequalities.get(cut.source()).chartDivisorAt(cut.at())
        : atom.mass();
  }

  SipStatement statement(boolean prove) {
    return problem.statement(this::searchOf, prove);
  }

  /** A cut as the verifier reads it from the user's problem. */
  Optional<UserRow> read(SparseCut cut) {
    return isEquation(cut.source())
        ? Optional.of(UserRow.of(equation(cut.source())))
        : SipStatement.read(inequalities.get(cut.source()), cut.at());
  }

  /**
   * For each constraint on an index set, cuts spread over it.
   *
   * @param count how many it should get, given its variables
   */
  List<SparseCut> spread(ToIntFunction<int[]> count) {
    return onEachSet(
        k -> {
          List<Site> sites = searches[k].spread(false);
          int gaps = Math.min(sites.size(), count.applyAsInt(inequalities.get(k).variables())) - 1;
          return IntStream.rangeClosed(0, gaps)
              .mapToObj(
                  i ->
                      cut(
                          k,
                          sites.get(gaps == 0 ? sites.size() / 2 : i * (sites.size() - 1) / gaps)))
              .toList();
        });
  }

  /** The local minima of a point's slacks that lie below a share of their terms. */
  List<SparseCut> minimaBelow(double share, double[] x) {
    return onEachSet(
        k -> {
          SlackFunction z = slack(k, x, 1);
          return minima(k, z, share * z.size())
              .filter(cut -> cut.slack(x, 1) <= share * z.size())
              .toList();
        });
  }

  Separation separate(double[] x, Lift lift) {
    double t = lift.t();
    List<SparseCut> cuts =
        onEachSet(
            k -> {
              SlackFunction z = slack(k, x, t);
              double tolerated = lift.share() > 0 ? 0 : UNLIFTED;
              return minima(k, z, lift.share() / 2 * lift.terms(largest(k)))
                  .filter(
                      cut ->
                          cut.slack(x, t)
                              < lift.of(cut) / 2
                                  - tolerated * Math.max(cut.terms(x, t), lift.terms(cut)))
                  .sorted(Comparator.comparingDouble(cut -> cut.slack(x, t) - lift.of(cut)))
                  .limit(1 + inequalities.get(k).variables().length / VARIABLES_PER_CUT)
                  .toList();
            });
    int violated = 0;
    double worst = 0;
    for (SparseCut cut : cuts) {
      double share = cut.slack(x, t) / Math.max(lift.terms(cut), cut.terms(x, t));
      violated += share < Tolerances.ROUNDING / 2 ? 1 : 0;
      worst = Math.max(worst, -share);
    }
    return new Separation(cuts, violated, worst);
  }

  /** Makes a search see a dip that the proof found, and returns the cut there. */
  SparseCut refine(int source, double[] at) {
    searches[source] = searches[source].refinedAt(at);
    return cut(source, new Site(inequalities.get(source).compiled().orElseThrow().tape(), at, 0));
  }

  /** Cuts whose rows span those of a whole constraint, the most independent first. */
  private List<SparseCut> spanning(int k) {
    double[] sizes = largest(k).entries();
    List<SparseCut> all = searches[k].spread(true).stream().map(site -> cut(k, site)).toList();
    RowSpace span = new RowSpace(sizes.length);
    List<SparseCut> chosen = new ArrayList<>();
    for (double distance = 0.5; distance > Tolerances.DEFAULT.rank(); distance /= 4) {
      Deadline.poll();
      for (SparseCut cut : all) {
        double[] row = new double[sizes.length];
        Arrays.setAll(row, i -> sizes[i] == 0 ? 0 : cut.entries()[i] / sizes[i]);
        if (span.add(row, distance)) {
          chosen.add(cut);
        }
      }
    }
    return chosen;
  }

  private SlackFunction slack(int k, double[] x, double t) {
    Inequality inequality = inequalities.get(k);
    return new SlackFunction(
        searches[k], inequality.weights(x, t, 0), inequality.constantTerms(x, t));
  }

  private Stream<SparseCut> minima(int k, SlackFunction z, double level) {
    return searches[k].minima(z, level).stream().map(site -> cut(k, site));
  }

  /** Not a true cut: each entry is as large as it gets anywhere. */
  private SparseCut largest(int k) {
    Inequality inequality = inequalities.get(k);
    return new SparseCut(
        k, new double[0], inequality.variables(), inequality.entries(searches[k].columnSizes()));
  }

  /** Shares the constraints among the cores. A search is not made for two threads at once. */
  private List<SparseCut> onEachSet(IntFunction<List<SparseCut>> task) {
    List<SparseCut> cuts = new ArrayList<>();
    Cores.map(
            semiInfinite.length,
            work(),
            i -> {
              synchronized (searches[semiInfinite[i]]) {
                return task.apply(semiInfinite[i]);
              }
            })
        .forEach(cuts::addAll);
    return cuts;
  }

  private SparseCut cut(int source, Site site) {
    Inequality inequality = inequalities.get(source);
    return new SparseCut(
        source, site.at(), inequality.variables(), inequality.entries(site.values()));
  }

  private SlackForm.Equation equation(int source) {
    return problem.equations().get(source - inequalities.size());
  }

  private Search searchOf(CompiledColumns columnSet) {
    return Objects.requireNonNull(meshes.get(columnSet));
  }

  long work() {
    return SEARCH_WORK * semiInfinite.length;
  }
}
