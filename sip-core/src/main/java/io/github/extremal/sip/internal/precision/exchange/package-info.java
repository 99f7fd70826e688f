/** The exchange method in many digits: a dual simplex on a pool of rows, which a search refills. */
@NullMarked
package io.github.extremal.sip.internal.precision.exchange;

import org.jspecify.annotations.NullMarked;
