/** Internal: a generated class as slots and actions, and its straight-line program. It knows no target language. */
@NullMarked
package dev.liegen.internal.ir;

import org.jspecify.annotations.NullMarked;
