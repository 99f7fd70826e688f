/** What the commands print, as text and as JSON. */
@NullMarked
package io.github.extremal.cli.internal.output;

import org.jspecify.annotations.NullMarked;
