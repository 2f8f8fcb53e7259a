package dev.liegen.internal.compile;

import dev.liegen.internal.emit.Source;
import dev.liegen.internal.emit.c.CWriter;
import dev.liegen.internal.emit.c.Members;
import dev.liegen.internal.ir.Blueprint;
import dev.liegen.internal.ir.Contract;
import dev.liegen.internal.ir.Program;
import dev.liegen.internal.ir.Slot;
import dev.liegen.runtime.Role;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.text.StringSubstitutor;

/** The one C function through which Java reaches a compiled class. */
final class Bridge {
    /** C sees their ordinals. */
    enum Call {
        SIZE,
        INIT,
        RESET,
        EVALUATE,
        PROPOSE,
        ACTUATE,
        STEP,
        GAMMA,
        CORRECT,
        PREDICT,
        ADVANCE
    }

    private Bridge() {}

    static String function(Program program) {
        return CWriter.typeName(program) + "_bridge";
    }

    static Source of(Program program) {
        String type = CWriter.typeName(program);
        Blueprint blueprint = program.blueprint();
        Members members = new Members(blueprint);
        StringBuilder in = new StringBuilder();
        StringBuilder own = new StringBuilder();
        StringBuilder out = new StringBuilder();
        List<Slot> usedUp = blueprint.optionalReadings();
        for (int k = 0; k < blueprint.slots().size(); k++) {
            Role role = blueprint.slots().get(k).role();
            boolean writable = role != null && role.writable();
            // The check sets a memory too.
            if (writable || role == Role.MEMORY)
                in.append("self->" + members.path(k) + " = (liegen_real)values[" + k + "];\n");
            (k == 0
                                    || (writable
                                            && role != Role.PSEUDO_CONTROL
                                            && role != Role.STATE
                                            && !usedUp.contains(
                                                    blueprint.slots().get(k)))
                            ? own
                            : out)
                    .append("values[" + k + "] = self->" + members.path(k) + ";\n");
        }
        Map<String, Object> parts = Map.of(
                "type",
                type,
                "in",
                in,
                "own",
                own,
                "out",
                out,
                "calls",
                Arrays.stream(Call.values()).map(Bridge::constant).collect(Collectors.joining(", ")),
                "gamma",
                gamma(blueprint.contract()),
                "dispatch",
                calls(blueprint.contract()).stream()
                        .map(call -> dispatch(call, type, blueprint.slots().size()))
                        .collect(Collectors.joining("\n")));
        return new Source(
                type + ".bridge.c", StringSubstitutor.replace(Source.resource(Bridge.class, "bridge.c"), parts));
    }

    private static String constant(Call call) {
        return "LIEGEN_CALL_" + call;
    }

    private static List<Call> calls(Contract contract) {
        if (contract instanceof Contract.OfNormalForm) return List.of(Call.EVALUATE);
        if (contract instanceof Contract.OfPlant) return List.of(Call.RESET, Call.ADVANCE);
        if (contract instanceof Contract.OfEstimator) return List.of(Call.RESET, Call.CORRECT, Call.PREDICT);
        return contract instanceof Contract.OfObserver
                ? List.of(Call.RESET, Call.STEP)
                : List.of(Call.RESET, Call.PROPOSE, Call.ACTUATE, Call.STEP);
    }

    /** The length of a plant's step follows the slots. */
    private static String dispatch(Call call, String type, int slots) {
        if (call == Call.ADVANCE)
            return "if (call == " + constant(call) + ") status = " + type + "_advance(self, values[0], values[" + slots
                    + "]);";
        boolean timed = call == Call.PROPOSE || call == Call.STEP || call == Call.CORRECT;
        return "if (call == " + constant(call) + ") "
                + (timed || call == Call.ACTUATE || call == Call.PREDICT ? "status = " : "") + type + "_"
                + call.name().toLowerCase(Locale.ROOT) + (timed ? "(self, (liegen_real)values[0]);" : "(self);");
    }

    /** Gamma has no slots, so an entry is asked for by its row and column, and comes back in their place. */
    private static String gamma(Contract contract) {
        return contract instanceof Contract.OfNormalForm form && form.disturbances() > 0
                ? "if (call == " + constant(Call.GAMMA)
                        + ") {\nvalues[0] = self->Gamma[(int)values[0]][(int)values[1]];\nreturn 0;\n}"
                : "";
    }
}
