/** Arithmetic that bounds its own errors: intervals and Taylor models. */
@NullMarked
package io.github.extremal.sip.internal.interval;

import org.jspecify.annotations.NullMarked;
