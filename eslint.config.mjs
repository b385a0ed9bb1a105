import js from "@eslint/js";

export default [
  // These three are older than this check. tsconfig.loose.json checks their types.
  { ignores: ["build*/", "driver/page/{panes,lexer,main}.js"] },
  js.configs.recommended,
  // The TypeScript checker finds names that are not defined.
  { rules: { "no-undef": "off", eqeqeq: "error", "no-var": "error" } },
];
