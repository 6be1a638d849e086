import { converterFactory, field, model, t } from "typetape";
import { expect, test } from "vitest";
import { badDefinition, failure } from "../support/errors.js";
import { describeBehaviour } from "../support/targets.js";

@model()
class User {
  @field(t.int) id!: number;
}
@model()
class Problem {
  @field(t.string) title!: string;
}

@model({ params: ["T"] })
class Page<T> {
  @field(t.array(t.param("T"))) items: T[] = [];
}

@model({ params: ["T", "E"] })
class Either<T, E> {
  @field(t.optional(t.param("T"))) value?: T;
  @field(t.optional(t.param("E"))) error?: E;
}

@model({ params: ["T"] })
class Tree<T> {
  @field(t.param("T")) value!: T;
  @field(t.array(t.lazy(() => t.generic(Tree, t.param("T"))))) children: Tree<T>[] = [];
}

@model({ params: ["T", "E"], tag: "is", abstract: true })
abstract class Result<_T, _E> {}
@model({ params: ["V"], baseArgs: [t.param("V"), t.unknown] })
class Ok<V> extends Result<V, never> {
  @field(t.param("V")) value!: V;
}
@model({ params: ["T", "E"] })
class Err<T, E> extends Result<T, E> {
  @field(t.param("E")) error!: E;
}
@model({ baseArgs: [t.string, t.unknown] })
class Greeting extends Result<string, never> {}

describeBehaviour("generics", (make, { isBinary }) => {
  test("several parameters, nested", () => {
    const { read, write } = make(t.generic(Page, t.generic(Either, User, Problem)));
    const wire = { items: [{ value: { id: 1 } }, { error: { title: "no" } }] };
    const page = read(wire);
    expect(
      [page, page.items[0], page.items[0].value, page.items[1].error].map(
        (each) => each.constructor,
      ),
    ).toEqual([Page, Either, User, Problem]);
    expect(write(page)).toStrictEqual(wire);
    expect(failure(() => read({ items: [{ value: { title: "no" } }] })).path).toEqual([
      "items",
      0,
      "value",
      "id",
    ]);
  });

  test("one class with different arguments, inside itself too", () => {
    const { read } = make(
      t.tuple([t.generic(Page, t.int), t.generic(Page, t.generic(Page, t.date))]),
    );
    expect(read([{ items: [1] }, { items: [{ items: ["1970-01-01"] }] }])).toEqual([
      { items: [1] },
      { items: [{ items: [new Date(0)] }] },
    ]);
  });

  test("recursive", () => {
    const tree = make(t.generic(Tree, User)).read({
      value: { id: 1 },
      children: [{ value: { id: 2 }, children: [{ value: { id: 3 } }] }],
    });
    expect(tree.children[0].children[0]).toBeInstanceOf(Tree);
    expect(tree.children[0].children[0].value).toBeInstanceOf(User);
  });

  test("inherited with closed, passed-on and changed arguments", () => {
    @model({ baseArgs: [User] })
    class UserPage extends Page<User> {}
    @model()
    class AdminPage extends UserPage {}
    @model({ params: ["T"] })
    class Counted<T> extends Page<T> {
      @field(t.int) total = 0;
    }
    @model({ params: ["U", "T"], baseArgs: [t.object({ row: t.param("U") })] })
    class Table<U, T> extends Page<{ row: U }> {
      @field(t.param("T")) title!: T;
    }
    for (const type of [UserPage, AdminPage, t.generic(Counted, User)])
      expect(make(type).read({ items: [{ id: 1 }] }).items[0]).toBeInstanceOf(User);
    const table = make(t.generic(Table, User, t.string)).read({
      items: [{ row: { id: 1 } }],
      title: "a",
    });
    expect(table.items[0].row).toBeInstanceOf(User);
  });

  test("the subclasses of a generic base get its arguments, and those of other arguments are left out", () => {
    const { read } = make(t.generic(Result, User, Problem));
    expect(read({ is: "Ok", value: { id: 1 } })).toStrictEqual(
      Object.assign(new Ok(), { value: Object.assign(new User(), { id: 1 }) }),
    );
    expect(read({ is: "Err", error: { title: "no" } })).toBeInstanceOf(Err);
    expect(failure(() => read({ is: "Greeting" })).expected).toBe('"Ok" | "Err"');
    expect(make(t.generic(Result, t.string, Problem)).read({ is: "Greeting" })).toBeInstanceOf(
      Greeting,
    );
  });

  test("equal arguments are resolved once", () => {
    class Box {}
    const seen = [];
    const boxes = converterFactory(Box, (item) => {
      seen.push(item);
      return { wire: item, decode: () => new Box(), encode: () => 0 };
    });
    const list = () => t.generic(Box, t.array(t.nullable(User)));
    make(
      t.tuple([
        list(),
        list(),
        t.generic(Box, User),
        t.generic(
          Page,
          t.generic(
            Box,
            t.lazy(() => User),
          ),
        ),
      ]),
      { converters: [boxes] },
    );
    // A binary format makes a codec for each of its two layouts.
    const once = [t.array(t.nullable(User)), User];
    expect(seen).toEqual(isBinary ? [...once, ...once] : once);
  });

  test("an unbound parameter, or a wrong number of arguments, is a DefinitionError", () => {
    @model()
    class Forgetful extends Page<User> {}
    for (const type of [Page, Forgetful, t.array(t.param("T"))])
      expect(badDefinition(() => make(type)).message).toMatch(/type parameter T.* is not bound/);
    expect(badDefinition(() => make(t.generic(Either, User))).message).toMatch(
      /takes 2 type arguments, not 1/,
    );
  });

  test("a type that grows with each level is a DefinitionError", () => {
    @model({ params: ["T"] })
    class Nest {
      @field(t.optional(t.lazy(() => t.generic(Nest, t.array(t.param("T")))))) next;
    }
    expect(badDefinition(() => make(t.generic(Nest, t.int))).message).toMatch(/without end/);
  });

  test("a subclass's parameter is found inside its base's argument", () => {
    @model({ params: ["T"], tag: "is", abstract: true })
    class Reply<_T> {}
    @model({ params: ["E"], baseArgs: [t.array(t.param("E"))] })
    class Many<E> extends Reply<E[]> {
      @field(t.param("E")) first!: E;
    }
    expect(
      make(t.generic(Reply, t.array(t.date))).read({ is: "Many", first: "1970-01-01" }),
    ).toStrictEqual(Object.assign(new Many(), { first: new Date(0) }));
    expect(failure(() => make(t.generic(Reply, t.date)).read({ is: "Many" })).path).toEqual(["is"]);
  });
});
