/** Finds a first basis for a large problem, by solving a smaller one. */
@NullMarked
package io.github.extremal.finite.internal.presolve;

import org.jspecify.annotations.NullMarked;
