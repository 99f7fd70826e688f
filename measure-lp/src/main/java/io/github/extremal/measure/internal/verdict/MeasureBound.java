package io.github.extremal.measure.internal.verdict;

import io.github.extremal.Feasibility;
import io.github.extremal.measure.internal.form.MassColumn;
import io.github.extremal.measure.internal.form.Prices;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What some multipliers show by weak duality.
 *
 * @param prices the multipliers as they were checked, with each inequality's sign put right
 * @param value a lower bound on the cost; empty if the check failed
 * @param exact whether that bound is rigorous
 * @param sign the least value of the reduced cost, and whether that is proved
 * @param lowest if the proof of the sign failed, the place where the reduced cost was least
 */
public record MeasureBound(
    Prices prices,
    OptionalDouble value,
    boolean exact,
    Feasibility sign,
    Optional<MassColumn> lowest) {
  public static MeasureBound failed(Prices prices, Optional<MassColumn> lowest) {
    return new MeasureBound(prices, OptionalDouble.empty(), false, Feasibility.UNKNOWN, lowest);
  }
}
