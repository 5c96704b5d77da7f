// The call that gives the answer in each host. The rule's text is the same in all.

export const HOSTS = ["JavaScript", "Python", "C", "SQL", "Worksheet"] as const;
export type Host = (typeof HOSTS)[number];

/** Source text to copy, or the reason that the host cannot give the answer. */
export type Call = string | { readonly cannot: string };

/** A value as each host writes it, and its result. */
interface Source {
  readonly result: string;
  readonly python: string;
  readonly imports?: string;
  readonly worksheet: Call;
}

/** JavaScript, Python and C all read this. */
const literal = (text: string): string => JSON.stringify(text);
const sqlLiteral = (text: string): string => `'${text.replace(/'/g, "''")}'`;

/** For a double, which `write` gives as source text from a way to write each number in it. */
export function callsOfDouble(
  write: (number: (x: number) => string) => string,
  rule: string,
  { result, worksheet }: Pick<Source, "result" | "worksheet">,
): Record<Host, Call> {
  // Whole numbers would divide as integers in C, and add without error in Python.
  const float = write((x) => String(x).replace(/^-?\d+$/, "$&.0"));
  const figures = Number(Number(result).toPrecision(15)) === Number(result) ? "15" : "17";
  return {
    ...calls(write(String), rule, { result, python: float, worksheet }),
    C: program(
      "double out;",
      `if (roundel_round_by(${float}, ${literal(rule)}, &out)) return 1;`,
      `printf("%.${figures}g\\n", out); /* ${String(Number(result))} */`,
    ),
    SQL:
      "-- An exponent makes each number a double.\n" +
      query(
        write((x) => String(x).replace(/^[^e]*$/, "$&e0")),
        rule,
        result,
      ),
  };
}

/** For a time or a long number, which most hosts take as text. */
export function callsOfText(text: string, rule: string, source: Source): Record<Host, Call> {
  return {
    ...calls(literal(text), rule, source),
    C: program(
      "char out[1000];",
      `roundel_status status = roundel_round_text_by(${literal(text)}, ${literal(rule)}, out, sizeof out, NULL);`,
      `puts(out); /* ${source.result} */`,
      "return status;",
    ),
    SQL: query(sqlLiteral(text), rule, source.result),
  };
}

function calls(
  javascript: string,
  rule: string,
  { result, python, imports = "", worksheet }: Source,
): Record<Exclude<Host, "C" | "SQL">, Call> {
  return {
    JavaScript: `import { apply } from "roundel";\n\napply(${javascript}, ${literal(rule)}); // ${result}`,
    Python: `${imports}import roundel\n\nroundel.apply(${python}, ${literal(rule)})  # ${result}`,
    Worksheet:
      typeof worksheet === "string" ? `=ROUNDEL.APPLY(${worksheet}; "${rule}")` : worksheet,
  };
}

function program(...lines: string[]): string {
  const body = lines.map((line) => `    ${line}\n`).join("");
  return `#include <roundel.h>\n#include <stdio.h>\n\nint main(void) {\n${body}}`;
}

function query(value: string, rule: string, result: string): string {
  return `SELECT roundel_apply(${value}, ${sqlLiteral(rule)}); -- ${result}`;
}
