export default {
  base: "./",
  oxc: { jsx: { importSource: "preact" } },
  build: { outDir: "../../../../dist/console", emptyOutDir: true, assetsDir: "", assetsInlineLimit: 0 },
};
