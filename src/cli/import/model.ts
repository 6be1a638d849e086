// What each kind of input gives to the printer.
import type { Form, Shape } from "../../json-schema/from/shape.js";

/** A type, as a description and as TypeScript has it. */
export interface Printed {
  readonly code: string;
  readonly type: string;
}

export interface Root {
  readonly name: string;
  readonly shape: Shape;
  /** The TypeScript type that it has to agree with. */
  readonly original?: string;
}

export interface Model {
  readonly roots: readonly Root[];
  /** Shapes with a name, which the roots may use only as members of unions. */
  readonly named: readonly Shape[];
  /** The forms that refer to the input's own declarations, as enums and brands do. */
  readonly spellings?: ReadonlyMap<Form, Printed>;
  readonly imports?: readonly string[];
}
