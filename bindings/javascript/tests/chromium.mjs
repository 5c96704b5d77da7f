import { execFileSync } from "node:child_process";

import { chromium } from "playwright-core";

/** Runs `use` with a page of the system's Chromium, which must log no error. */
export async function inChromium(options, use) {
  const executablePath = execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
  const args = ["--disable-background-networking", "--disable-component-update", "--disable-quic"];
  const browser = await chromium.launch({ executablePath, args });
  try {
    const page = await browser.newPage(options);
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (line) => line.type() === "error" && errors.push(line.text()));
    page.on("request", (sent) => /^(file|data):/.test(sent.url()) || errors.push(sent.url()));
    const result = await use(page);
    if (errors.length) throw new Error(errors.join("\n"));
    return result;
  } finally {
    await browser.close();
  }
}
