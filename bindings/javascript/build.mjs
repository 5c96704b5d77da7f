// Writes the package's scripts, page and manifest beside its roundel.wasm: build.mjs FOLDER VERSION

import { readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { deflateAsync } from "@gfx/zopfli";
import { buildSync } from "esbuild";

const [folder, version] = process.argv.slice(2);
const here = (path) => join(import.meta.dirname, path);
const read = (path) => readFileSync(here(path), "utf8");
const write = (name, text) => writeFileSync(join(folder, name), text);

// Base 64 of the bytes themselves would gzip to a third more.
const packed = Buffer.from(
  await deflateAsync(readFileSync(join(folder, "roundel.wasm")), { numiterations: 40 }),
);

/** Apps Script has neither private fields nor BigInt literals, which ES2019 keeps out. */
function bundle(entry, options) {
  const { outputFiles } = buildSync({
    entryPoints: [here(entry)],
    bundle: true,
    write: false,
    minify: true,
    target: "es2019",
    banner: { js: `/*! Roundel ${version}, MIT OR Apache-2.0. See THIRD-PARTY.txt too. */` },
    define: { PACKED: JSON.stringify(packed.toString("base64")), VERSION: JSON.stringify(version) },
    ...options,
  });
  return outputFiles[0].text;
}

write("roundel.mjs", bundle("src/index.ts", { format: "esm" }));
write("roundel.d.mts", 'export * from "./types/index.js";\n');
// One file is both CommonJS and a plain script.
const footer = { js: 'if (typeof module === "object") module.exports = roundel;' };
write("roundel.js", bundle("src/index.ts", { format: "iife", globalName: "roundel", footer }));

const inlined = {
  '<link rel="stylesheet" href="page.css" />': `<style>\n${read("page/page.css")}</style>`,
  '<script src="page.ts"></script>': `<script>\n${bundle("page/page.ts", { format: "iife" })}</script>`,
};
let page = read("page/page.html");
for (const [tag, content] of Object.entries(inlined)) page = page.replace(tag, () => content);
write("roundel.html", page);

// The public types import only these.
for (const name of readdirSync(join(folder, "types"))) {
  if (!/^(index|types|errors|rule)\./.test(name)) rmSync(join(folder, "types", name));
}

const rule = "=".repeat(79);
const fflate = `\n${rule}\nfflate (MIT)\n${rule}\n\n${read("node_modules/fflate/LICENSE")}`;
writeFileSync(join(folder, "THIRD-PARTY.txt"), fflate, { flag: "a" });

// The manual's other pages are not in the package.
write("README.md", read("../../docs/javascript.md").replace(/!?\[([^\]]*)\]\([^)]*\)/g, "$1"));

const { name, ...manifest } = JSON.parse(read("package.json"));
delete manifest.devDependencies;
write("package.json", `${JSON.stringify({ name, version, ...manifest }, null, 2)}\n`);
