import js from "@eslint/js";

export default [
  // These three are older than this check, and have no `@ts-check` line either.
  { ignores: ["build*/", "driver/page/{panes,lexer,main}.js"] },
  js.configs.recommended,
  // The page's scripts share one scope. The TypeScript checker finds names that are not defined.
  {
    files: ["**/*.js"],
    languageOptions: { sourceType: "script" },
    rules: { "no-unused-vars": ["error", { vars: "local" }] },
  },
  { rules: { "no-undef": "off", eqeqeq: "error", "no-var": "error" } },
];
