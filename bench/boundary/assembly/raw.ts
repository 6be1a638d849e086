// The caller marshals, as typetape's core has it: only numbers cross.

export function echo(start: usize, size: usize): usize {
  return start + size;
}
