/** Finite linear programs: the problem, its MPS reader and its adapter from ojAlgo. */
@NullMarked
package io.github.extremal.finite;

import org.jspecify.annotations.NullMarked;
