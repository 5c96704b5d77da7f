// in-chromium.mjs SAMPLE: prints the outcome of the common tests, as Vite bundles them.

import { readFileSync } from "node:fs";

import { build } from "vite";

import { inChromium } from "./chromium.mjs";

const lib = { entry: "everywhere.mjs", formats: ["iife"], name: "everywhere" };
const [{ output }] = await build({ logLevel: "error", build: { lib, write: false } });

const outcome = await inChromium({ timezoneId: "Australia/Lord_Howe" }, async (page) => {
  // The plain script, with no bundler.
  await page.addScriptTag({ path: "node_modules/roundel/roundel.js" });
  const plain = await page.evaluate("roundel.round(1.005, 2)");
  await page.addScriptTag({ content: output[0].code });
  const sample = readFileSync(process.argv[2], "utf8");
  return { plain, ...(await page.evaluate((text) => window.everywhere(JSON.parse(text)), sample)) };
});
console.log(JSON.stringify(outcome));
