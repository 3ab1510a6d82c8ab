// `npm run lint` starts ESLint in the folder above, so that it reaches the page of `trace` too.
import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

export default [
  { ignores: ["playground/generated"] },
  js.configs.recommended,
  ...typescript.configs.recommended,
  { files: ["views/**", "driver/**"], languageOptions: { globals: globals.browser } },
  { files: ["driver/**"], languageOptions: { globals: globals.node } },
];
