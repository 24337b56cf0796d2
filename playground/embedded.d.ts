/** The test cases of the catalog, as texts by their paths. See scripts/loaders.js. */
declare module "embedded:catalog-cases" {
  const files: Readonly<Record<string, string>>;
  export default files;
}
