import asm.ClassFiles;
import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * Turns a jmod into a runtime jar that WALA 1.5 accepts: its classes marked as Java 8's, and left
 * uncompressed as they were in rt.jar.
 */
public final class WalaRuntime {
    private static final int MAJOR_VERSION_AT = 7;
    private static final byte JAVA_8 = 52;

    public static void main(String[] arguments) throws Exception {
        try (ZipOutputStream jar = new ZipOutputStream(
                 new BufferedOutputStream(new FileOutputStream(arguments[1])))) {
            jar.setLevel(Deflater.NO_COMPRESSION);
            ClassFiles.forEach(arguments[0], (entry, bytes) -> {
                if (!entry.endsWith("module-info.class")) {
                    bytes[MAJOR_VERSION_AT] = JAVA_8;
                    jar.putNextEntry(new ZipEntry(entry.replaceFirst("^classes/", "")));
                    jar.write(bytes);
                }
            });
        }
    }
}
