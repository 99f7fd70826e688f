/** Integrals of known functions over intervals and polytopes, to rounding. */
@NullMarked
package io.github.extremal.sip.internal.integral;

import org.jspecify.annotations.NullMarked;
