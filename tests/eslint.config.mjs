// Paths are relative to the top of the project, from where scripts/lint runs ESLint.
import js from "@eslint/js";
import globals from "globals";

export default [
    js.configs.recommended,
    {
        languageOptions: { ecmaVersion: 2022 },
        linterOptions: { reportUnusedDisableDirectives: "error" },
        rules: {
            "array-callback-return": "error",
            eqeqeq: ["error", "always", { null: "ignore" }],
            "no-duplicate-imports": "error",
            "no-eval": "error",
            "no-implied-eval": "error",
            "no-self-compare": "error",
            "no-throw-literal": "error",
            "no-unmodified-loop-condition": "error",
            "no-useless-assignment": "error",
            "no-var": "error",
            "prefer-const": "error",
        },
    },
    { files: ["src/**"], languageOptions: { globals: globals.browser } },
    {
        // These run in Node, and hand some of their functions to a browser.
        files: ["scripts/**", "tests/**"],
        languageOptions: { globals: { ...globals.nodeBuiltin, ...globals.browser } },
    },
];
