package asm;

import java.util.HashSet;
import java.util.Set;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.analysis.*;

/**
 * ASM's Analyzer goes through a subroutine again only when a frame in it changes, so it may never
 * return to a caller that it finds late. Return addresses that know their callers do change.
 */
final class CallerTracker extends BasicInterpreter {
    private static final class ReturnAddress extends BasicValue {
        final Set<AbstractInsnNode> callers = new HashSet<>();

        ReturnAddress() {
            super(Type.VOID_TYPE);
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof ReturnAddress address && callers.equals(address.callers);
        }

        @Override
        public int hashCode() {
            return callers.hashCode();
        }
    }

    CallerTracker() {
        super(ASM9);
    }

    @Override
    public BasicValue newOperation(AbstractInsnNode instruction) throws AnalyzerException {
        if (instruction.getOpcode() != JSR) {
            return super.newOperation(instruction);
        }
        ReturnAddress address = new ReturnAddress();
        address.callers.add(instruction);
        return address;
    }

    @Override
    public BasicValue merge(BasicValue first, BasicValue second) {
        if (!(first instanceof ReturnAddress one && second instanceof ReturnAddress other)) {
            return super.merge(first, second);
        }
        ReturnAddress both = new ReturnAddress();
        both.callers.addAll(one.callers);
        both.callers.addAll(other.callers);
        return both;
    }
}
