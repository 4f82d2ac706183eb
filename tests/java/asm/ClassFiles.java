package asm;

import java.io.IOException;
import java.util.Collections;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The classes of a jar or jmod, without the variants of a multi-release jar. */
public final class ClassFiles {
    public interface Visitor {
        void visit(String entry, byte[] bytes) throws Exception;
    }

    public static void forEach(String archive, Visitor visitor) throws IOException {
        try (ZipFile zip = new ZipFile(archive)) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                String name = entry.getName();
                if (!name.endsWith(".class") || name.startsWith("META-INF/versions/")) {
                    continue;
                }
                try {
                    visitor.visit(name, zip.getInputStream(entry).readAllBytes());
                } catch (Exception cause) {
                    throw new IOException(archive + "!" + name, cause);
                }
            }
        }
    }
}
