/** Internal: prints Java. */
@NullMarked
package dev.liegen.internal.emit.java;

import org.jspecify.annotations.NullMarked;
