package io.github.extremal.slack.internal.verdict;

import io.github.extremal.Values;
import java.util.List;
import java.util.Optional;

/**
 * What a search hands to the verifier. Any part may be missing, and none is believed.
 *
 * @param points points that may be feasible, the best first
 * @param measures masses whose rows may add up to the cost
 * @param farkas masses that may show that no point is feasible
 * @param ray a direction in which the cost may fall without end
 * @param sharedZeros where no point is strictly feasible, masses on zeros that all feasible slacks
 *     share. Each justifies the further equations that later measures may use.
 * @param diverging whether the variables ran away as the cost fell. Their rounding then excuses no
 *     gap.
 * @param limit the limit that ended the search, if one did
 */
public record Evidence(
    List<Values> points,
    List<RowMeasure> measures,
    Optional<RowMeasure> farkas,
    Optional<Values> ray,
    List<RowMeasure> sharedZeros,
    boolean diverging,
    Optional<String> limit) {}
