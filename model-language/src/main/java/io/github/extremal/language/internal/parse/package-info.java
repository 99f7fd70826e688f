/** The parsers of declarations, expressions and commands. */
@NullMarked
package io.github.extremal.language.internal.parse;

import org.jspecify.annotations.NullMarked;
