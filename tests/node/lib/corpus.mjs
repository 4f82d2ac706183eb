// Where the real code is that tests and the benchmark read: Debian's jars, and the JDK.
import { execFileSync } from "node:child_process";
import { realpathSync } from "node:fs";
import { join } from "node:path";

const javac = realpathSync(execFileSync("sh", ["-c", "command -v javac"]).toString().trim());

/** @param {string} name */
export const debianJar = (name) => `/usr/share/java/${name}.jar`;

export const JAVA_BASE = join(javac, "../../jmods/java.base.jmod");
export const GUAVA = debianJar("guava");
export const COMMONS_LANG = debianJar("commons-lang3");
export const BCEL = debianJar("bcel");
export const KOTLIN = debianJar("kotlin-stdlib");
export const SCALA = debianJar("scala-library");
export const GROOVY = debianJar("groovy");
export const CLOJURE = debianJar("clojure");
export const JDT = debianJar("eclipse-jdt-core");
export const RHINO = debianJar("js");
export const ASM = debianJar("asm-all");
export const JACOCO = debianJar("org.jacoco.core");
