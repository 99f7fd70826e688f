/**
 * The values of expressions (numbers, strings, functions of an index, linear forms) and their
 * arithmetic.
 */
@NullMarked
package io.github.extremal.language.internal.value;

import org.jspecify.annotations.NullMarked;
