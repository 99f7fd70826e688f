/** Proves the bound of a measure that was found in doubles, for less than the solve cost. */
@NullMarked
package io.github.extremal.sip.internal.precision.bound;

import org.jspecify.annotations.NullMarked;
