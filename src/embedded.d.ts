// Files of the repository that the build puts into the bundle, as texts by their paths. See scripts/loaders.js.

declare module "embedded:catalog" {
  const files: Readonly<Record<string, string>>;
  export default files;
}

declare module "embedded:checker" {
  const files: Readonly<Record<string, string>>;
  export default files;
}
