// The page's controls and drawing. Text is only ever set as text.

import type { Mode } from "../src";
import { dateLesson } from "./date";
import { HOSTS, type Host, type Lesson, type Row } from "./lesson";
import { type Grid, numberLesson } from "./number";

type Fields = Record<string, string>;

const EXAMPLES: Record<"number" | "date", Record<string, Fields>> = {
  number: {
    "A typed tie": { value: "2.675", size: "2", grid: "digits", mode: "half_away" },
    "A product": { value: "4.35 * 100", size: "0", grid: "digits", mode: "floor" },
    "A difference": { value: "1000.3 - 990.1", size: "2", grid: "digits", mode: "floor" },
    "Noisy's price": { value: "1.9999999", size: "0", grid: "digits", mode: "floor" },
    Cash: { value: "1.025", size: "0.05", grid: "multiple", mode: "half_away" },
  },
  date: {
    "The nearest month": { value: "2026-08-20 14:30", zone: "Europe/Amsterdam", unit: "month" },
    "A Saturday night": { value: "2026-08-22 23:00", zone: "Asia/Tokyo", unit: "weekday" },
    "A repeated hour": { value: "2026-11-01 01:40", zone: "America/New_York", unit: "hour" },
  },
};

const chosen: { kind: keyof typeof EXAMPLES; host: Host; row: string } = {
  kind: "number",
  host: "JavaScript",
  row: "",
};

function part(id: string): HTMLElement {
  return document.getElementById(id) as HTMLElement;
}

function field(name: string, kind = chosen.kind): HTMLInputElement {
  return (part(kind) as HTMLFormElement).elements.namedItem(name) as HTMLInputElement;
}

function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function shape(tag: string, attributes: Record<string, string | number>): SVGElement {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  return made;
}

/** The value as a dot between its neighbours, and its way to the ring that is its result. */
function numberLine({ from, to }: Row): SVGElement {
  const at = (place: number): string => `${String(100 * place)}%`;
  const mark = (place: number): SVGElement =>
    shape("line", { x1: at(place), x2: at(place), y1: 1, y2: 23, class: place % 1 ? "tie" : "" });
  const line = shape("svg", { "aria-hidden": "true" });
  line.append(
    shape("line", { x1: 0, x2: "100%", y1: 12, y2: 12 }),
    ...[0, 0.5, 1].map(mark),
    shape("line", { x1: at(from), x2: at(to), y1: 12, y2: 12, class: "move" }),
    shape("circle", { cx: at(to), cy: 12, r: 7, class: "result" }),
    shape("circle", { cx: at(from), cy: 12, r: 4.5, class: "value" }),
  );
  return line;
}

function showRow(row: Row, checked: boolean, onchange: () => void): HTMLElement {
  const choice = element("input", {
    type: "radio",
    name: "row",
    value: row.name,
    checked,
    onchange,
  });
  return element(
    "label",
    { className: "row" },
    element("span", {}, choice, element("b", {}, row.name), element("small", {}, row.meaning)),
    element("div", {}, numberLine(row), element("small", { className: "taken" }, row.taken ?? "")),
    element("output", {}, row.answer),
  );
}

let showCall = (): void => undefined;

function showLesson({ text, axis, rows, natives }: Lesson): void {
  const current = (): Row | undefined => rows.find(({ name }) => name === chosen.row) ?? rows[0];
  showCall = () => {
    part("call").textContent = current()?.calls[chosen.host] ?? "";
    part("copy").textContent = "Copy";
    part("natives").replaceChildren(
      ...natives.map(([way, answer]) =>
        element(
          "div",
          { className: "row" },
          element("span", {}, "JavaScript's ", element("code", {}, way)),
          element("output", { className: answer === current()?.answer ? "" : "differs" }, answer),
        ),
      ),
    );
  };
  part("lesson").textContent = text;
  part("axis").replaceChildren(...axis.map((label) => element("span", {}, label)));
  part("rows").replaceChildren(
    ...rows.map((row) =>
      showRow(row, row === current(), () => {
        chosen.row = row.name;
        showCall();
      }),
    ),
  );
  showCall();
}

function update(): void {
  const typed = (name: string): string => field(name).value;
  let problem = "";
  try {
    showLesson(
      chosen.kind === "number"
        ? numberLesson(typed("value"), typed("grid") as Grid, typed("size"), typed("mode") as Mode)
        : dateLesson(typed("value"), typed("zone"), typed("unit")),
    );
  } catch (error) {
    problem = (error as Error).message;
  }
  Object.assign(part("problem"), { textContent: problem, hidden: !problem });
  part("answer").hidden = Boolean(problem);
}

function button(label: string, onclick: () => void): HTMLElement {
  return element("button", { type: "button", onclick }, label);
}

/** Buttons of which one is pressed: at first, the first. */
function tabs<Label extends string>(
  id: string,
  labels: readonly Label[],
  pick: (label: Label) => void,
): void {
  const buttons = labels.map((label) =>
    button(label, () => {
      for (const each of buttons)
        each.setAttribute("aria-pressed", String(each.textContent === label));
      pick(label);
    }),
  );
  part(id).append(...buttons);
  buttons[0]?.click();
}

function showKind(kind: keyof typeof EXAMPLES): void {
  chosen.kind = kind;
  for (const each of Object.keys(EXAMPLES)) part(each).hidden = each !== kind;
  const examples = Object.entries(EXAMPLES[kind]).map(([label, fields]) =>
    button(label, () => {
      for (const [name, value] of Object.entries(fields)) field(name).value = value;
      update();
    }),
  );
  part("examples").replaceChildren(...examples);
  update();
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

field("zone", "date").value = new Intl.DateTimeFormat().resolvedOptions().timeZone;
part("zones").append(...Intl.supportedValuesOf("timeZone").map((name) => new Option(name)));
part("copy").onclick = copy;
for (const form of document.forms) {
  form.oninput = update;
  form.onsubmit = () => false;
}
tabs("hosts", HOSTS, (host) => {
  chosen.host = host;
  showCall();
});
tabs("kinds", ["A number", "A date"], (label) => {
  showKind(label === "A number" ? "number" : "date");
});
