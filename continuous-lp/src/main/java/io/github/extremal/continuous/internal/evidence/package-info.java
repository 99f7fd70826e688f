/** The check of an answer against the user's own problem. It knows nothing of the solver. */
@NullMarked
package io.github.extremal.continuous.internal.evidence;

import org.jspecify.annotations.NullMarked;
