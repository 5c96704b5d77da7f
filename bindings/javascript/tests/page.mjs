// page.mjs: uses the page from its file, and prints each answer with the calls that it offers.

import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";

import { inChromium } from "./chromium.mjs";

const ADDRESS = pathToFileURL("node_modules/roundel/roundel.html").href;
const PHONE = { width: 320, height: 568 };
const offered = [];
let page;

const texts = (selector) => page.locator(selector).allTextContents();
const field = (name) => page.locator(`[name=${name}]`);
// A real click waits for two frames, which adds up over hundreds of them.
const press = (name) => page.getByRole("button", { name, exact: true }).dispatchEvent("click");

/** Sets fields, and leaves each as Tab would. */
function enter(fields) {
  return page.evaluate((entries) => {
    for (const [name, value] of entries) {
      const input = document.querySelector(`[name=${name}]`);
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

/** Keeps the calls. A worksheet has either a formula or the reason for none. */
async function offer(answer, cannot) {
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
  const rule = await field("rule").inputValue();
  for (const host of ["JavaScript", "Python", "C", "SQL"]) assert.ok(calls[host].includes(rule));
  offered.push(calls);
  return calls;
}

/** The labels, and then where the dot and the ring are, in percent. */
async function pictures(...wanted) {
  const places = await page
    .locator("#line .value, #line .result")
    .evaluateAll((dots) => dots.map((dot) => Math.round(parseFloat(dot.getAttribute("cx")))));
  assert.deepEqual([...(await texts("#axis span")), ...places.reverse()], wanted);
}

async function saysOfJavaScript(sentence) {
  assert.deepEqual(await texts("#native"), [`JavaScript's ${sentence}.`]);
  const { y, height } = await page.locator("#native").boundingBox();
  assert.ok(y + height + (await page.evaluate("scrollY")) < PHONE.height, "on the first screen");
}

async function numbers() {
  await pictures("2.67", "2.675", "2.68", 50, 100);
  await offer("2.68");
  await gives({ value: "1.005" }, "1.01");
  await saysOfJavaScript(
    "x.toFixed(2) gives 1.00, because it rounds the binary value, which starts 1.00499999999999989341",
  );
  await gives({ value: "2.665", rule: "Digits = 2; bankers" }, "2.66");
  await saysOfJavaScript('Intl.NumberFormat, with the roundingMode "halfEven", gives the same');
  await offer("2.66");
  await gives({ value: "0.29", rule: "2 digits, floor" }, "0.29");
  await pictures("0.29", "0.295", "0.30", 0, 0);
  await saysOfJavaScript(
    "Math.floor(x * 100) / 100 gives 0.28, because it computes in binary, where x * 100 is 28.999999999999996",
  );
  await gives({ rule: "2 digits, exact, floor" }, "0.28");
  await pictures("0.28", "0.285", "0.29", 100, 0);

  await press("A product");
  await offer("435");
  await press("A difference");
  await pictures("10.19", "10.195", "10.20", 96, 100);
  await offer("10.20");
  await press("Taken for noise");
  await gives({}, "2", [
    "The rule takes the last digits for noise. To get 1, add “written” to it.",
  ]);
  await press("Cash");
  await offer("1.05");

  await gives({ value: "1000000 - 0.01", rule: "1 figure, floor" }, "900000");
  await gives({ value: "−1 / 8", rule: "2 figures, half even" }, "-0.12");
  await offer("-0.12");
  await gives({ value: "1200" }, "1200");
  await pictures("1200", "1250", "1300", 0, 0);
  await gives({ value: "-1e-300", rule: "2 digits, floor, written" }, "-0.01");
  assert.deepEqual(await texts("#axis span"), ["-0.01", "-0.005", "0.00"]);
  await gives({ value: "0.1 + 0.2", rule: "17 digits" }, "0.30000000000000000");
  await pictures("0.30000000000000000", "0.300000000000000005", "0.30000000000000001", 0, 0);
  await gives({ value: "1234567890123.455", rule: "2 digits" }, "1234567890123.46");
  await pictures("1234567890123.45", "1234567890123.455", "1234567890123.46", 50, 100);
  await gives({ value: "12345678901234.565" }, "12345678901234.57", [
    "No double holds this number, so it is rounded as decimal text.",
  ]);
  await offer("12345678901234.57", /15 digits/);

  await gives({ value: "13", rule: "points 6, 12 and 24, ceil" }, "24");
  await pictures("12", "18", "24", 8, 100);
  for (const [value, rule, answer] of [
    ["25", "points 6, 12 and 24", "24"],
    ["2.5", "2 digits, move -1", "2.49"],
    ["0.3", "step 1/3", String(1 / 3)],
    ["0", "3 figures", "0"],
    ["1e300", "2 digits", "1e+300"],
  ]) {
    await gives({ value, rule }, answer);
    await pictures();
  }
  await refuses({ rule: "step 5¢" }, /^"step 5¢": a plain number is needed/);
  await refuses({ rule: "2 digits, half up" }, /^"half up": .*half away/);
  await refuses({ rule: `points ${"1, ".repeat(700)}2` }, /up to 2000 characters/);
}

async function typedNumbers() {
  await press("A typed tie");
  await gives({ value: "12.7*0.35" }, "4.45");
  await gives({ value: "=21.9/0.2", rule: "0 digits" }, "110");
  await gives({ value: "19.995", rule: "2 digits" }, "20.00");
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
  await offer("5.24");
  await gives({ value: "0.30000000000000004" }, "0.30");
  await offer("0.30", /15 digits/);
  for (const [value, cause] of [
    ["1,234", /thousands or decimals: type 1234 or 1\.234/],
    ["1,23.5", /neither thousands nor decimals/],
    ["100 + 15%", /of what/],
    ["1 / 0", /divided by zero/],
    ["2 *", /after the \*/],
    ["1 + 2 + 3", /one operator/],
    ["(12.50)", /brackets/],
    ["12 kg", /^"12 kg" is not a number. Type one such as 39.285/],
    ["1.005\u200b", /^"1.005<U\+200B>" is not a number/],
    ["5¢", /cents or dollars/],
    ["2026-08-20", /This rule is for numbers/],
    ["1e999", /too large/],
    ["", /Type a number/],
    ["<img src=x onerror=alert>", /^"<img src=x onerror=alert>" is not/],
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
  assert.match(await page.innerText("#problem:visible"), /"-1.5e" is not a number/);
  await page.clock.resume();
}

async function theAddress() {
  await gives({ value: "2.675", rule: "2 digits, floor" }, "2.67");
  const link = page.url();
  const isFloored = async () =>
    assert.deepEqual(
      [await field("rule").inputValue(), ...(await texts("#result"))],
      ["2 digits, floor", "2.67"],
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

/** As the page of 1.3 wrote them. */
async function releasedLinks() {
  const number = "kind=number&size=0&grid=digits&mode=floor";
  const date = "kind=date&value=2026-08-20+14%3A38";
  for (const [link, shown] of [
    [`${number}&value=1.9999999&row=&host=C`, "1"],
    [`${number}&value=1.9999999&row=noisy`, "2"],
    [`${number}&value=4.35+*+100&row=`, "435"],
    [`${number}&value=4.35+*+100&row=written`, "434"],
    ["kind=number&value=%241%2C234.5&size=2&grid=significant&mode=half_even", "1200"],
    ["kind=number&value=1.025&size=0.05&grid=multiple&mode=half_away&row=exact", "1.00"],
    [`${date}&zone=Asia%2FTokyo&count=1&unit=month&row=last+day`, "2026-08-31"],
    [`${date}&zone=america%2Fnew+york&count=1&unit=weekday&row=floor`, "2026-08-20"],
    [`${date}Z&zone=UTC%2B2&count=1&unit=hour`, "2026-08-20 17:00"],
    [`${date}&count=15&unit=minutes`, "2026-08-20 14:45"],
    [`${date}&count=15&unit=minuets`, /^"15 minuets": unknown/],
    [`${number}&value=1&row=nosy`, /^"nosy": /],
    ["value=2.675&rule=2+digits%0Afloor", "2.67"],
  ]) {
    await page.goto("data:text/html,elsewhere");
    await page.goto(`${ADDRESS}#${link}`);
    if (typeof shown === "string") assert.deepEqual(await texts("#problem, #result"), ["", shown]);
    else assert.match(await page.innerText("#problem"), shown);
  }
}

async function dates() {
  await press("A timesheet");
  await pictures("08:45", "", "09:00", 47, 0);
  await offer("08:45");
  await press("The nearest month");
  await gives({ rule: "month, last day" }, "2026-08-31 00:00");
  await offer("2026-08-31 00:00");
  await gives({ value: "2026-12-23", rule: "weekday, floor, move 2" }, "2026-12-25");
  await pictures();
  await offer("2026-12-25");
  await gives({ value: "2026/8/20 9:30 PM", rule: "hour" }, "2026/08/20 22:00");
  await gives({ value: "2024-11-03T10:05 PM", rule: "5 minutes" }, "2024-11-03T22:05");
  await refuses({ value: "2024-11-03 14:05 PM" }, /24-hour clock: "2024-11-03 14:05 PM"/);
  await gives({ value: "1970-01-01 00:08:01.5", rule: "7 minutes, ceil" }, "1970-01-01 00:14:00.0");
  await offer("1970-01-01 00:14:00.0", /origin/);
  await gives({ value: "1850-06-15", rule: "year, floor" }, "1850-01-01");
  await offer("1850-01-01", /before 1900/);
  await gives({ value: "40362", rule: "year, system 1900" }, "40544");
  await offer("40544");
  await refuses({ value: "1772442481", rule: "day, system unixepoch" }, /zone UTC/);

  for (const [value, cause] of [
    ["Nov 3 2024", /year first.*"Nov 3 2024". Type a time such as 2026-08-20 14:30/],
    ["2024-11-03\u200b", /"2024-11-03<U\+200B>"/],
    ["2026-02-30", /no such date/],
    ["40362", /add system 1900/],
    ["2026-02-03 10:00:00.0001", /milliseconds/],
    ["", /^Type a time/],
  ]) {
    await refuses({ value, rule: "day" }, cause);
  }
}

async function zones() {
  const NEW_YORK = "zone America/New_York";
  await gives({ value: "2026-03-02T04:10Z", rule: "hour, floor, zone +05:30" }, "2026-03-02 09:00");
  await offer("2026-03-02 09:00", /no time zones/);
  await gives({ value: "2024-07-01 01:30", rule: `15m, next, ${NEW_YORK}` }, "2024-07-01 01:45");
  const calls = await offer("2024-07-01 01:45", /no time zones/);
  for (const host of ["JavaScript", "Python", "C", "SQL"]) {
    assert.match(calls[host], /2024-07-01 01:30-04:00[^]*2024-07-01 01:45-04:00/);
  }

  await press("A repeated hour");
  const [summer, winter] = ["2026-11-01 01:00 -04:00", "2026-11-01 01:00 -05:00"];
  await gives({}, winter, [
    "The clock shows 2026-11-01 01:40 twice. The page takes the first. For the second, type -05:00 after it.",
    "Between the neighbours, the clock goes from 2026-11-01 02:00 to 2026-11-01 01:00.",
  ]);
  await pictures(summer, "", winter, 67, 100);
  await offer(winter, /no time zones/);
  const spring =
    "Between the neighbours, the clock goes from 2024-03-10 02:00 to 2024-03-10 03:00.";
  await gives({ value: "2024-03-10 01:45" }, "2024-03-10 03:00 -04:00", [spring]);
  await gives({ value: "2024-03-10 02:30" }, "2024-03-10 03:00", [
    "The clock skips 2024-03-10 02:30. The page takes 2024-03-10 03:00, when it jumps.",
  ]);
  await gives({ value: "2024-01-20", rule: `year, ${NEW_YORK}` }, "2024-01-01 00:00 -05:00", [
    spring,
  ]);

  for (const zone of ["BST", "New York", "<img src=x>"]) {
    const cause = new RegExp(`^"zone ${zone}": unknown time zone.*America/New_York`);
    await refuses({ rule: `day, zone ${zone}` }, cause);
  }
}

async function copying() {
  await press("A Saturday night");
  const { Worksheet } = await offer("2026-08-21 00:00");
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.getByRole("button", { name: "Copy" }).click();
  await page.getByRole("button", { name: "Copied" }).waitFor();
  assert.equal(await page.evaluate("navigator.clipboard.readText()"), Worksheet);
}

await inChromium({ viewport: PHONE, timezoneId: "Asia/Tokyo" }, async (opened) => {
  page = opened;
  await page.goto(ADDRESS);
  const uses = [numbers, typedNumbers, theAddress, anErrorWaitsForAPause, releasedLinks];
  for (const use of [...uses, dates, zones, copying]) await use();
});
console.log(JSON.stringify(offered));
