/** Text as words: the lexers, how numbers and set members are spelled, and advice on mistakes. */
@NullMarked
package io.github.extremal.language.internal.text;

import org.jspecify.annotations.NullMarked;
