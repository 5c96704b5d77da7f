// page.mjs: uses the page from its file, and prints each answer with the calls that it offers.

import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";

import { inChromium } from "./chromium.mjs";

const offered = [];

await inChromium(
  { viewport: { width: 320, height: 640 }, timezoneId: "Asia/Tokyo" },
  async (page) => {
    const texts = (selector) => page.locator(selector).allTextContents();
    const press = (name) => page.getByRole("button", { name, exact: true }).click();
    const type = (name, text) => page.locator(`form:visible [name=${name}]`).fill(text);
    const places = (kind) =>
      page
        .locator(`#rows .${kind}`)
        .evaluateAll((dots) => dots.map((dot) => parseFloat(dot.getAttribute("cx"))));

    async function shows(answers, natives, row) {
      assert.deepEqual(await texts("#rows output"), answers);
      assert.deepEqual(await texts("#natives output"), natives);
      assert.equal(await page.evaluate("document.documentElement.scrollWidth"), 320);
      await page.locator("#rows input").nth(row).check();
      const calls = { answer: answers[row] };
      for (const host of await texts("#hosts button")) {
        await press(host);
        calls[host] = await page.textContent("#call");
      }
      offered.push(calls);
    }

    async function staysText(name, problem) {
      const before = await page.locator(`form:visible [name=${name}]`).inputValue();
      await type(name, '<img src=x onerror="document.title=1">');
      assert.match(await page.innerText("#problem"), problem);
      assert.equal(await page.locator("img, main:visible").count(), 0);
      await type(name, before);
    }

    await page.goto(pathToFileURL("node_modules/roundel/roundel.html").href);
    assert.deepEqual(await texts("#axis span"), ["2.67", "2.675", "2.68"]);
    assert.deepEqual(await places("value"), [50, 46, 50, 50]);
    assert.deepEqual(await places("result"), [100, 0, 100, 100]);
    assert.equal((await texts(".taken"))[1], "read as 2.67499999999999982236…");
    await shows(["2.68", "2.67", "2.68", "2.68"], ["2.68", "2.67"], 0);

    await press("A product");
    await shows(["434", "434", "435", "435"], ["434"], 2);
    await press("A difference");
    assert.deepEqual(await places("value"), [96, 96, 96, 100]);
    await shows(["10.19", "10.19", "10.19", "10.2"], ["10.19"], 3);
    await press("Cash");
    await shows(["1.05", "1", "1.05", "1.05"], ["1"], 0);

    await page.selectOption("[name=grid]", "significant");
    await type("size", "2");
    await type("value", "−1 / 8");
    await page.selectOption("[name=mode]", "half_even");
    await shows(Array(4).fill("-0.12"), ["-0.13"], 1);
    await type("value", "1200");
    assert.deepEqual(await texts("#axis span"), ["1200", "1250", "1300"]);
    assert.deepEqual(await texts(".taken"), Array(4).fill("read as 1200, a point"));
    await staysText("value", /^“<img src=x .*” is not a finite number/);
    await type("size", "0");
    assert.equal(await page.innerText("#problem"), "significant figures must be at least 1");

    await press("A date");
    assert.equal(await page.inputValue("[name=zone]"), "Asia/Tokyo");
    const [first, next] = ["2026-08-01", "2026-09-01"];
    await shows([next, next, first, next, next, "2026-08-31"], ["has no such call"], 5);
    await press("A repeated hour");
    const [summer, winter] = ["2026-11-01 01:00 -04:00", "2026-11-01 01:00 -05:00"];
    await shows([winter, winter, summer, winter, winter], [winter], 2);
    await type("value", "2026-03-02T04:10Z");
    await type("zone", "+05:30");
    const [nine, ten] = ["2026-03-02 09:00", "2026-03-02 10:00"];
    await shows([ten, ten, nine, ten, ten], ["2026-03-02 09:30"], 0);
    await staysText("value", /not a date/);
    await staysText("zone", /unknown time zone/);
    await staysText("unit", /unknown date unit/);

    await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    await press("Copy");
    await page.getByRole("button", { name: "Copied" }).waitFor();
    assert.equal(await page.evaluate("navigator.clipboard.readText()"), offered.at(-1).Worksheet);
  },
);
console.log(JSON.stringify(offered));
