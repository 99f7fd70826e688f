/** Grids on a polytope, with the values of a constraint's functions at their nodes. */
@NullMarked
package io.github.extremal.polytope.internal.mesh;

import org.jspecify.annotations.NullMarked;
