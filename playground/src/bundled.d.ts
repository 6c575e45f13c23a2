// What build.js bundles with the page.

declare module "*.xml" {
  const text: string;
  export default text;
}

declare module "*.html" {
  const text: string;
  export default text;
}

declare const WORKER_SOURCE: string;
