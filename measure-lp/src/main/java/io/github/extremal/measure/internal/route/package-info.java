/** The stages of a solve, and the evidence that each leaves for the check. */
@NullMarked
package io.github.extremal.measure.internal.route;

import org.jspecify.annotations.NullMarked;
