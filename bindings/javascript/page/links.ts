// The page's state is all in its address, so Back works and an answer is a link.

export interface Fields {
  readonly value: string;
  readonly rule: string;
}

/** What a link gives. Links of 1.3 have a field for each choice, and no rule. */
export function fieldsOf(link: URLSearchParams): Fields {
  const given = (name: string, otherwise = ""): string => link.get(name)?.trim() ?? otherwise;
  const isDate = given("kind") === "date" || link.has("unit");
  const value = link.get("value") ?? (isDate ? "2026-08-20 14:30" : "2.675");
  const rule = link.get("rule") ?? (isDate ? dateClauses(given) : numberClauses(given, value));
  return { value, rule: typeof rule === "string" ? rule : rule.filter(Boolean).join(", ") };
}

type Given = (name: string, otherwise?: string) => string;

function numberClauses(given: Given, value: string): string[] {
  const [size, grid] = [given("size", "2"), given("grid", "digits")];
  // That page read a lone number as written.
  const isLone = given("kind") && !/[\d.%]\s*[-+*/×÷−–]/.test(value);
  return [
    grid === "multiple" ? `step ${size}` : `${size} ${grid === "significant" ? "figures" : grid}`,
    given("mode").replace(/_/g, " "),
    given("row") || (isLone ? "written" : ""),
  ];
}

function dateClauses(given: Given): string[] {
  const [count, unit, zone] = [given("count", "1"), given("unit", "month"), given("zone")];
  const [, sign, hours = "", minutes = "00"] =
    /^(?:utc|gmt)? ?([+-])(\d\d?)(?::?(\d\d))?$/i.exec(zone) ?? [];
  const name = zone.includes("/") ? zone.replace(/ /g, "_") : zone.replace(/^z$/i, "UTC");
  return [
    count === "1" ? unit : `${count} ${unit}`,
    given("row"),
    zone && `zone ${sign ? `${sign}${hours.padStart(2, "0")}:${minutes}` : name}`,
  ];
}
