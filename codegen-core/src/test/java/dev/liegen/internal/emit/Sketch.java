package dev.liegen.internal.emit;

import dev.liegen.internal.Expressions;
import dev.liegen.internal.compile.Compiler;
import dev.liegen.internal.emit.c.CWriter;
import dev.liegen.internal.emit.java.ClassWriter;
import dev.liegen.internal.ir.BlueprintBuilder;
import dev.liegen.internal.ir.Contract;
import dev.liegen.internal.ir.Program;
import dev.liegen.internal.ir.Routine;
import dev.liegen.internal.numeric.Precision;
import dev.liegen.internal.spec.Place;
import dev.liegen.runtime.Role;
import java.util.List;
import java.util.stream.Collectors;

/** A class that a test builds action by action, with the inputs x, y and a. */
public final class Sketch {
    public final Expressions text = new Expressions();
    public final BlueprintBuilder builder;
    private final Contract contract;

    private Sketch(Routine routine, Contract contract) {
        this.contract = contract;
        builder = new BlueprintBuilder(text.graph, routine);
        List.of("A test.", "It has no equations.").forEach(builder::describe);
        text.list("x, y, a").forEach(variable -> builder.given(variable, Role.INPUT, ""));
    }

    /** It stores these values, each under the name r. */
    public static Sketch function(String values) {
        return new Sketch(Routine.EVALUATE, new Contract.OfFunction()).results(values);
    }

    /** It answers with a status. */
    public static Sketch sampled() {
        return new Sketch(Routine.OBSERVE, new Contract.OfObserver(1));
    }

    public Sketch results(String values) {
        text.list(values).forEach(value -> builder.result("r", null, "", value));
        return this;
    }

    public Program program() {
        return Compiler.quickly(builder.build("C", contract), Place.of("text"), text.problems);
    }

    public String java() {
        return ClassWriter.write(program(), "p", "text").text();
    }

    /** The header, and then the code. */
    public String c(Precision precision) {
        return CWriter.write(program(), precision, "text").stream()
                .map(Source::text)
                .collect(Collectors.joining());
    }

    /** The statements of its routine in Java, on one line, without the types and the loads. */
    public String statements() {
        return java().lines()
                .map(String::strip)
                .dropWhile(line -> !line.matches(".* (evaluate|observe)\\(\\) \\{"))
                .skip(1)
                .takeWhile(line -> !line.equals("}") && !line.equals("return Status.OK;"))
                .filter(line -> !line.matches("double \\w = values.*"))
                .map(line -> line.replaceAll("values\\[\\d+]", "r")
                        .replace(" // r", "")
                        .replace("double ", ""))
                .collect(Collectors.joining(" "));
    }
}
