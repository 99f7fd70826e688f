/** The search on a polytope, and the rows of A-hat that each zero of a slack gives. */
@NullMarked
package io.github.extremal.polytope.internal.contact;

import org.jspecify.annotations.NullMarked;
