// MD5 (RFC 1321), which .NET uses in the names of generic types. Web Crypto does not have it.

/** For each round: how far its four steps rotate, and the stride and the start of its way through a block. */
const ROUNDS = [
  { turns: [7, 12, 17, 22], stride: 1, start: 0 },
  { turns: [5, 9, 14, 20], stride: 5, start: 1 },
  { turns: [4, 11, 16, 23], stride: 3, start: 5 },
  { turns: [6, 10, 15, 21], stride: 7, start: 0 },
];
const BLOCK = 64;

function mix(round: number, b: number, c: number, d: number): number {
  return [(b & c) | (~b & d), (d & b) | (~d & c), b ^ c ^ d, c ^ (b | ~d)][round];
}

export function md5(bytes: Uint8Array): Uint8Array {
  const padded = new Uint8Array(Math.ceil((bytes.length + 9) / BLOCK) * BLOCK);
  const words = new DataView(padded.buffer);
  padded.set(bytes);
  padded[bytes.length] = 0x80;
  words.setBigUint64(padded.length - 8, BigInt(bytes.length) * 8n, true);
  let state = [0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476];
  for (let block = 0; block < padded.length; block += BLOCK) {
    let [a, b, c, d] = state;
    for (let step = 0; step < 64; step++) {
      const { turns, stride, start } = ROUNDS[step >> 4];
      const word = words.getInt32(block + 4 * ((start + stride * step) & 15), true);
      const sine = Math.floor(Math.abs(Math.sin(step + 1)) * 2 ** 32);
      const sum = (a + mix(step >> 4, b, c, d) + sine + word) | 0;
      const turn = turns[step & 3];
      [a, b, c, d] = [d, (b + ((sum << turn) | (sum >>> (32 - turn)))) | 0, b, c];
    }
    state = [a, b, c, d].map((word, index) => (word + state[index]) | 0);
  }
  return Uint8Array.from(state.flatMap((word) => [word, word >> 8, word >> 16, word >> 24]));
}
