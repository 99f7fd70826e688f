/** The faces of a polytope, and the search and the contacts on them. Not part of the API. */
@NullMarked
package io.github.extremal.polytope.internal;

import org.jspecify.annotations.NullMarked;
