/** The vertices and faces of a polytope, and its cover by images of a cube. */
@NullMarked
package io.github.extremal.polytope.internal.geometry;

import org.jspecify.annotations.NullMarked;
