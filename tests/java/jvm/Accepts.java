import java.io.File;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarFile;

/**
 * Asks this JVM what it makes of files. For each argument it prints "refused" and why, or
 * "accepted" and the names of the methods of class T. An archive is read as release 11 reads it.
 */
public class Accepts extends ClassLoader {
    private static byte[] classIn(File archive) throws Exception {
        Runtime.Version release = Runtime.Version.parse("11");
        try (JarFile jar = new JarFile(archive, false, JarFile.OPEN_READ, release);
             InputStream stream = jar.getInputStream(jar.getEntry("T.class"))) {
            return stream.readAllBytes();
        }
    }

    private String verdictOn(String path) {
        try {
            byte[] bytes =
                    path.endsWith(".class") ? Files.readAllBytes(Path.of(path)) : classIn(new File(path));
            StringBuilder verdict = new StringBuilder("accepted");
            // Asking for the methods links the class, and so verifies it.
            for (var method : defineClass(null, bytes, 0, bytes.length).getDeclaredMethods())
                verdict.append(' ').append(method.getName());
            return verdict.toString();
        } catch (Exception | LinkageError problem) {
            return "refused " + problem;
        }
    }

    public static void main(String[] paths) {
        for (String path : paths)
            System.out.println(new Accepts().verdictOn(path).replaceAll("[^ -~]", "?"));
    }
}
