/** What a model says about a result: the text of its commands, and its curves. */
@NullMarked
package io.github.extremal.language.internal.output;

import org.jspecify.annotations.NullMarked;
