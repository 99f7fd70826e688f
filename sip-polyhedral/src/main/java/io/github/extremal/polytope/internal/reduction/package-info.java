/** Facial reduction: takes out the zeros that all feasible slacks share. */
@NullMarked
package io.github.extremal.polytope.internal.reduction;

import org.jspecify.annotations.NullMarked;
