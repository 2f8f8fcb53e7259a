package dev.liegen.internal.cli;

import java.io.Writer;
import java.util.List;

/** Runs each command once in an empty folder, so that the launcher can archive the classes that they load. */
public final class Rehearsal {
    private Rehearsal() {}

    public static void main(String[] arguments) {
        String folder = arguments[0];
        String specs = folder + "/src/main/liegen/";
        for (List<String> command : List.of(
                List.of("init", folder),
                List.of("generate", specs + "pendulum.yaml", "--out", folder, "--package", "rehearsal"),
                List.of("derive", specs + "pendulum.yaml", "--set", "length=sqrt(cos(1))"),
                List.of("verify", specs + "pendulum.derivation.yaml", "--json"),
                List.of("simulate", specs + "swing-up.yaml", "--out", folder))) {
            Main.run(Writer.nullWriter(), Writer.nullWriter(), command.toArray(new String[0]));
        }
    }
}
