// The README's model. Each compiler takes this file alone.
import { field, model, t } from "typetape";

@model()
export class User {
  @field(t.bigint) id!: bigint;
  @field(t.string, { name: "full_name" }) name!: string;
  @field(t.date) joined!: Date;
  @field(t.array(t.string)) tags: string[] = [];
}
