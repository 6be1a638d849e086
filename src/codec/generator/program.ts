// Generated source. It can only be put together from template literals in this package, numbers and
// quoted strings, so no text of a user's ever becomes code. Values go in through `refer`.

export class Code {
  constructor(readonly source: string) {}
}

type Insert = Code | number | readonly Code[];

/** A list of statements or expressions is joined by line breaks. */
export function js(literals: TemplateStringsArray, ...inserts: readonly Insert[]): Code {
  const print = (insert: Insert): string => {
    if (typeof insert === "number") return String(insert);
    return insert instanceof Code ? insert.source : insert.map(print).join("\n");
  };
  return new Code(
    literals.reduce((source, literal, index) => source + print(inserts[index - 1]) + literal),
  );
}

export function quoted(text: string): Code {
  return new Code(JSON.stringify(text));
}

export function commaList(items: readonly Code[]): Code {
  return new Code(items.map(({ source }) => source).join(", "));
}

/** V8 gives equal sources one set of type feedback, which would make each polymorphic. */
let programs = 0;
let isAllowed = true;

/** A set of generated functions, one for each key, that may call each other. */
export class Program<Key> {
  readonly #values = new Map<unknown, Code>();
  readonly #constants: Code[] = [];
  readonly #names = new Map<Key, Code>();

  /** `emit` gives a function's parameter list and body. */
  constructor(readonly emit: (key: Key, program: Program<Key>) => Code) {}

  /** The name under which the code reaches a value. */
  refer(value: unknown): Code {
    const name = this.#values.get(value) ?? js`ref${this.#values.size}`;
    this.#values.set(value, name);
    return name;
  }

  /** The name of an expression that is evaluated once, when the program starts. */
  constant(expression: Code): Code {
    const name = js`constant${this.#constants.length}`;
    this.#constants.push(js`const ${name} = ${expression};`);
    return name;
  }

  /** The name of the function for a key. */
  functionFor(key: Key): Code {
    const name = this.#names.get(key) ?? js`fn${this.#names.size}`;
    this.#names.set(key, name);
    return name;
  }

  /** Returns every key's function, or undefined where the host forbids making code. */
  compile<F>(): Map<Key, F> | undefined {
    if (!isAllowed) return undefined;
    const functions: Code[] = [];
    // Emitting a function may add keys, which the loop then reaches.
    for (const [key, name] of this.#names)
      functions.push(js`function ${name}${this.emit(key, this)}`);
    const { source } = js`"use strict"; // typetape ${programs++}
      const [${commaList([...this.#values.values()])}] = values;
      ${this.#constants}
      ${functions}
      return [${commaList([...this.#names.values()])}];`;
    let link: (values: unknown[]) => F[];
    try {
      link = new Function("values", source) as typeof link;
    } catch (error) {
      if (error instanceof SyntaxError || error instanceof RangeError) throw error;
      isAllowed = false;
      return undefined;
    }
    const linked = link([...this.#values.keys()]);
    return new Map([...this.#names.keys()].map((key, index) => [key, linked[index]]));
  }
}
