/** What is trusted in many digits: the proofs of a point's feasibility and of a measure's bound. */
@NullMarked
package io.github.extremal.sip.internal.precision.evidence;

import org.jspecify.annotations.NullMarked;
