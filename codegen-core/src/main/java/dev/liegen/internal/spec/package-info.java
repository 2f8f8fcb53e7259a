/** Internal: YAML to checked specs, every value with its place in the file. */
@NullMarked
package dev.liegen.internal.spec;

import org.jspecify.annotations.NullMarked;
