// Stands for `import.meta.url` in the CommonJS bundle.
export const moduleUrl = /* @__PURE__ */ (() => require('node:url').pathToFileURL(__filename).href)();
