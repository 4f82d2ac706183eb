package asm;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;

/** Offsets and exact mnemonics, which ASM hides: it reads iload_2 as iload, and ldc_w as ldc. */
final class Javap {
    record Instruction(int pc, String mnemonic) {}

    private static final ToolProvider JAVAP = ToolProvider.findFirst("javap").orElseThrow();
    private static final Pattern INSTRUCTION = Pattern.compile(" +(\\d+): ([a-z]\\w*)");

    /** The instructions of each method that has code, in the order of the class file. */
    static List<List<Instruction>> disassemble(byte[] bytes) throws IOException {
        List<List<Instruction>> methods = new ArrayList<>();
        for (String line : listing(bytes).split("\n")) {
            Matcher match = INSTRUCTION.matcher(line);
            if (line.equals("    Code:")) {
                methods.add(new ArrayList<>());
            } else if (match.lookingAt()) {
                methods.get(methods.size() - 1)
                    .add(new Instruction(Integer.parseInt(match.group(1)), match.group(2)));
            }
        }
        return methods;
    }

    private static String listing(byte[] bytes) throws IOException {
        Path file = Files.write(Files.createTempFile("javap", ".class"), bytes);
        try {
            StringWriter text = new StringWriter();
            PrintWriter writer = new PrintWriter(text);
            if (JAVAP.run(writer, writer, "-c", "-p", file.toString()) != 0) {
                throw new IOException("javap failed: " + text);
            }
            return text.toString();
        } finally {
            Files.delete(file);
        }
    }
}
