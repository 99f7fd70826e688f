/** How contacts on a polytope slide along a face, and reach or leave a smaller one (section 8). */
@NullMarked
package io.github.extremal.polytope.internal.step;

import org.jspecify.annotations.NullMarked;
