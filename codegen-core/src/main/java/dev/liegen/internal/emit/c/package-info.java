/** Internal: prints C. */
@NullMarked
package dev.liegen.internal.emit.c;

import org.jspecify.annotations.NullMarked;
