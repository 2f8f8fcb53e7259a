/** Internal: programs to Java classes. It knows no control theory. */
@NullMarked
package dev.liegen.internal.emit;

import org.jspecify.annotations.NullMarked;
