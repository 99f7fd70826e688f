/**
 * Finds the local minima of a slack on a polytope, by Newton's method from the low nodes of a mesh.
 */
@NullMarked
package io.github.extremal.polytope.internal.minima;

import org.jspecify.annotations.NullMarked;
