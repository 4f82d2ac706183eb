package asm;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;

/** What ASM hides: it has no offsets, reads iload_2 as iload, and drops Clojure's line 0. */
final class Javap {
    record Instruction(int pc, String mnemonic) {}

    /** `lines` holds the rows of the line table by their pc. */
    record Listing(List<Instruction> instructions, TreeMap<Integer, List<Integer>> lines) {
        List<Integer> linesAt(int pc) {
            return lines.floorKey(pc) == null ? List.of() : lines.floorEntry(pc).getValue();
        }
    }

    private static final ToolProvider JAVAP = ToolProvider.findFirst("javap").orElseThrow();
    private static final Pattern ROW = Pattern.compile(
        " +(?:(?<pc>\\d+): (?<mnemonic>[a-z]\\w*)|line (?<line>\\d+): (?<at>\\d+))");

    /** Each method that has code, in the order of the class file. */
    static List<Listing> disassemble(byte[] bytes) throws IOException {
        List<Listing> methods = new ArrayList<>();
        for (String text : run(bytes).split("\n")) {
            Matcher row = ROW.matcher(text);
            if (text.equals("    Code:")) {
                methods.add(new Listing(new ArrayList<>(), new TreeMap<>()));
            } else if (row.lookingAt()) {
                add(methods.get(methods.size() - 1), row);
            }
        }
        return methods;
    }

    private static void add(Listing method, Matcher row) {
        if (row.group("pc") != null) {
            int pc = Integer.parseInt(row.group("pc"));
            method.instructions.add(new Instruction(pc, row.group("mnemonic")));
        } else {
            method.lines.computeIfAbsent(Integer.valueOf(row.group("at")), pc -> new ArrayList<>())
                .add(Integer.valueOf(row.group("line")));
        }
    }

    private static String run(byte[] bytes) throws IOException {
        Path file = Files.write(Files.createTempFile("javap", ".class"), bytes);
        try {
            StringWriter text = new StringWriter();
            PrintWriter writer = new PrintWriter(text);
            if (JAVAP.run(writer, writer, "-c", "-l", "-p", file.toString()) != 0) {
                throw new IOException("javap failed: " + text);
            }
            return text.toString();
        } finally {
            Files.delete(file);
        }
    }
}
