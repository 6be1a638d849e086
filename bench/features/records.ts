import { people } from "../workloads/people.js";

export interface Simple {
  id: number;
  name: string;
  email: string;
  tags: string[];
}

/** Records of an int, two strings and a list of up to three different strings. */
export function records(count = 2000): Simple[] {
  return people(count).map(({ id, name, email, tags }) => ({
    id,
    name,
    email,
    tags: [...new Set(tags)],
  }));
}
