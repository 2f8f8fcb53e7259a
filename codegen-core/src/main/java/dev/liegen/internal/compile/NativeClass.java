package dev.liegen.internal.compile;

import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import dev.liegen.internal.compile.Bridge.Call;
import dev.liegen.internal.ir.Contract;
import dev.liegen.internal.ir.Program;
import dev.liegen.internal.ir.Slot;
import dev.liegen.runtime.Plant;
import dev.liegen.runtime.Role;
import dev.liegen.runtime.Status;
import dev.liegen.runtime.internal.AbstractEstimator;
import dev.liegen.runtime.internal.AbstractNormalForm;
import dev.liegen.runtime.internal.AbstractObserver;
import dev.liegen.runtime.internal.Slots;
import dev.liegen.runtime.internal.TwoPhaseController;
import java.util.List;
import java.util.Objects;

/** Compiled C behind the interfaces of generated Java. A bridge copies the slots to its struct and back round each call. */
@SuppressWarnings("EnumOrdinal") // They are the numbers that C sees; its statuses stand in the order of Java's.
final class NativeClass {

    private final com.sun.jna.Function bridge;
    private final Memory struct;
    private final List<Slot> slots;

    private NativeClass(Program program, NativeLibrary library) {
        bridge = library.getFunction(Bridge.function(program));
        struct = new Memory(bridge.invokeInt(new Object[] {null, Call.SIZE.ordinal(), null}));
        slots = program.blueprint().slots();
    }

    private Status call(Call call, double[] values) {
        return Status.values()[bridge.invokeInt(new Object[] {struct, call.ordinal(), values})];
    }

    private interface Declaration {
        void declare(Role role, int slot, String name);
    }

    private void start(double[] values, Declaration declaration) {
        for (int k = 0; k < slots.size(); k++) {
            Role role = slots.get(k).role();
            if (role != null) declaration.declare(role, k, slots.get(k).name());
        }
        call(Call.INIT, values);
    }

    static Slots create(Program program, NativeLibrary library) {
        NativeClass c = new NativeClass(program, library);
        Contract contract = program.blueprint().contract();
        if (contract instanceof Contract.OfNormalForm form) return c.new NativeNormalForm(form);
        if (contract instanceof Contract.OfPlant) return c.new NativePlant();
        if (contract instanceof Contract.OfEstimator estimator) return c.new NativeEstimator(estimator);
        return contract instanceof Contract.OfObserver observer
                ? c.new NativeObserver(observer)
                : c.new NativeController((Contract.OfController) contract);
    }

    private final class NativeNormalForm extends AbstractNormalForm {
        NativeNormalForm(Contract.OfNormalForm form) {
            super(
                    slots.size(),
                    form.firstTerm(),
                    form.inputs(),
                    form.disturbances(),
                    form.hasGains(),
                    form.degrees().stream().mapToInt(Integer::intValue).toArray());
            start(values, this::declare);
        }

        @Override
        public void evaluate() {
            call(Call.EVALUATE, values);
        }

        @Override
        public double gamma(int output, int disturbance) {
            double[] entry = {Objects.checkIndex(output, outputs()), Objects.checkIndex(disturbance, disturbances())};
            call(Call.GAMMA, entry);
            return entry[0] + 0.0;
        }
    }

    private final class NativePlant extends Slots implements Plant {
        NativePlant() {
            super(slots.size() + 1);
            start(values, this::declare);
        }

        @Override
        public Status advance(double t, double seconds) {
            values[0] = t;
            values[slots.size()] = seconds;
            return call(Call.ADVANCE, values);
        }

        @Override
        public void reset() {
            call(Call.RESET, values);
        }
    }

    private final class NativeObserver extends AbstractObserver {
        NativeObserver(Contract.OfObserver contract) {
            super(slots.size(), contract.sampleTime());
            start(values, this::declare);
        }

        @Override
        protected Status observe() {
            return call(Call.STEP, values);
        }

        @Override
        protected void restart() {
            call(Call.RESET, values);
        }
    }

    private final class NativeEstimator extends AbstractEstimator {
        NativeEstimator(Contract.OfEstimator contract) {
            super(slots.size(), contract.sampleTime());
            start(values, this::declare);
        }

        @Override
        protected Status computeCorrection() {
            return call(Call.CORRECT, values);
        }

        @Override
        protected Status computePrediction() {
            return call(Call.PREDICT, values);
        }

        @Override
        protected Status fallBack() {
            return computePrediction();
        }

        @Override
        protected void restart() {
            call(Call.RESET, values);
        }
    }

    private final class NativeController extends TwoPhaseController {
        NativeController(Contract.OfController contract) {
            super(slots.size(), contract.sampleTime());
            start(values, this::declare);
        }

        @Override
        public Status step(double t) {
            values[0] = t;
            return call(Call.STEP, values);
        }

        @Override
        protected Status computeProposal() {
            Status status = call(Call.PROPOSE, values);
            flag(status);
            return status.advanced() ? Status.OK : status;
        }

        @Override
        protected Status computeActuation() {
            return call(Call.ACTUATE, values);
        }

        /** The C counts an unused sample in its second half, and does nothing if that has run. */
        @Override
        protected Status fallBack() {
            return computeActuation();
        }

        @Override
        protected void restart() {
            call(Call.RESET, values);
        }
    }
}
