package asm;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.*;
import org.objectweb.asm.tree.analysis.*;

/** What ASM's Analyzer reaches, and the normal edges that it follows between instructions. */
final class AnalyzedFlow extends Analyzer<BasicValue> {
    final List<SortedSet<Integer>> successors = new ArrayList<>();
    private final Code code;

    AnalyzedFlow(String owner, Code code) throws AnalyzerException {
        super(new CallerTracker());
        this.code = code;
        code.instructions.forEach(instruction -> successors.add(new TreeSet<>()));
        analyze(owner, code.method);
    }

    boolean reaches(int at) {
        return getFrames()[code.method.instructions.indexOf(code.instructions.get(at))] != null;
    }

    /** ASM comes back from a subroutine by an edge from its ret, jcfg by one from the jsr. */
    @Override
    protected void newControlFlowEdge(int fromIndex, int toIndex) {
        AbstractInsnNode from = code.method.instructions.get(fromIndex);
        int to = code.position(code.method.instructions.get(toIndex));
        if (from.getOpcode() >= 0) {
            successors.get(from.getOpcode() == Opcodes.RET ? to - 1 : code.position(from)).add(to);
        }
    }

    /** Left alone, ASM also enters a handler that an earlier entry always forestalls. */
    @Override
    protected boolean newControlFlowExceptionEdge(int fromIndex, TryCatchBlockNode entry) {
        int from = code.position(code.method.instructions.get(fromIndex));
        return code.handlers(from).contains(entry);
    }
}
