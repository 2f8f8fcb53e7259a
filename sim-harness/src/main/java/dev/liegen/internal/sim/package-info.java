/** Internal: flies scenarios, judges them and writes their reports. */
@NullMarked
package dev.liegen.internal.sim;

import org.jspecify.annotations.NullMarked;
