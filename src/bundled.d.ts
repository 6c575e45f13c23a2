// Files that scripts/build.js bundles with the code.

declare module "*.conf" {
  const text: string;
  export default text;
}

declare module "*.wasm" {
  const base64: string;
  export default base64;
}

declare module "*/scanner.cjs" {
  export default function newInstance(): unknown;
}
