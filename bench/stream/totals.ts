// What every contender works out from the records, so that their results can be compared.
import { json } from "typetape/json";
import { decodeRangeBatches, type FileRange } from "typetape/node";
import { Person } from "../workloads/people.js";

type Totalled = Pick<Person, "id" | "name"> & { address: { city: string } };

export class Totals {
  records = 0;
  ids = 0;
  letters = 0;

  add({ id, name, address }: Totalled): void {
    this.records++;
    this.ids += id;
    this.letters += name.length + address.city.length;
  }

  async addBatches(batches: AsyncIterable<Totalled[]>): Promise<this> {
    for await (const batch of batches) for (const person of batch) this.add(person);
    return this;
  }
}

/** Piscina's task. */
export default function totalRange({
  path,
  range,
}: {
  path: string;
  range: FileRange;
}): Promise<Totals> {
  return new Totals().addBatches(decodeRangeBatches(json(Person), path, range));
}
