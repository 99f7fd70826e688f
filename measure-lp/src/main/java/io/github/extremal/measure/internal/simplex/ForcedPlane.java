package io.github.extremal.measure.internal.simplex;

import io.github.extremal.InputException;
import io.github.extremal.Values;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.measure.internal.form.Cell;
import io.github.extremal.measure.internal.form.MassColumn;
import io.github.extremal.measure.internal.form.Prices;
import io.github.extremal.measure.internal.form.StandardForm;
import io.github.extremal.measure.internal.form.Wall;
import io.github.extremal.measure.internal.verdict.ForcedSupport;
import io.github.extremal.polytope.Polytope;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A hyperplane to which the rows seem to confine one measure, as a correlation of exactly 1 does.
 * Most objectives then have no multipliers on the whole set, but have some on the hyperplane.
 *
 * @param evidence for the verifier: a function z that is positive outside a thin slab
 * @param restricted the problem with that measure's set cut down to the hyperplane
 */
public record ForcedPlane(String measure, ForcedSupport evidence, StandardForm restricted) {
  /**
   * The slab is at most this share of the set's extent. Where z is a square, rounding leaves a
   * tenth of that.
   */
  private static final double THIN = 1e-5;

  /** The hyperplane through the first atom on a polytope at which z curves, if there is a z. */
  public static Optional<ForcedPlane> at(AtomGeometry here) {
    List<MassColumn> atoms =
        here.masses().keySet().stream().filter(atom -> atom.at().length > 1).toList();
    return atoms.isEmpty() || !here.isExtreme()
        ? Optional.empty()
        : here.program()
            .forcedSupport()
            .separating(here)
            .flatMap(
                z ->
                    atoms.stream()
                        .flatMap(atom -> through(atom, z, here.program().form()).stream())
                        .findFirst());
  }

  private static Optional<ForcedPlane> through(MassColumn atom, Prices z, StandardForm form) {
    Cell cell = atom.cell().orElseThrow();
    double[] s = atom.at();
    // Where z vanishes on a hyperplane, each row of its Hessian is a multiple of the normal.
    double[][] hessian = cell.integrands().tape().hessian(s, cell.integrands().onTape(z.weights()));
    int axis =
        IntStream.range(0, s.length)
            .boxed()
            .max(Comparator.comparingDouble(i -> hessian[i][i]))
            .orElseThrow();
    double curvature = hessian[axis][axis];
    double[] normal = Arrays.stream(hessian[axis]).map(entry -> entry / curvature).toArray();
    double offset = Vectors.dot(normal, s);
    if (!(curvature > 0 && Double.isFinite(offset))) {
      return Optional.empty();
    }
    List<Cell> cells =
        form.cells().stream().filter(each -> each.measure() == cell.measure()).toList();
    double terms =
        cells.stream()
            .flatMap(each -> each.zone().vertices().stream().map(each::columnNear))
            .mapToDouble(z::terms)
            .max()
            .orElseThrow();
    double width = 2 * Math.sqrt(ForcedSupportSearch.CLEAR * terms / curvature);
    double[] opposite = Vectors.scale(-1, normal);
    List<Wall> slab =
        List.of(
            new Wall(Values.of(normal), offset + width, true, false),
            new Wall(Values.of(opposite), width - offset, true, false));
    Map<Cell, List<ForcedSupport.Pin>> pins = new LinkedHashMap<>();
    cells.forEach(each -> pins.put(each, List.of(new ForcedSupport.Pin(atom, slab))));
    String name = form.nameOf(cell.measure());
    Polytope set = (Polytope) Objects.requireNonNull(form.measures().get(name));
    try {
      double[] heights =
          set.vertices().stream()
              .mapToDouble(v -> Vectors.dot(normal, v.toDoubleArray()) - offset)
              .toArray();
      return width < THIN * Vectors.maxAbs(heights)
          ? Optional.of(
              new ForcedPlane(
                  name,
                  new ForcedSupport(z, pins),
                  form.withSet(name, set.where(normal, offset).where(opposite, -offset))))
          : Optional.empty();
    } catch (InputException missesTheSet) {
      return Optional.empty();
    }
  }
}
