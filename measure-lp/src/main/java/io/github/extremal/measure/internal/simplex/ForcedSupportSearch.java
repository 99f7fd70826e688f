package io.github.extremal.measure.internal.simplex;

import io.github.extremal.Tolerances;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.measure.internal.form.Cell;
import io.github.extremal.measure.internal.form.MassColumn;
import io.github.extremal.measure.internal.form.Prices;
import io.github.extremal.measure.internal.form.Wall;
import io.github.extremal.measure.internal.verdict.ForcedSupport;
import io.github.extremal.sip.IndexSet;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/**
 * Finds out whether the rows confine every feasible measure to a few places, as a variance of zero
 * does. Multipliers may then not exist.
 *
 * <p>It puts Lemma 2's test to phase 1 at the same point. If no t > 0 is feasible, that gives a
 * z(s) = -y.a(s) >= 0 whose integral is zero, so mass can lie only at its zeros.
 */
final class ForcedSupportSearch {
  /** A zero's box starts at this share of its place, where a square is rounding error. */
  private static final double NARROWEST = 1e-8;

  /** A zero that needs a wider box than this share is not isolated. */
  private static final double WIDEST = 1e-2;

  /** The box is widened until z at its sides is this share of its terms, which a proof can see. */
  static final double CLEAR = 64 * Tolerances.ROUNDING;

  // Both depend on the rows alone, and are best seen before large multipliers have spoilt the
  // point.
  private Optional<Prices> separating = Optional.empty();
  private Optional<ForcedSupport> places = Optional.empty();
  private boolean sought;

  /** The function z, if no t > 0 is feasible. */
  Optional<Prices> separating(AtomGeometry here) {
    if (separating.isEmpty()) {
      MeasureProgram program = here.program();
      MeasureProgram phaseOne = program.phaseOne(program.inside(program.spanningBasis()));
      Priced found = phaseOne.geometryAt(here.masses(), here.basis()).pricing();
      separating = Optional.of(found.prices()).filter(z -> found instanceof Priced.Positive);
    }
    return separating;
  }

  /** The isolated zeros of z, in the cells where it has no others. */
  Optional<ForcedSupport> places(AtomGeometry here) {
    if (!sought) {
      places = separating(here).flatMap(z -> isolated(here, z));
      sought = true;
    }
    return places;
  }

  private static Optional<ForcedSupport> isolated(AtomGeometry here, Prices z) {
    MeasureProgram program = here.program();
    ToDoubleFunction<MassColumn> size = program.size(z, here.activity());
    Set<MassColumn> zeros = new LinkedHashSet<>(here.masses().keySet());
    program.lowest(z, here.activity()).stream()
        .filter(column -> z.reducedCost(column) <= CLEAR * size.applyAsDouble(column))
        .forEach(zeros::add);
    Map<Cell, List<ForcedSupport.Pin>> pins = new LinkedHashMap<>();
    for (Cell cell : program.form().cells()) {
      isolate(zeros.stream().filter(zero -> zero.cell().equals(Optional.of(cell))).toList(), z)
          .filter(found -> !found.isEmpty() && ForcedSupport.confines(cell, z, found))
          .ifPresent(found -> pins.put(cell, found));
    }
    return pins.isEmpty() ? Optional.empty() : Optional.of(new ForcedSupport(z, pins));
  }

  /** A box around each zero. Empty if one is not isolated. */
  private static Optional<List<ForcedSupport.Pin>> isolate(List<MassColumn> zeros, Prices z) {
    List<ForcedSupport.Pin> pins = new ArrayList<>();
    for (MassColumn zero : zeros) {
      if (pins.stream().noneMatch(pin -> pin.covers(zero.at()))) {
        Optional<ForcedSupport.Pin> pin = pin(zero, z);
        if (pin.isEmpty()) {
          return Optional.empty();
        }
        pins.add(pin.get());
      }
    }
    return Optional.of(pins);
  }

  private static Optional<ForcedSupport.Pin> pin(MassColumn zero, Prices z) {
    Cell cell = zero.cell().orElseThrow();
    IndexSet set = cell.zone().closure();
    double[] radii = zero.at();
    for (int i = 0; i < radii.length; i++) {
      double scale =
          Math.max(Math.abs(radii[i]), Math.min(1, set.upper().get(i) - set.lower().get(i)));
      radii[i] = NARROWEST * scale;
      while (!isClear(cell, z, zero, i, radii[i]) || !isClear(cell, z, zero, i, -radii[i])) {
        radii[i] *= 2;
        if (radii[i] > WIDEST * scale) {
          return Optional.empty();
        }
      }
    }
    return Optional.of(
        new ForcedSupport.Pin(
            zero,
            Wall.box(
                Vectors.combine(1, zero.at(), -2, radii),
                Vectors.combine(1, zero.at(), 2, radii))));
  }

  private static boolean isClear(Cell cell, Prices z, MassColumn zero, int axis, double offset) {
    double[] s = zero.at();
    s[axis] += offset;
    MassColumn side = cell.columnNear(s);
    return offset == 0 || !cell.zone().contains(s) || z.reducedCost(side) > CLEAR * z.terms(side);
  }
}
