package io.github.extremal.measure.internal.form;

import static com.google.common.base.Suppliers.memoize;

import io.github.extremal.Values;
import io.github.extremal.measure.Atoms;
import java.util.Arrays;
import java.util.Optional;

/**
 * A part of a measure's set on which the cost and every row have one expression each.
 *
 * @param measure the number of the measure
 */
public record Cell(int measure, Zone zone, CellFunctions integrands, SignProof proof) {
  /** The column of a unit mass at the point of the cell that is nearest to s. */
  public MassColumn columnNear(double[] s) {
    return columnAt(zone.admit(s));
  }

  MassColumn columnAt(double[] s) {
    double[] values = integrands.at(s);
    return new MassColumn(
        new Atoms.Location(measure, Values.of(s)),
        MassColumn.Sign.NOT_NEGATIVE,
        Arrays.copyOf(values, values.length - 1),
        values[values.length - 1],
        Optional.of(this),
        memoize(() -> integrands.errors(s)));
  }
}
