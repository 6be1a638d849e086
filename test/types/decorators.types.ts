import { define, type FieldDecorator, field, model, t } from "typetape";

interface Point {
  x: number;
  y?: number;
}

@model()
export class Right {
  @field(t.bigint) id!: bigint;
  @field(t.string, { name: "full_name" }) name = "";
  @field(t.array(t.string)) readonly tags: readonly string[] = [];
  @field(t.map(t.string, t.array(t.int))) index!: ReadonlyMap<string, readonly number[]>;
  @field(t.optional(t.lazy(() => Right))) manager?: Right;
  @field(t.nullable(t.date)) left: Date | null = null;
  @field(t.enum(["a", "b"])) mode: "a" | "b" = "a";
  @field(t.tuple([t.int, t.string])) pair!: readonly [number, string];
  @field(t.object({ x: t.number, y: t.optional(t.number) })) point!: Point;
  @field(t.object({ y: t.optional(t.number) })) loose!: { y?: number | undefined };
  @field(t.record(t.unknown)) extra!: Record<string, unknown>;
  @field(t.unknown) anything: unknown;
  @field(t.bytes) data = new Uint8Array();
  @field(t.boolean) #flag = false;
  @field(t.int) accessor count = 0;
  @field(t.boolean) get flagged(): boolean {
    return this.#flag;
  }
}

@model()
export class Wrong {
  // @ts-expect-error another type
  @field(t.string) a!: number;
  // @ts-expect-error the input may hold null
  @field(t.nullable(t.string)) b!: string;
  // @ts-expect-error the member may hold null
  @field(t.string) c!: string | null;
  // @ts-expect-error the member may be absent
  @field(t.string) d?: string;
  // @ts-expect-error the input may lack it
  @field(t.optional(t.string)) e!: string;
  // @ts-expect-error the input may hold any string
  @field(t.string) f!: "a" | "b";
  // @ts-expect-error other elements
  @field(t.array(t.int)) g!: string[];
  // @ts-expect-error another class
  @field(Right) h!: Date;
  // @ts-expect-error a subclass that decoding does not make
  @field(t.bytes) buffer!: Uint8Array & { extra: 1 };
  // @ts-expect-error another typed array
  @field(t.int8Array) floats!: Float64Array;
  // @ts-expect-error on an accessor too
  @field(t.int) accessor i = "";
  // @ts-expect-error not an instance's
  @field(t.int) static j = 0;
  // @ts-expect-error not data
  @field(t.int) k(): number {
    return 0;
  }
}

export function stamped<T>(first: T) {
  @model({ params: ["T"] })
  class Stamped {
    @field(t.date) at = new Date();
    @field(t.array(t.param("T"))) items: T[] = [first];
  }
  return Stamped;
}

export const legacy: PropertyDecorator = field(t.string);
export const ignored =
  <T>(): FieldDecorator<T> =>
  () => {};

class Plain {
  x = 0;
  label?: string;
}
define(Plain, { x: t.number, label: t.field(t.optional(t.string), { name: "l" }) });
// @ts-expect-error another type
define(Plain, { x: t.string });
// @ts-expect-error no such member
define(Plain, { z: t.number });
