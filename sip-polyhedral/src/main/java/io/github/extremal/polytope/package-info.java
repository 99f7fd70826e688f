/** Semi-infinite programs whose index sets are polytopes. */
@NullMarked
package io.github.extremal.polytope;

import org.jspecify.annotations.NullMarked;
