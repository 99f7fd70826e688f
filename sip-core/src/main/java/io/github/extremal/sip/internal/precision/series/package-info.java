/** Functions of the index point in many digits: their values, Taylor series and enclosures. */
@NullMarked
package io.github.extremal.sip.internal.precision.series;

import org.jspecify.annotations.NullMarked;
