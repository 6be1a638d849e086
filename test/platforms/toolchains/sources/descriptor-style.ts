// The decorators beyond plain fields. Each case gives a text or throws.
import { field, model, t } from "typetape";
import { json } from "typetape/json";

const cases = [
  () => {
    @model({ tag: "kind", abstract: true })
    class Shape {}
    @model({ name: "circle" })
    class Circle extends Shape {
      radius = 1;
      set diameter(value: number) {
        this.radius = value / 2;
      }
      @field(t.number) get diameter(): number {
        return 2 * this.radius;
      }
    }
    const shape = json(Shape).decode('{"kind":"circle","diameter":6}');
    return shape instanceof Circle && `${shape.radius} ${json(Shape).stringify(shape)}`;
  },
  () => {
    @model()
    class Wrong {
      id = 0;
      // @ts-expect-error not an instance's
      @field(t.int) static count = 0;
    }
    return Wrong;
  },
  () => {
    @model()
    class Wrong {
      // @ts-expect-error not data
      @field(t.int) size(): number {
        return 0;
      }
    }
    return Wrong;
  },
];

export const result: string = cases
  .map((each) => {
    try {
      return each();
    } catch (error) {
      return (error as Error).message;
    }
  })
  .join("\n");
