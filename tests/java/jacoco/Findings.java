// In JaCoCo's own package, since it keeps its results for single instructions to itself.
package org.jacoco.core.internal.analysis;

import asm.ClassFiles;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.jacoco.core.analysis.Analyzer;
import org.jacoco.core.analysis.ICounter;
import org.jacoco.core.data.ExecutionData;
import org.jacoco.core.internal.data.CRC64;
import org.jacoco.core.internal.flow.ClassProbesAdapter;
import org.jacoco.core.internal.flow.ClassProbesVisitor;
import org.jacoco.core.internal.flow.LabelInfo;
import org.jacoco.core.internal.flow.MethodProbesVisitor;
import org.jacoco.core.tools.ExecFileLoader;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;

/**
 * Usage: Findings JAR EXEC. Prints a line for each method, parted by tabs: its name; the branches
 * and the missed ones in JaCoCo's report, or a dash if that leaves the method out; and before any
 * filter, a word for each instruction. That has a digit for whether it ran, and one for each edge of
 * a branch, in the order of jcfg's JSON.
 */
public final class Findings {
    private static BitSet takenBranches(Instruction instruction) {
        try {
            Field field = Instruction.class.getDeclaredField("coveredBranches");
            field.setAccessible(true);
            return (BitSet) field.get(instruction);
        } catch (ReflectiveOperationException cause) {
            throw new IllegalStateException(cause);
        }
    }

    /** JaCoCo numbers the targets by their first row if any has a probe, and otherwise in turn. */
    private static List<Integer> switchBranches(LabelNode fallback, List<LabelNode> cases) {
        List<LabelNode> numbered = new ArrayList<>(cases);
        numbered.add(0, fallback);
        if (numbered.stream().noneMatch(node -> LabelInfo.isMultiTarget(node.getLabel()))) {
            numbered = new ArrayList<>(new LinkedHashSet<>(numbered));
        }
        List<Integer> branches = new ArrayList<>(cases.stream().map(numbered::indexOf).toList());
        branches.add(0);
        return branches;
    }

    private static List<Integer> branches(AbstractInsnNode node) {
        if (node instanceof TableSwitchInsnNode table) {
            return switchBranches(table.dflt, table.labels);
        }
        if (node instanceof LookupSwitchInsnNode lookup) {
            return switchBranches(lookup.dflt, lookup.labels);
        }
        return node instanceof JumpInsnNode && node.getOpcode() != Opcodes.GOTO ? List.of(0, 1) : List.of();
    }

    private static String words(MethodNode method, Map<AbstractInsnNode, Instruction> instructions) {
        StringBuilder words = new StringBuilder();
        for (AbstractInsnNode node : method.instructions) {
            if (instructions.containsKey(node)) {
                BitSet taken = takenBranches(instructions.get(node));
                words.append(taken.isEmpty() ? " 0" : " 1");
                branches(node).forEach(branch -> words.append(taken.get(branch) ? 1 : 0));
            }
        }
        return words.toString().trim();
    }

    public static void main(String[] arguments) throws IOException {
        ExecFileLoader loader = new ExecFileLoader();
        loader.load(new File(arguments[1]));
        StringBuilder out = new StringBuilder();
        ClassFiles.forEach(arguments[0], (entry, bytes) -> {
            Map<String, String> reported = new HashMap<>();
            new Analyzer(loader.getExecutionDataStore(), coverage -> coverage.getMethods().forEach(method -> {
                ICounter counter = method.getBranchCounter();
                reported.put(method.getName() + method.getDesc(), counter.getTotalCount() + " " + counter.getMissedCount());
            })).analyzeClass(bytes, entry);

            ExecutionData data = loader.getExecutionDataStore().get(CRC64.classId(bytes));
            ClassReader reader = new ClassReader(bytes);
            reader.accept(new ClassProbesAdapter(new ClassProbesVisitor() {
                @Override
                public MethodProbesVisitor visitMethod(int access, String name, String descriptor, String signature, String[] exceptions) {
                    InstructionsBuilder builder = new InstructionsBuilder(data == null ? null : data.getProbes());
                    return new MethodAnalyzer(builder) {
                        @Override
                        public void accept(MethodNode method, MethodVisitor visitor) {
                            super.accept(method, visitor);
                            if (method.instructions.size() > 0) {
                                out.append(reader.getClassName().replace('/', '.') + "." + name + descriptor + "\t"
                                        + reported.getOrDefault(name + descriptor, "-") + "\t"
                                        + words(method, builder.getInstructions()) + "\n");
                            }
                        }
                    };
                }

                @Override
                public void visitTotalProbeCount(int count) {}
            }, false), 0);
        });
        System.out.print(out);
    }
}
