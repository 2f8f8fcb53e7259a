/** Internal: the benchmarks, and the baselines that they compare generated code with. */
@NullMarked
package dev.liegen.internal.bench;

import org.jspecify.annotations.NullMarked;
