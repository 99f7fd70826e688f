/** Nash's theory of abstract linear programs, one type for each notion. */
@NullMarked
package io.github.extremal.theory;

import org.jspecify.annotations.NullMarked;
