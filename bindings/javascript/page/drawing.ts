// The elements of an answer. Text is only ever set as text.

import type { Picture } from "./answer";

export function element<Tag extends keyof HTMLElementTagNameMap>(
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
export function numberLine({ from, to }: Picture): SVGElement {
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
