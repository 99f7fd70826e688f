/** Solving a problem of any class: the solver, its options and its results. */
@NullMarked
package io.github.extremal;

import org.jspecify.annotations.NullMarked;
