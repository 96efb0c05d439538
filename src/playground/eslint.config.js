import js from "@eslint/js";
import typescript from "typescript-eslint";

export default [
  { linterOptions: { reportUnusedDisableDirectives: "error" } },
  js.configs.recommended,
  ...typescript.configs.recommendedTypeChecked.map((config) => ({ ...config, files: ["**/*.ts"] })),
  {
    files: ["**/*.ts"],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  { files: ["**/starters/*.js"], rules: { "no-unused-vars": ["error", { varsIgnorePattern: "^answer$" }] } },
  // These run partly in Node.js and partly in the page.
  { files: ["tests/**/*.js", "scripts/**/*.js"], rules: { "no-undef": "off" } },
];
