// An order that uses the features together. Each compiler takes this file alone.
import { field, model, t } from "typetape";

const cents = t.convert(t.check(t.int, { min: 0 }), {
  decode: (amount) => amount / 100,
  encode: (price) => Math.round(price * 100),
});

@model({ construct: ["sku", "quantity", "price"] })
class Line {
  @field(t.check(t.string, { pattern: /^SKU-\d+$/ })) readonly sku: string;
  @field(t.check(t.int, { min: 1 })) readonly quantity: number;
  @field(cents) readonly price: number;

  constructor(sku: string, quantity: number, price: number) {
    this.sku = sku;
    this.quantity = quantity;
    this.price = price;
  }
}

@model()
class Customer {
  @field(t.check(t.string, { minLength: 1, maxLength: 100 })) name!: string;
  @field(t.check(t.string, { minLength: 3, maxLength: 254 })) email!: string;
}

@model({
  afterDecode: (order: Order) => order.verify(),
  beforeEncode: (order: Order) => order.verify(),
})
export class Order {
  @field(t.check(t.int, { min: 1 })) id!: number;
  @field(t.enum(["open", "paid", "sent"])) status!: "open" | "paid" | "sent";
  @field(t.date) placed!: Date;
  @field(Customer, { flatten: true }) customer!: Customer;
  @field(t.check(t.array(Line), { minLength: 1 })) lines!: Line[];
  @field(t.set(t.string)) tags!: Set<string>;
  @field(t.map(t.string, t.string)) notes!: Map<string, string>;
  @field(t.int) #revision = 0;
  @field(t.record(t.unknown), { rest: true }) extra!: Record<string, unknown>;

  verify(): void {
    if (this.status !== "open" && this.#revision === 0) throw new Error("A new order is open");
  }
}
