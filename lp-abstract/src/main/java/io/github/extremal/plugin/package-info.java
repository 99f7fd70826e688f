/** How a problem class joins the driver. */
@NullMarked
package io.github.extremal.plugin;

import org.jspecify.annotations.NullMarked;
