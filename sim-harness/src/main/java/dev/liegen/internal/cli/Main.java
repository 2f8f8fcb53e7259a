package dev.liegen.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.liegen.internal.cas.Symja;
import dev.liegen.internal.compile.JavaBackend;
import dev.liegen.internal.emit.Source;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The command line. Exit 0: fine. 1: a check failed. 2: bad input. 3: a fault of liegen. */
@Command(
        name = "liegen",
        description = "Derives, generates, checks and flies controllers for control-affine models.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        subcommands = {
            InitCommand.class,
            DeriveCommand.class,
            VerifyCommand.class,
            GenerateCommand.class,
            EvalCommand.class,
            SimulateCommand.class,
            MarginsCommand.class,
            LoopCommand.class,
            TuneCommand.class
        })
public final class Main {
    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"liegen " + Source.version()};
        }
    }

    private Main() {}

    public static void main(String[] arguments) {
        if (arguments.length > 1 && !arguments[0].equals("init")) Symja.warmUp();
        if (arguments.length > 1
                && arguments[0].matches("generate|derive")
                && !List.of(arguments).contains("--unchecked")) JavaBackend.warmUp();
        System.exit(run(
                new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), UTF_8),
                new OutputStreamWriter(System.err, UTF_8),
                arguments));
    }

    public static int run(Writer out, Writer err, String... arguments) {
        CommandLine line = new CommandLine(new Main())
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .setExpandAtFiles(false);

        try {
            int code = line.execute(arguments);
            if (!line.getOut().checkError()) return code;
            line.getErr()
                    .println(
                            "liegen: its output could not be written; check where it goes, and that the disk has room");
            return Math.max(2, code);
        } finally {
            line.getOut().flush();
            line.getErr().flush();
        }
    }
}
