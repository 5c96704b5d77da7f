// page.mjs: uses the page from its file, and prints each answer with the calls that it offers.

import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";

import { inChromium } from "./chromium.mjs";

const ADDRESS = pathToFileURL("node_modules/roundel/roundel.html").href;
const PHONE = { width: 320, height: 568 };
const offered = [];
let page;

const texts = (selector) => page.locator(selector).allTextContents();
const field = (name) => page.locator(`form:visible [name=${name}]`);
// A real click waits for two frames, which adds up over hundreds of them.
const press = (name) => page.getByRole("button", { name, exact: true }).dispatchEvent("click");
const places = (kind) =>
  page
    .locator(`#rows .${kind}`)
    .evaluateAll((dots) => dots.map((dot) => parseFloat(dot.getAttribute("cx"))));

/** Sets fields, and leaves each as Tab would. */
function enter(fields) {
  return page.evaluate((entries) => {
    for (const [name, value] of entries) {
      const input = document.querySelector(`form:not([hidden]) [name=${name}]`);
      input.value = value;
      for (const type of ["input", "change"])
        input.dispatchEvent(new Event(type, { bubbles: true }));
    }
  }, Object.entries(fields));
}

async function gives(fields, answer, notes = []) {
  await enter(fields);
  assert.deepEqual(await texts("#problem, #result, #notes p"), ["", answer, ...notes]);
}

async function refuses(fields, cause) {
  await enter(fields);
  assert.match(await page.innerText("#problem:visible"), cause);
  assert.equal(await page.locator("img, main:visible, #result:visible").count(), 0);
}

/** Chooses a row, and keeps its calls. A worksheet has either a formula or the reason for none. */
async function offer(row, answer, cannot) {
  await page.locator(`#rows input[value="${row}"]`).dispatchEvent("click");
  const calls = await page.evaluate(() => {
    const text = (id) => document.getElementById(id).textContent;
    const shown = { answer: text("result") };
    for (const tab of document.querySelectorAll("#hosts button")) {
      tab.click();
      shown[tab.textContent] = text("call");
    }
    return { ...shown, cannot: text("cannot"), width: document.documentElement.scrollWidth };
  });
  assert.deepEqual([calls.answer, calls.width], [answer, PHONE.width]);
  assert.match(calls.cannot, cannot ?? /^$/);
  assert.equal(calls.Worksheet === "", Boolean(cannot));
  offered.push(calls);
}

async function shows(answers, natives) {
  assert.deepEqual(await texts("#rows output"), answers);
  assert.deepEqual(await texts("#natives output"), natives);
  const { y, height } = await page.locator("#result").boundingBox();
  assert.ok(y + height + (await page.evaluate("scrollY")) < PHONE.height, "on the first screen");
}

async function readings() {
  assert.deepEqual(await texts("#axis span"), ["2.67", "2.675", "2.68"]);
  assert.deepEqual(await places("value"), [50, 46, 50, 50]);
  assert.deepEqual(await places("result"), [100, 0, 100, 100]);
  assert.equal((await texts(".taken"))[1], "read as 2.67499999999999982236…");
  await shows(["2.68", "2.67", "2.68", "2.68"], ["2.68", "2.67"]);
  await offer("written", "2.68");

  await press("A product");
  await shows(["434", "434", "435", "435"], ["434"]);
  await offer("written", "434");
  await press("A difference");
  assert.deepEqual(await places("value"), [96, 96, 96, 100]);
  assert.deepEqual(await texts("#why"), ["by the reading noisy, which suits a difference"]);
  await shows(["10.19", "10.19", "10.19", "10.20"], ["10.19"]);
  await offer("noisy", "10.20");
  await press("Cash");
  await shows(["1.05", "1.00", "1.05", "1.05"], ["1"]);
  await offer("exact", "1.00");

  await enter({ grid: "significant", size: "2", value: "−1 / 8", mode: "half_even" });
  await shows(Array(4).fill("-0.12"), ["has no such call"]);
  await offer("exact", "-0.12");
  await enter({ value: "1290", mode: "floor" });
  await shows(Array(4).fill("1200"), ["1200"]);
  await enter({ value: "1200" });
  assert.deepEqual(await texts("#axis span"), ["1200", "1250", "1300"]);
  assert.deepEqual(await texts(".taken"), Array(4).fill("read as 1200, a point"));
  await refuses({ size: "0" }, /^significant figures must be at least 1$/);
}

async function typedNumbers() {
  await press("A typed tie");
  await gives({ value: "12.7*0.35" }, "4.45");
  await gives({ value: "=21.9/0.2", size: "0" }, "110");
  await gives({ value: "19.995", size: "2" }, "20.00");
  await gives({ value: "1e-3 - -2E-3" }, "0.00");
  for (const [value, answer, taken] of [
    ["1,234.565", "1234.57", "1234.565"],
    ["1234,565", "1234.57", "1234.565"],
    ["1.234.567,005 €", "1234567.01", "1234567.005"],
    ["1\u202f234,5", "1234.50", "1234.5"],
    ["12,34,567", "1234567.00", "1234567"],
    ["0,565", "0.57", "0.565"],
    ["$19.995", "20.00", "19.995"],
    ["$-1.005", "-1.01", "-1.005"],
    ["15%", "0.15", "0.15"],
    ["£34.90 × 15 %", "5.24", "34.9 * 0.15"],
  ]) {
    await gives({ value }, answer, [`Taken as ${taken}.`]);
  }
  await offer("sheet", "5.24");
  await gives({ value: "0.30000000000000004" }, "0.30");
  await offer("written", "0.30", /15 digits/);
  for (const [value, cause] of [
    ["1,234", /thousands or decimals: type 1234 or 1\.234/],
    ["1,23.5", /neither thousands nor decimals/],
    ["100 + 15%", /of what/],
    ["1 / 0", /divided by zero/],
    ["2 *", /after the \*/],
    ["1 + 2 + 3", /one operator/],
    ["(12.50)", /brackets/],
    ["12 kg", /“kg” has no place/],
    ["1e999", /too large/],
    ["", /Type a number/],
    ['<img src=x onerror="document.title=1">', /^“<img” has no place/],
  ]) {
    await refuses({ value }, cause);
  }
}

async function anErrorWaitsForAPause() {
  await gives({ value: "3" }, "3.00");
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 3_600_000);
  await field("value").fill("");
  await field("value").pressSequentially("-1.5e");
  assert.equal(await page.locator("#problem:visible").count(), 0);
  await page.clock.runFor(1000);
  assert.match(await page.innerText("#problem:visible"), /“e” has no place/);
  await page.clock.resume();
}

async function theAddress() {
  await gives({ value: "2.675", mode: "floor" }, "2.67");
  const link = page.url();
  const isFloored = async () =>
    assert.deepEqual(
      [await field("mode").inputValue(), ...(await texts("#result"))],
      ["floor", "2.67"],
    );
  await press("Cash");
  await page.goBack();
  await isFloored();
  await page.goto("data:text/html,elsewhere");
  await page.goBack();
  await isFloored();
  await page.goto("data:text/html,elsewhere");
  await page.goto(link);
  await isFloored();
}

async function dates() {
  await press("A date");
  assert.equal(await field("zone").inputValue(), "Asia/Tokyo");
  assert.equal(await field("unit").locator("option").count(), 10);
  const [first, next] = ["2026-08-01", "2026-09-01"];
  await shows([next, next, first, next, next, "2026-08-31"], ["has no such call"]);
  await offer("last day", "2026-08-31");
  await gives({ value: "2026-08-20 9:30", unit: "hour" }, "2026-08-20 10:00");
  await gives({ value: "2026/8/20 9:30 PM" }, "2026-08-20 22:00");
  // Seven minutes are counted from 1970, and not from the worksheet's day 0.
  await gives(
    { value: "1970-01-01 00:08:01.5", zone: "utc", count: "7", unit: "minute" },
    "1970-01-01 00:07",
    ["The zone is taken as UTC."],
  );
  await offer("ceil", "1970-01-01 00:14");
  await gives(
    { value: "2026-03-02T04:10Z", zone: "+05:30", count: "1", unit: "hour" },
    "2026-03-02 10:00",
  );
  await offer("floor", "2026-03-02 09:00");
  assert.deepEqual(await texts("#natives output"), ["2026-03-02 09:30"]);

  await press("A repeated hour");
  const [summer, winter] = ["2026-11-01 01:00 -04:00", "2026-11-01 01:00 -05:00"];
  await shows([winter, winter, summer, winter, winter], [winter]);
  assert.match(
    await page.innerText("#notes"),
    /01:40 twice.* For the second, type -05:00 after it\.$/,
  );
  await offer("nearest", winter, /no time zones/);
  await gives({ value: "2024-03-10 02:30" }, "2024-03-10 03:00", [
    "The clock skips 2024-03-10 02:30 in America/New_York. The page takes 2024-03-10 03:00, when it jumps.",
  ]);
  await enter({ value: "2024-11-03 11:00", unit: "day", zone: "america/new york" });
  await offer("floor", "2024-11-03 00:00 -04:00");
  await enter({ value: "1850-06-15", unit: "year", zone: "UTC" });
  await offer("floor", "1850-01-01", /before 1900/);

  for (const zone of ["BST", "PST"]) await refuses({ zone }, /abbreviation/);
  await refuses({ zone: "<img src=x>" }, /unknown time zone/);
  await refuses({ zone: "UTC", value: "20/08/2026" }, /year first/);
  await refuses({ value: "9:30" }, /date before the time/);
  await refuses({ value: "2026-02-30" }, /no such date/);
  await refuses({ value: "2026-02-28", count: "1.5" }, /whole number/);
}

async function copying() {
  await press("A Saturday night");
  await offer("nearest", "2026-08-21");
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.getByRole("button", { name: "Copy" }).click();
  await page.getByRole("button", { name: "Copied" }).waitFor();
  assert.equal(await page.evaluate("navigator.clipboard.readText()"), offered.at(-1).Worksheet);
}

await inChromium({ viewport: PHONE, timezoneId: "Asia/Tokyo" }, async (opened) => {
  page = opened;
  await page.goto(ADDRESS);
  for (const use of [readings, typedNumbers, theAddress, anErrorWaitsForAPause, dates, copying])
    await use();
});
console.log(JSON.stringify(offered));
