package dev.liegen.internal.cli;

import dev.liegen.internal.compile.Backend;
import picocli.CommandLine.Option;

/** Which code a command writes or runs. */
final class TargetOptions {
    @Option(
            names = "--target",
            paramLabel = "java|c|fmu",
            description =
                    "The language of the generated code; fmu is C, which generate packs as FMUs. Running C takes cc, or the compiler that CC names. Default: java.")
    String target = "java";

    @Option(
            names = "--precision",
            paramLabel = "double|single",
            description = "The numbers of generated C. Default: double.")
    String precision = "double";

    /** For code that is run, and not written out. */
    Backend backend() {
        return Backend.of(target, precision, "generated");
    }
}
