/** Schedules of rates with a basis on each piece, and the steps that improve them. */
@NullMarked
package io.github.extremal.continuous.internal.descent;

import org.jspecify.annotations.NullMarked;
