import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { decode, encode } from "@msgpack/msgpack";
import { expect, test } from "vitest";
import { COMMAND, commandIn } from "../support/cli.js";

const FOLDER = "build/cli/convert";
const USERS = '[{"id":9007199254740993,"name":"Zoë"},{"id":2,"name":"=B"}]';
const typetape = commandIn(FOLDER, {
  "model.js": `import { define, t } from "typetape";
    export class User {}
    export const Users = t.array(define(User, { id: t.bigint, name: t.string }));`,
  "users.json": USERS,
  "bad.csv": "id,name\n1,a\nx,\u001b[2Jb\n3,c\n4\n",
  "kept.json": "old",
});
const TYPE = "--type ./model.js#User";

test.each(["ndjson", "csv", "xml", "msgpack"])(
  "a list goes to %s and back, through a pipe",
  (format) => {
    const there = typetape(`convert users.json ${TYPE} --to ${format}`);
    expect(typetape(`convert ${TYPE}s --to json`, there.bytes)).toMatchObject({
      status: 0,
      out: `${USERS}\n`,
      err: "",
    });
  },
);

test("one record stays one, and the options reach the codecs", () => {
  expect(
    typetape(`convert ${TYPE} --to xml --write declaration=false`, '{"id":1,"name":"a"}').out,
  ).toBe("<User><id>1</id><name>a</name></User>\n");
  expect(typetape(`convert ${TYPE} --to json`, '<any id="1" name="a"/>').out).toBe(
    '{"id":1,"name":"a"}\n',
  );
  expect(
    typetape(
      `convert - ${TYPE} --at a/b --read naming=PascalCase --to csv --write delimiter=;`,
      '{"a":{"b":[{"Id":1,"Name":"a"}]}}',
    ).out,
  ).toBe("id;name\r\n1;a\r\n");
});

test.each([
  '{"big":18446744073709551615,"list":[1.5,null,true,"é"],"__proto__":{}}',
  USERS,
  "[]",
  '"text"',
  `[${Array(70_000).fill(1)}]`,
])("JSON and MessagePack need no type (%#)", (text) => {
  const packed = typetape("convert --from json --to msgpack", text).bytes;
  expect(typetape("convert --from msgpack --to json", packed).out).toBe(`${text}\n`);
  if (text.startsWith("[")) expect(decode(packed)).toHaveLength(JSON.parse(text).length);
});

test("what only MessagePack has becomes text, and no number is changed", () => {
  expect(typetape("convert --to json", encode({ a: new Date(0), b: Uint8Array.of(1) })).out).toBe(
    '{"a":"1970-01-01T00:00:00.000Z","b":"AQ=="}\n',
  );
  for (const text of ["[1e400]", `[${"9".repeat(30)}]`])
    expect(typetape("convert --to msgpack", text).status).toBe(1);
});

test("a file is replaced only on success", () => {
  expect(typetape(`convert bad.csv ${TYPE} -o kept.json`).status).toBe(1);
  expect([readFileSync(`${FOLDER}/kept.json`, "utf8"), readdirSync(FOLDER).length]).toEqual([
    "old",
    4,
  ]);
  expect(typetape(`convert users.json ${TYPE} -o kept.json`).status).toBe(0);
  expect(readFileSync(`${FOLDER}/kept.json`, "utf8")).toBe(`${USERS}\n`);
});

test("validate points at each fault, and counts", () => {
  expect(typetape(`validate users.json ${TYPE}`)).toMatchObject({
    status: 0,
    out: "users.json: 2 valid records\n",
  });
  const { status, out, err } = typetape(`validate bad.csv ${TYPE}`);
  expect([status, out]).toEqual([1, "bad.csv: 2 valid records, 2 faulty\n"]);
  expect(err).toMatch(
    /^bad\.csv:3:1: Expected bigint at \$\.id .*\n {2}x, \[2Jb\n {2}\^\nbad\.csv:5:2: /,
  );
  expect(typetape(`validate ${TYPE}`, '[{"id":1,"name":""},{"id"]')).toMatchObject({
    status: 1,
    out: expect.stringContaining("1 faulty; the check ended there"),
  });
  for (const format of ["json", "csv", "xml"])
    expect(typetape(`validate ${TYPE} --from ${format}`, "").status).toBe(1);
});

test.each([
  ["", "Give a command"],
  ["nothing", "no command nothing"],
  ["convert users.json", "needs --to"],
  ["convert users.json --to yaml", "no format yaml"],
  ["convert users.json --to xml", "XML needs --type"],
  ["convert users.json users.json --to csv", "takes one file"],
  ["convert users.json --too csv", "Unknown option '--too'"],
  ["convert none.json --to json", "none.json: there is no such file"],
  ["convert users.json -o none/a.json", "none/a.json: there is no such file"],
  ["validate users.json --type ./model.js#Other", "exports no Other, only: User, Users"],
  ["validate users.json --type ./none.js#User", "cannot be loaded"],
  [`validate users.json ${TYPE} --read indent=x`, "the option indent must be"],
])("typetape %s is a wrong command", (line, words) => {
  expect(typetape(line)).toMatchObject({ status: 2, out: "", err: expect.stringContaining(words) });
});

test("help and the version", () => {
  for (const line of ["--help", "infer --help", "convert -h", "help validate"])
    expect(typetape(line)).toMatchObject({
      status: 0,
      out: expect.stringMatching(/^Usage: typetape/),
    });
  expect(typetape("--version").out.trim()).toBe(
    JSON.parse(readFileSync("package.json", "utf8")).version,
  );
});

const shell = (line) =>
  spawnSync("sh", ["-c", line], {
    encoding: "utf8",
    env: { ...process.env, TYPETAPE: `${process.execPath} ${COMMAND}` },
  });

test.skipIf(process.platform !== "linux")(
  "it streams: endless input ends quietly with its reader, and a terminal shows the progress",
  () => {
    expect(
      shell("yes '[1]' | $TYPETAPE convert --from ndjson --to ndjson | head -n 1"),
    ).toMatchObject({ stdout: "[1]\n", stderr: "" });
    const slowly =
      "(yes 1 | head -n 9000; sleep 1; echo 1) | $TYPETAPE convert --from ndjson --to ndjson -o /dev/null";
    expect(shell(`script -qec '${slowly}' /dev/null`).stdout).toContain("0.0 MB");
  },
);

test("XML whose records are not found does not pass in silence", () => {
  const text = '<r><d><User id="1" name="a"/></d></r>';
  expect(typetape(`validate ${TYPE} --at d/User`, text)).toMatchObject({ status: 0, err: "" });
  for (const at of ["dta", "User"])
    expect(typetape(`convert ${TYPE} --at ${at} --to json`, text)).toMatchObject({
      status: 1,
      err: expect.stringContaining("path"),
    });
  expect(typetape(`validate ${TYPE}`, text).err).toContain("--at NAME");
});

test("CSV needs no type, in either direction", () => {
  expect(
    typetape("convert --to ndjson", "Zip code;Price;Price\n01234;1,5;NA\n2;3;4"),
  ).toMatchObject({
    out: '{"Zip code":"01234","Price":1.5,"price2":null}\n{"Zip code":"2","Price":3,"price2":4}\n',
    err: "",
  });
  expect(
    typetape(
      "convert --to csv",
      '[{"id":9007199254740993,"at":{"x":-1.5},"l":[1]},{"id":2,"s":"=1"}]',
    ).out,
  ).toBe("id,at.x,l,s\r\n9007199254740993,-1.5,[1],\r\n2,,,'=1\r\n");
  expect(typetape("convert --to csv", '{"a.b":1,"a":{"b":2}}').err).toContain('the column "a.b"');
  expect(typetape("convert --to json", "")).toMatchObject({
    status: 1,
    err: expect.stringContaining("Expected data at $, found the end of the input"),
  });
});

test("an inferred model brings its options", () => {
  const own = commandIn("build/cli/options", {
    "sales.csv": "Report\non;cost\n25/03/2024;1,50 €\n02/03/2024;2,00 €\nTotal;3,50 €\n",
    "map.xml":
      '<urlset xmlns="urn:map"><url><loc>a</loc><n>1</n></url><url><loc>b</loc><n>2</n></url></urlset>',
    "other.mjs": `import { t } from "typetape";
      import { json } from "typetape/json";
      export const Row = t.object({ userId: t.int });
      export const codec = json(Row, { naming: "snake_case" });`,
  });
  own("infer sales.csv -o sales.mjs");
  for (const name of ["", "#codec", "#Sale"])
    expect(own(`convert sales.csv --type sales.mjs${name} --to json`).out).toBe(
      '[{"on":"2024-03-25","cost":1.50},{"on":"2024-03-02","cost":2.00}]\n',
    );
  expect(own("convert sales.csv --type sales.mjs --to csv").out).toBe(
    "on;cost\r\n2024-03-25;1,50\r\n2024-03-02;2,00\r\n",
  );
  expect(own("validate sales.csv --type sales.mjs").out).toContain("2 valid records\n");
  expect(own("validate sales.csv --type sales.mjs --read footerRows=0").status).toBe(1);
  own("infer map.xml -o map.mjs");
  expect(own("convert map.xml --type map.mjs --to xml --write declaration=false").out).toBe(
    `${readFileSync("build/cli/options/map.xml")}\n`,
  );
  expect(own("convert map.xml --type map.mjs#Url --to csv").out).toBe("loc,n\r\na,1\r\nb,2\r\n");
  expect(own("validate --type other.mjs#Row", '{"userId":1}').status).toBe(0);
  expect(own("validate --type other.mjs#codec", '{"user_id":1}').status).toBe(0);
});

test("other children of an XML root are no records", () => {
  const user = '<User id="1" name="a"/>';
  for (const text of [`<r>${user}<meta/></r>`, `<r><meta><User/></meta>${user}</r>`])
    expect(typetape(`convert ${TYPE} --to json`, text)).toMatchObject({
      out: '[{"id":1,"name":"a"}]\n',
      err: expect.stringContaining('"meta"'),
    });
});
