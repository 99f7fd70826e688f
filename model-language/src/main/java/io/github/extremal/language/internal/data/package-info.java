/** The readers of data: data statements, CSV tables and {@code --param}. */
@NullMarked
package io.github.extremal.language.internal.data;

import org.jspecify.annotations.NullMarked;
