import { inspect } from "node:util";
import { define, t } from "typetape";
import { csv } from "typetape/csv";
import { json } from "typetape/json";
import { msgpack } from "typetape/msgpack";
import { applyDiff, copyWith, fill, mapTo, setPath, validate } from "typetape/objects";
import { plain, table } from "typetape/plain";
import { reflect } from "typetape/reflect";
import { decodeStream } from "typetape/stream";
import { xml } from "typetape/xml";
import { expect, test } from "vitest";
import { badDefinition, failure } from "./support/errors.js";
import { describeBehaviour } from "./support/targets.js";

const SECRET = "hunter2";
const secret = (type, options = {}) => t.field(type, { writeOnly: true, ...options });
const Digits = t.check(t.string, { pattern: /^\d+$/ });
const Login = t.object({ user: t.string, pin: secret(Digits) });
const refuse = (value) => {
  throw new Error(`No ${value}`);
};

/** Hidden properties too, which hold what the error was made from. */
function expectSilent(error) {
  const all = inspect(error.errors ?? error, { depth: null, showHidden: true });
  expect(all).not.toMatch(/hunter|ter2/);
  return error;
}

const WRONG = [
  ["a pattern", Digits, "constraint"],
  ["an enum", t.enum(["a"]), "type"],
  ["a date", t.date, "type"],
  ["a test's words", t.check(t.string, { test: (pin) => `not ${pin}` }), "constraint"],
  ["a test that throws", t.check(t.string, { test: refuse }), "constraint"],
  ["a converter", t.convert(t.string, { decode: refuse, encode: refuse }), "converter"],
];

describeBehaviour("secrets", (make) => {
  test.each(WRONG)("a value that fails %s is not shown", (_, type, code) => {
    for (const maxErrors of [1, 5]) {
      const { read } = make(t.object({ user: t.string, pin: secret(type) }), { maxErrors });
      const error = expectSilent(failure(() => read({ user: "ada", pin: SECRET })));
      expect(error).toMatchObject({ code, path: ["pin"] });
    }
  });

  test("nor is it when nested, flattened, renamed or in a variant", () => {
    const Named = t.object({ pinCode: secret(Digits) });
    for (const [type, wire, options] of [
      [t.object({ login: Login }), { login: { user: "a", pin: SECRET } }],
      [t.object({ login: t.field(Login, { flatten: true }) }), { user: "a", pin: SECRET }],
      [Named, { pin_code: SECRET }, { naming: "snake_case" }],
      [t.union({ a: Login }, { tag: "is" }), { is: "a", user: "a", pin: SECRET }],
      [t.object({ all: secret(t.object({ pin: Digits })) }), { all: { pin: SECRET } }],
    ])
      expect(expectSilent(failure(() => make(type, options).read(wire))).code).toBe("constraint");
  });

  test("another member of the same name is shown", () => {
    const { read } = make(t.object({ pin: secret(Digits), map: t.object({ pin: Digits }) }));
    expect(failure(() => read({ pin: "1", map: { pin: "x" } })).actual).toBe('"x"');
  });

  test("user code around the member keeps its words, unless they hold the value", () => {
    const members = { user: t.string, pin: secret(t.string) };
    const around = (say) => [
      define(class {}, members, { afterDecode: (login) => refuse(say(login)) }),
      define(class {}, members, { construct: ["pin"], factory: (pin) => refuse(say({ pin })) }),
      t.check(t.object(members), { test: (login) => say(login) }),
      t.convert(t.object(members), { decode: (login) => refuse(say(login)), encode: refuse }),
    ];
    const errorFor = (type) => failure(() => make(type).read({ user: "ada", pin: SECRET }));
    for (const type of around(({ pin }) => pin)) expectSilent(errorFor(type));
    for (const type of around(() => "luck")) expect(errorFor(type).message).toMatch("luck");
  });
});

test.each([
  [json(Login), `{"pin":${SECRET}}`],
  [json(Login), '{"pin":"hun"ter2"}'],
  [json(Login, { caseInsensitive: true }), `{"user":"","PIN":"${SECRET}"}`],
  [json(t.object({ pin: secret(Digits, { aliases: ["code"] }) })), `{"code":"${SECRET}"}`],
  [json(t.object({ pins: secret(t.record(t.int)) })), `{"pins":{"${SECRET}":true}}`],
  [json(t.map(t.tuple([]), Login)), `[[[],{"user":"","pin":"${SECRET}"}]]`],
  [
    json(t.object({ more: t.field(t.record(Login), { rest: true }) })),
    `{"a":{"user":"","pin":"${SECRET}"}}`,
  ],
  [json(t.array(Login), { references: "preserve" }), `{"$values":[{"user":"","pin":"${SECRET}"}]}`],
  [xml(t.array(Login), { references: "preserve" }), `<a><b><user/><pin>${SECRET}</pin></b></a>`],
  [xml(t.object({ all: t.array(Login) })), `<a><all><user/><pin>${SECRET}</pin></all></a>`],
  [xml(Login), "<a><pin>hun&ter2;</pin></a>"],
  [xml(Login), "<a><pin>hun<ter2/></pin></a>"],
  [
    xml(t.object({ pin: secret(Digits, { xml: { attribute: true, name: "p" } }) })),
    `<a p="${SECRET}"/>`,
  ],
  [xml(t.object({ pin: secret(Digits, { xml: { text: true } }) })), `<a>${SECRET}</a>`],
  [csv(Login), "user,pin\nada,1,ter2"],
  [csv(Login), "user,pin,\nada,1,ter2"],
  [csv(Login), 'user,pin\nada,"hun"ter2'],
  [csv(t.object({ pin: secret(Digits, { title: "Code" }) })), `Code\n${SECRET}`],
  [table(t.object({ pin: secret(Digits, { title: "Code" }) })), [["Code"], [SECRET]]],
  [csv(t.object({ pins: secret(t.tuple([Digits])) }), { header: false }), SECRET],
  [
    table(Login),
    [
      ["user", "pin"],
      ["ada", SECRET, "ter2"],
    ],
  ],
  [msgpack(Login, { layout: "array" }), msgpack(t.array(t.string)).encode(["ada", SECRET])],
  [
    msgpack(t.union({ a: Login }, { tag: "is" }), { layout: "array" }),
    msgpack(t.union({ a: t.object({ user: t.string, pin: t.string }) }, { tag: "is" }), {
      layout: "array",
    }).encode({ user: "", pin: SECRET }),
  ],
])("the value is not shown in any spelling of a format (%#)", (codec, input) => {
  expectSilent(failure(() => codec.decode(input)));
});

test.each([
  [json(Login), `{"user":"a","pin":"${SECRET}"}\n`],
  [xml(Login), `<all><a><user/><pin>${SECRET}</pin></a></all>`],
  [csv(Login), `user,pin\nada,${SECRET}\n`],
])("nor in a stream (%#)", async (codec, text) => {
  const error = await decodeStream(codec, Buffer.from(text))
    [Symbol.asyncIterator]()
    .next()
    .catch((thrown) => thrown);
  expect(expectSilent(error)).toMatchObject({ code: "constraint", path: ["pin"] });
});

test.each(WRONG)("nor by validate or Standard Schema, for %s", (_, type) => {
  const Form = t.object({ pin: secret(type) });
  expect(expectSilent(validate(Form, { pin: SECRET }))).toHaveLength(1);
  expect(expectSilent(plain(Form)["~standard"].validate({ pin: SECRET })).issues).toHaveLength(1);
});

test.each(WRONG)("nor by an operation on objects, for %s", (_, type) => {
  const Form = define(class {}, { pin: secret(type), pins: secret(t.record(type)) });
  const form = () => Object.assign(new Form(), { pins: {} });
  const operations = [
    () => mapTo(Form, { pin: SECRET }),
    () => fill(form(), { pin: SECRET }),
    () => fill(form(), { pins: { [SECRET]: SECRET } }),
    () => setPath(form(), "pin", SECRET),
    () => setPath(form(), "pins.first", SECRET),
    () => copyWith(form(), { pin: SECRET }),
    () => applyDiff(form(), [{ path: "pins.first", after: SECRET }]),
    () => reflect(Form).member("pin").set(form(), SECRET),
  ];
  for (const run of operations) expect(expectSilent(failure(run)).path[0]).toMatch(/^pins?$/);
});

test("nor by a default that does not fit, or by a cause that holds the object", () => {
  expectSilent(badDefinition(() => json(t.object({ pin: secret(Digits, { default: SECRET }) }))));
  const beforeEncode = (login) => {
    throw Object.assign(new Error("No"), { login });
  };
  const Guarded = define(class {}, { pin: secret(t.string) }, { beforeEncode });
  expectSilent(failure(() => json(Guarded).encode({ pin: SECRET })));
});

test("what was expected is still said", () => {
  const Strong = t.check(t.string, { test: () => "a capital letter" });
  const { decode } = json(t.object({ pin: secret(Strong) }));
  expect(failure(() => decode(`{"pin":"${SECRET}"}`)).message).toBe(
    "Expected a capital letter at $.pin (line 1, column 8), found a value that is not shown",
  );
  expect(failure(() => decode("{}")).actual).toBe("no such member");
});
