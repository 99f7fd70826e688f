/**
 * Functions as people write them, turned into continuous functions on bounded sets. Conditions are
 * resolved, singularities take their limits, and infinity becomes the end of an interval.
 */
@NullMarked
package io.github.extremal.sip.internal.chart;

import org.jspecify.annotations.NullMarked;
