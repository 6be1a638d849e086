import { define, field, model, t } from "typetape";
import { expect, test } from "vitest";
import { badDefinition, failure } from "../support/errors.js";
import { describeBehaviour } from "../support/targets.js";

@model({ tag: "kind", abstract: true })
abstract class Shape {
  @field(t.string) id = "";
}
@model({ name: "circle" })
class Circle extends Shape {
  @field(t.number) radius = 1;
}
@model({ name: "ring" })
class Ring extends Circle {
  @field(t.number) hole = 0;
}
@model({ name: "group" })
class Group extends Shape {
  @field(t.array(Shape)) shapes: Shape[] = [];
}
@model({ name: "stranger" })
class Stranger {}

describeBehaviour("class hierarchies", (make) => {
  test("a base decodes to its subclasses, wherever the tag stands", () => {
    const wire = {
      shapes: [{ kind: "circle" }, { hole: 2, kind: "ring", radius: 3 }],
      id: "g",
      kind: "group",
    };
    const before = structuredClone(wire);
    for (let round = 0; round < 2; round++) {
      const group = make(Shape).read(wire);
      expect([group, ...group.shapes].map((each) => each.constructor)).toEqual([
        Group,
        Circle,
        Ring,
      ]);
      expect(group).toEqual({
        id: "g",
        shapes: [
          { id: "", radius: 1 },
          { id: "", radius: 3, hole: 2 },
        ],
      });
    }
    expect(wire).toStrictEqual(before);
  });

  test("the tag is written first, with the subclass's own members", () => {
    for (const type of [Shape, Circle, Ring])
      expect(JSON.stringify(make(type).write(new Ring()))).toBe(
        '{"kind":"ring","id":"","radius":1,"hole":0}',
      );
  });

  test("never to another class: the error lists the known tags", () => {
    for (const kind of ["stranger", "Shape", "constructor", 1]) {
      const error = failure(() => make(Shape).read({ kind }));
      expect(error).toMatchObject({
        code: "type",
        path: ["kind"],
        expected: '"circle" | "ring" | "group"',
      });
    }
    expect(failure(() => make(Circle).read({ kind: "group" })).expected).toBe('"circle" | "ring"');
    for (const value of [new Stranger(), { kind: "circle" }, null])
      expect(failure(() => make(Shape).write(value)).code).toBe("type");
  });

  test("without a tag: the class itself, unless it is abstract", () => {
    expect(make(Circle).read({})).toStrictEqual(new Circle());
    expect(failure(() => make(Shape).read({ Kind: "circle" }))).toMatchObject({
      code: "missing",
      path: ["kind"],
      message: expect.stringContaining("caseInsensitive"),
    });
    expect(failure(() => make(Shape).read([]))).toMatchObject({ code: "type", expected: "Shape" });
  });

  test("a subclass that is described after the codec was made and used", () => {
    @model({ tag: "$type", abstract: true })
    class Animal {}
    const { read, write } = make(t.array(Animal));
    expect(write(read([]))).toEqual([]);
    class Cat extends Animal {}
    expect(failure(() => read([{ $type: "Cat" }])).code).toBe("type");
    define(Cat, {});
    expect(read([{ $type: "Cat" }])[0]).toBeInstanceOf(Cat);
    expect(write([new (class extends Cat {})()])).toEqual([{ $type: "Cat" }]);
  });

  test("a subclass with members and no @model is not written as its base", () => {
    class Oval extends Circle {
      @field(t.number) other = 2;
    }
    expect(failure(() => make(Shape).write(new Oval()))).toMatchObject({
      code: "type",
      actual: "Oval",
    });
  });

  test("the tag may be a member too", () => {
    @model({ tag: "type", abstract: true })
    class Event {
      @field(t.string) type!: string;
    }
    @model({ name: "click" })
    class Click extends Event {}
    @model()
    class Key extends Event {
      @field(t.literal("key")) override type = "key" as const;
    }
    @model({ fallback: true })
    class Other extends Event {
      @field(t.record(t.unknown), { rest: true }) data = {};
    }
    const { read, write } = make(t.array(Event), { naming: "PascalCase" });
    const wire = [{ type: "click" }, { type: "key" }, { type: "scroll", by: 3 }];
    const events = read(wire);
    expect(events.map((each) => [each.constructor, each.type])).toEqual([
      [Click, "click"],
      [Key, "key"],
      [Other, "scroll"],
    ]);
    expect(write(events)).toStrictEqual(wire);
    expect(failure(() => write([Object.assign(new Other(), { type: "click" })]))).toMatchObject({
      code: "constraint",
      path: [0, "type"],
    });
    expect(write([new Click()])).toEqual([{ type: "click" }]);
  });

  test("a fallback with no member for the tag is written under its own name", () => {
    @model({ tag: "t", abstract: true })
    class Base {}
    @model({ fallback: true, name: "other" })
    class Other extends Base {}
    const { read, write } = make(Base, { unknownFields: "error" });
    expect(read({ t: "new" })).toStrictEqual(new Other());
    expect(write(new Other())).toEqual({ t: "other" });
  });

  test("maps of maps with enum keys and an abstract value", () => {
    enum Level {
      Low,
      High,
    }
    @model({ tag: "type", abstract: true })
    abstract class Configuration {}
    @model()
    class Disk extends Configuration {
      @field(t.string) path = "/";
    }
    @model()
    class Net extends Configuration {
      @field(t.int) port = 80;
    }
    const value = new Map([
      [
        "a",
        new Map([
          [Level.Low, new Disk()],
          [Level.High, new Net()],
        ]),
      ],
    ]);
    for (const [key, low, high] of [
      [t.enum(Level), 0, 1],
      [t.enumName(Level), "Low", "High"],
    ]) {
      const { write, roundTrip } = make(t.map(t.string, t.map(key, Configuration)));
      expect(write(value)).toEqual({
        a: { [low]: { type: "Disk", path: "/" }, [high]: { type: "Net", port: 80 } },
      });
      expect(roundTrip(value)).toStrictEqual(value);
    }
  });

  test("two subclasses of one name, and an abstract class with no tag, are DefinitionErrors", () => {
    @model({ tag: "t" })
    class Base {}
    define(class Twin extends Base {}, {}, { name: "Base" });
    expect(badDefinition(() => make(Base)).message).toMatch(/two members have the tag "Base"/);
    expect(
      badDefinition(() => make(define(class Vague {}, {}, { abstract: true }))).message,
    ).toMatch(/needs a tag/);
  });
});
