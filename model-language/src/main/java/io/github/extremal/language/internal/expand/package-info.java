/**
 * Expands the declarations, member by member, into rows, and builds the finite or semi-infinite
 * problem.
 */
@NullMarked
package io.github.extremal.language.internal.expand;

import org.jspecify.annotations.NullMarked;
