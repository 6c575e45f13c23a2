const js = require("@eslint/js");
const { createNodeResolver, importX } = require("eslint-plugin-import-x");
const globals = require("globals");
const typescript = require("typescript-eslint");

// Each folder of src/ may import only from the folders listed for it.
const core = ["text", "syntax", "config", "vocabulary", "select", "layout", "dtd", "pipeline"];
const mayImport = {
  text: [],
  syntax: ["text"],
  config: ["text"],
  vocabulary: ["text", "syntax"],
  select: ["text", "syntax", "config", "vocabulary"],
  layout: ["text", "syntax", "config", "vocabulary", "select"],
  dtd: ["text", "syntax"],
  pipeline: core,
  editing: core,
  infer: core,
  project: core,
  api: [...core, "editing", "infer", "project"],
  lsp: [...core, "project", "api"],
  catalog: ["text", "syntax"],
  sgml: [...core, "catalog"],
  lint: [...core, "catalog", "sgml"],
  cli: [...core, "infer", "project", "catalog", "sgml", "lint"],
};
const zones = Object.entries(mayImport).map(([folder, allowed]) => ({
  target: `./src/${folder}`,
  from: "./src",
  except: [...new Set([folder, ...allowed])].map((name) => `./${name}`),
}));

module.exports = [
  { ignores: ["**/dist/", "coverage/"] },
  js.configs.recommended,
  { files: ["**/*.js"], languageOptions: { sourceType: "commonjs", globals: globals.node } },
  { files: ["**/*.mjs"], languageOptions: { globals: globals.node } },
  { files: ["test/**"], languageOptions: { globals: globals.jest } },
  ...typescript.configs.recommended.map((config) => ({
    ...config,
    files: ["src/**/*.ts", "playground/src/**/*.ts"],
  })),
  {
    files: ["src/**/*.ts", "playground/src/**/*.ts"],
    plugins: { "import-x": importX },
    settings: {
      "import-x/extensions": [".ts"],
      "import-x/parsers": { "@typescript-eslint/parser": [".ts"] },
      "import-x/resolver-next": [createNodeResolver({ extensions: [".ts", ".js"] })],
    },
    rules: {
      "import-x/no-cycle": ["error", { ignoreExternal: true }],
      "import-x/no-restricted-paths": ["error", { basePath: __dirname, zones }],
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      // Packages are loaded on first use; the project's own modules are imported, so the rules above see them.
      "@typescript-eslint/no-require-imports": ["error", { allow: ["^[^.]"] }],
      "no-console": "error",
    },
  },
  { ignores: ["editors/vscode/dist/"] },
  ...typescript.configs.recommended.map((config) => ({ ...config, files: ["editors/**/*.ts"] })),
];
