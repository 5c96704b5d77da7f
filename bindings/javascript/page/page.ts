// The page's controls.

import { library } from "../src/library";
import { parsed } from "../src/parsed";
import { parseTime } from "../src/times";
import { type Answer, attempt } from "./answer";
import { HOSTS, type Host } from "./calls";
import { dateAnswer } from "./date";
import { element, numberLine } from "./drawing";
import { type Fields, fieldsOf } from "./links";
import { numberAnswer } from "./number";

const EXAMPLES: Record<string, Fields> = {
  "A typed tie": { value: "2.675", rule: "2 digits" },
  "A product": { value: "4.35 * 100", rule: "0 digits, floor" },
  "A difference": { value: "1000.3 - 990.1", rule: "2 digits, floor" },
  "Taken for noise": { value: "1.9999999", rule: "0 digits, floor" },
  Cash: { value: "1.025", rule: "step 0.05" },
  "A timesheet": { value: "08:52", rule: "15 minutes" },
  "The nearest month": { value: "2026-08-20 14:30", rule: "month" },
  "A Saturday night": { value: "2026-08-22 23:00", rule: "weekday" },
  "A repeated hour": { value: "2026-11-01 01:40", rule: "hour, zone America/New_York" },
};

/** Text that is half typed is often wrong, so its error waits for a pause of this length. */
const PAUSE_MS = 900;
/** Finding a value's neighbours parses the rule again for each of its clauses. */
const MAX_RULE_LENGTH = 2000;

const form = part("form") as HTMLFormElement;
let host: Host = "JavaScript";
let waiting: ReturnType<typeof setTimeout> | undefined;

function part(id: string): HTMLElement {
  return document.getElementById(id) as HTMLElement;
}

function show(id: string, text = ""): void {
  Object.assign(part(id), { textContent: text, hidden: !text });
}

function field(name: keyof Fields): HTMLInputElement {
  return form.elements.namedItem(name) as HTMLInputElement;
}

function fill({ value, rule }: Fields): void {
  field("value").value = value;
  // The field would drop a line break, and so join two clauses.
  field("rule").value = rule.trim().replace(/\s*[\r\n]\s*/g, ", ");
}

function readAddress(): void {
  const link = new URLSearchParams(location.hash.slice(1));
  host = HOSTS.find((each) => each === link.get("host")) ?? "JavaScript";
  fill(fieldsOf(link));
  update();
}

/** A `step` is one that Back should undo. */
function writeAddress(isStep = false): void {
  const link = new URLSearchParams({
    value: field("value").value,
    rule: field("rule").value,
    host,
  });
  try {
    if (isStep) history.pushState(null, "", `#${link.toString()}`);
    else history.replaceState(null, "", `#${link.toString()}`);
  } catch {
    // Safari limits how often the address may change. The next change writes all of it again.
  }
}

function answerOf(value: string, text: string): Answer {
  if (text.length > MAX_RULE_LENGTH) {
    throw new Error(`The page takes a rule of up to ${String(MAX_RULE_LENGTH)} characters.`);
  }
  const rule = parsed(library(), text);
  if (rule.forDates) return dateAnswer(value, rule);
  if (attempt(() => parseTime(value, "time"))) {
    throw new Error("This rule is for numbers. For a time, write one such as 15 minutes or month.");
  }
  return numberAnswer(value, text);
}

function update(isTyping = false): void {
  clearTimeout(waiting);
  let problem = "";
  try {
    showAnswer(answerOf(field("value").value, field("rule").value.trim()));
  } catch (error) {
    problem = (error as Error).message;
  }
  // Until the pause, the last answer stays in its place, faded.
  const isWaiting = isTyping && Boolean(problem);
  document.body.classList.toggle("waiting", isWaiting);
  if (isWaiting) {
    waiting = setTimeout(update, PAUSE_MS);
    return;
  }
  show("problem", problem);
  for (const id of ["summary", "answer"]) part(id).hidden = Boolean(problem);
}

function showAnswer({ result, native, notes, picture, calls }: Answer): void {
  show("result", result);
  show("native", native);
  part("notes").replaceChildren(...notes.map((note) => element("p", {}, note)));
  part("picture").hidden = !picture;
  part("line").replaceChildren(...(picture ? [numberLine(picture)] : []));
  part("axis").replaceChildren(...(picture?.axis ?? []).map((each) => element("span", {}, each)));

  for (const tab of part("hosts").children) tab.ariaPressed = String(tab.textContent === host);
  const call = calls[host];
  const isCode = typeof call === "string";
  show("call", isCode ? call : "");
  show("cannot", isCode ? "" : call.cannot);
  show("copy", isCode ? "Copy" : "");
}

async function copy(): Promise<void> {
  try {
    await navigator.clipboard.writeText(part("call").textContent);
    show("copy", "Copied");
  } catch {
    // Some browsers keep the clipboard from a page that is a file.
    getSelection()?.selectAllChildren(part("call"));
    show("copy", "Selected");
  }
}

function addButton(id: string, label: string, isStep: boolean, change: () => void): void {
  const onclick = (): void => {
    change();
    writeAddress(isStep);
    update();
    // On a phone, the examples are below the first screen.
    if (isStep) scrollTo(0, 0);
  };
  part(id).append(element("button", { type: "button", onclick }, label));
}

for (const [label, fields] of Object.entries(EXAMPLES)) {
  addButton("examples", label, true, () => {
    fill(fields);
  });
}
for (const each of HOSTS) addButton("hosts", each, false, () => (host = each));
form.oninput = () => {
  writeAddress();
  update(true);
};
// Leaving a field, or Enter, ends the pause.
form.onchange = () => {
  if (document.body.classList.contains("waiting")) update();
};
form.onsubmit = () => false;
part("copy").onclick = copy;
addEventListener("popstate", readAddress);
addEventListener("pageshow", readAddress);
readAddress();
