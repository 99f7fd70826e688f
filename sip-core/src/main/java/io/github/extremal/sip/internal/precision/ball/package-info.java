/** Real numbers in many digits, each with a bound on its error, and linear equations in them. */
@NullMarked
package io.github.extremal.sip.internal.precision.ball;

import org.jspecify.annotations.NullMarked;
