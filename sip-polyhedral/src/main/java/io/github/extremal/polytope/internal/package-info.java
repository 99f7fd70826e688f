/**
 * A polytope as the solver sees it. The packages below are, each using only those before it:
 * geometry, mesh, minima, contact, reduction and step. Not part of the API.
 */
@NullMarked
package io.github.extremal.polytope.internal;

import org.jspecify.annotations.NullMarked;
