// What the compiler says to a wrong description. An editor shows the first line, so that one has to explain.
import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";

const STRING_FOR_NUMBER = "Mismatch<{ described: string; declared: number; }>";

const MEMBERS = {
  "@field(t.string) age!: number;": STRING_FOR_NUMBER,
  "@field(t.string) get age(): number { return 0; }": STRING_FOR_NUMBER,
  "@field(t.string) set age(_: number) {}": STRING_FOR_NUMBER,
  "@field(t.string) accessor age = 0;": STRING_FOR_NUMBER,
  "@field(t.string) name?: string;":
    "Mismatch<{ described: string; declared: string | undefined; }>",
  "@field(t.array(t.int)) tags!: string[];":
    "Mismatch<{ described: number[]; declared: string[]; }>",
  "@field(Date) at!: Date;": 'ThisClassIsNotAType<{ use: "t.date"; }>',
  "@field(Date) get at(): Date { return new Date(); }": 'ThisClassIsNotAType<{ use: "t.date"; }>',
  "@field(Number) age!: number;": 'ThisClassIsNotAType<{ use: "t.number or t.int"; }>',
};

const CALLS = {
  "define(class { age = 0; }, { age: t.string });": `Type 'Type<string, string>' is not assignable to type '${STRING_FOR_NUMBER}`,
  "define(class { age = 0; }, { aeg: t.int });": `Type 'Type<number, number>' is not assignable to type 'Mismatch<{ described: number; declared: "no such member"; }>`,
};
const CONSTRAINT = "t.check(t.int, { pattern: /a/ });";

const LINES = [
  'import { define, field, t } from "typetape";',
  ...Object.keys(MEMBERS).map((member, index) => `class Wrong${index} { ${member} }`),
  ...Object.keys(CALLS),
  CONSTRAINT,
];

describe.each([false, true])("with experimentalDecorators %s", (experimentalDecorators) => {
  const folder = `build/messages/${experimentalDecorators}`;
  let errors: string[];

  beforeAll(() => {
    const compilerOptions = {
      experimentalDecorators,
      target: "ES2022",
      module: "NodeNext",
      strict: true,
      noEmit: true,
      skipLibCheck: true,
    };
    mkdirSync(folder, { recursive: true });
    writeFileSync(`${folder}/main.ts`, LINES.join("\n"));
    writeFileSync(`${folder}/tsconfig.json`, JSON.stringify({ compilerOptions }));
    const { stdout } = spawnSync(`npx tsc -p ${folder}`, { shell: true, encoding: "utf8" });
    errors = stdout.trim().split(/\r?\n(?=\S)/);
  }, 60_000);

  /** The one error on the line that holds some code, without its place and number. */
  function messageFor(code) {
    const line = LINES.findIndex((each) => each.includes(code)) + 1;
    const found = errors.filter((error) => error.includes(`main.ts(${line},`));
    expect(found).toHaveLength(1);
    return found[0].replace(/^.*?TS\d+: /, "");
  }

  test.each(Object.entries(MEMBERS))("%s", (code, type) => {
    expect(/^Decorator function return type (?:is )?'(.*?)' /.exec(messageFor(code))?.[1]).toBe(
      type,
    );
  });

  test.each(Object.entries(CALLS))("%s", (code, start) => {
    expect(messageFor(code).slice(0, start.length)).toBe(start);
  });

  test(CONSTRAINT, () => {
    expect(messageFor(CONSTRAINT).split("\n", 3).join()).toContain(
      `Type 'RegExp' is not assignable to type 'RegExp & "pattern is for strings"'`,
    );
  });
});
