package jacoco;

import asm.ClassFiles;
import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Random;
import org.jacoco.core.data.ExecutionData;
import org.jacoco.core.data.ExecutionDataWriter;
import org.jacoco.core.data.SessionInfo;
import org.jacoco.core.internal.data.CRC64;
import org.jacoco.core.internal.flow.ClassProbesAdapter;
import org.jacoco.core.internal.flow.ClassProbesVisitor;
import org.jacoco.core.internal.flow.MethodProbesVisitor;
import org.objectweb.asm.ClassReader;

/** Usage: RandomRun JAR EXEC. Has JaCoCo write two sessions in which probes fired at random. */
public final class RandomRun {
    private static final class ProbeCounter extends ClassProbesVisitor {
        int count;

        @Override
        public MethodProbesVisitor visitMethod(int access, String name, String descriptor, String signature, String[] exceptions) {
            return null;
        }

        @Override
        public void visitTotalProbeCount(int total) {
            count = total;
        }
    }

    public static void main(String[] arguments) throws IOException {
        Random random = new Random(87);
        try (OutputStream out = new BufferedOutputStream(new FileOutputStream(arguments[1]))) {
            for (int session = 0; session < 2; session++) {
                ExecutionDataWriter writer = new ExecutionDataWriter(out);
                writer.visitSessionInfo(new SessionInfo("session " + session, 0, 1));
                ClassFiles.forEach(arguments[0], (entry, bytes) -> {
                    ClassReader reader = new ClassReader(bytes);
                    ProbeCounter counter = new ProbeCounter();
                    reader.accept(new ClassProbesAdapter(counter, false), 0);
                    boolean[] probes = new boolean[counter.count];
                    double share = random.nextDouble() * 0.7 - 0.1;
                    for (int i = 0; i < probes.length; i++) {
                        probes[i] = random.nextDouble() < share;
                    }
                    writer.visitClassExecution(new ExecutionData(CRC64.classId(bytes), reader.getClassName(), probes));
                });
            }
        }
    }
}
