// The page's controls. All of its state is in its address, so Back works and a result is a link.

import type { Mode } from "../src";
import { dateLesson } from "./date";
import { element, showNative, showRow } from "./drawing";
import { HOSTS, type Host, type Lesson } from "./lesson";
import { numberLesson } from "./number";
import { GRID_NAMES } from "./number-calls";

type Fields = Record<string, string>;
type Kind = "number" | "date";

const KINDS: Record<Kind, string> = { number: "A number", date: "A date" };

/** The first of each kind is what the page starts with. */
const EXAMPLES: Record<Kind, Record<string, Fields>> = {
  number: {
    "A typed tie": { value: "2.675", size: "2", grid: "digits", mode: "half_away" },
    "A product": { value: "4.35 * 100", size: "0", grid: "digits", mode: "floor" },
    "A difference": { value: "1000.3 - 990.1", size: "2", grid: "digits", mode: "floor" },
    "Where noisy misleads": { value: "1.9999999", size: "0", grid: "digits", mode: "floor" },
    Cash: { value: "1.025", size: "0.05", grid: "multiple", mode: "half_away" },
  },
  date: {
    "The nearest month": date(
      "2026-08-20 14:30",
      new Intl.DateTimeFormat().resolvedOptions().timeZone,
      "month",
    ),
    "A Saturday night": date("2026-08-22 23:00", "Asia/Tokyo", "weekday"),
    "A repeated hour": date("2026-11-01 01:40", "America/New_York", "hour"),
  },
};

function date(value: string, zone: string, unit: string): Fields {
  return { value, zone, count: "1", unit };
}

/** Text that is half typed is often wrong, so its error waits for a pause of this length. */
const PAUSE_MS = 900;

const state: { kind: Kind; host: Host; row: string } = {
  kind: "number",
  host: "JavaScript",
  row: "",
};
let lesson: Lesson | undefined;
let waiting: ReturnType<typeof setTimeout> | undefined;

function part(id: string): HTMLElement {
  return document.getElementById(id) as HTMLElement;
}

function field(name: string, kind = state.kind): HTMLInputElement {
  return (part(kind) as HTMLFormElement).elements.namedItem(name) as HTMLInputElement;
}

function defaults(kind: Kind): Fields {
  return Object.values(EXAMPLES[kind])[0] ?? {};
}

function fill(fields: Fields, kind = state.kind): void {
  for (const [name, value] of Object.entries(fields)) field(name, kind).value = value;
}

function readAddress(): void {
  const given = new URLSearchParams(location.hash.slice(1));
  state.kind = given.get("kind") === "date" ? "date" : "number";
  state.host = HOSTS.find((host) => host === given.get("host")) ?? "JavaScript";
  state.row = given.get("row") ?? "";
  for (const [name, value] of Object.entries(defaults(state.kind))) {
    field(name).value = given.get(name) ?? value;
  }
  update();
}

/** A `step` is one that Back should undo. */
function writeAddress(isStep = false): void {
  const fields = Object.keys(defaults(state.kind)).map((name) => [name, field(name).value]);
  const pairs = [["kind", state.kind], ...fields, ["row", state.row], ["host", state.host]];
  const address = `#${new URLSearchParams(pairs).toString()}`;
  try {
    if (isStep) history.pushState(null, "", address);
    else history.replaceState(null, "", address);
  } catch {
    // Safari limits how often the address may change. The next change writes all of it again.
  }
}

function teach(): Lesson {
  const typed = (name: string): string => field(name).value;
  if (state.kind === "date") {
    return dateLesson(typed("value"), typed("zone"), typed("count"), typed("unit"));
  }
  const grid = GRID_NAMES.find((name) => name === typed("grid"));
  if (!grid) throw new Error("Choose digits, figures or a step.");
  return numberLesson(typed("value"), grid, typed("size"), typed("mode") as Mode);
}

function update(isTyping = false): void {
  clearTimeout(waiting);
  showControls();
  let problem = "";
  try {
    lesson = teach();
    showLesson(lesson);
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
  Object.assign(part("problem"), { textContent: problem, hidden: !problem });
  for (const id of ["summary", "answer"]) part(id).hidden = Boolean(problem);
}

function showControls(): void {
  for (const kind of Object.keys(KINDS) as Kind[]) {
    for (const id of [kind, `${kind}-examples`]) part(id).hidden = kind !== state.kind;
  }
  for (const tab of document.querySelectorAll(".tabs button")) {
    tab.setAttribute(
      "aria-pressed",
      String([KINDS[state.kind], state.host].includes(tab.textContent)),
    );
  }
}

function showLesson({ text, notes, axis, rows, suggested }: Lesson): void {
  const chosen = rows.some(({ name }) => name === state.row) ? state.row : suggested.name;
  part("lesson").textContent = text;
  part("notes").replaceChildren(...notes.map((note) => element("p", {}, note)));
  part("axis").replaceChildren(...axis.map((label) => element("span", {}, label)));
  part("rows").replaceChildren(
    ...rows.map((row) =>
      showRow(row, row.name === chosen, () => {
        state.row = row.name;
        writeAddress();
        showChoice();
      }),
    ),
  );
  showChoice();
}

/** What depends on the chosen row and host. The rows stay, so that one keeps the focus. */
function showChoice(): void {
  const named = (wanted?: string) => lesson?.rows.find(({ name }) => name === wanted);
  const row = named(state.row) ?? named(lesson?.suggested.name);
  if (!row || !lesson) return;
  const how =
    state.kind === "number" ? `by the reading ${row.name}` : `in the direction ${row.name}`;
  part("result").textContent = row.answer;
  part("why").textContent =
    row.name === lesson.suggested.name ? `${how}, ${lesson.suggested.why}` : how;
  part("natives").replaceChildren(...row.natives.map(showNative));
  const call = row.calls[state.host];
  const isCode = typeof call === "string";
  Object.assign(part("call"), { textContent: isCode ? call : "", hidden: !isCode });
  Object.assign(part("cannot"), { textContent: isCode ? "" : call.cannot, hidden: isCode });
  Object.assign(part("copy"), { textContent: "Copy", hidden: !isCode });
}

async function copy(): Promise<void> {
  try {
    await navigator.clipboard.writeText(part("call").textContent);
    part("copy").textContent = "Copied";
  } catch {
    // Some browsers keep the clipboard from a page that is a file.
    getSelection()?.selectAllChildren(part("call"));
    part("copy").textContent = "Selected";
  }
}

function addButton(id: string, label: string, isStep: boolean, change: () => void): void {
  const onclick = (): void => {
    change();
    writeAddress(isStep);
    update();
  };
  part(id).append(element("button", { type: "button", onclick }, label));
}

for (const kind of Object.keys(KINDS) as Kind[]) {
  fill(defaults(kind), kind);
  addButton("kinds", KINDS[kind], true, () => Object.assign(state, { kind, row: "" }));
  for (const [label, fields] of Object.entries(EXAMPLES[kind])) {
    addButton(`${kind}-examples`, label, true, () => {
      fill(fields);
      state.row = "";
    });
  }
}
for (const host of HOSTS) addButton("hosts", host, false, () => (state.host = host));
for (const form of document.forms) {
  form.oninput = ({ target }) => {
    // Another number may suit another reading.
    if (target === field("value", "number")) state.row = "";
    writeAddress();
    update(target instanceof HTMLInputElement);
  };
  // Leaving a field, or Enter, ends the pause.
  form.onchange = () => {
    if (document.body.classList.contains("waiting")) update();
  };
  form.onsubmit = () => false;
}
part("zones").append(...Intl.supportedValuesOf("timeZone").map((name) => new Option(name)));
part("copy").onclick = copy;
addEventListener("popstate", readAddress);
addEventListener("pageshow", readAddress);
readAddress();
