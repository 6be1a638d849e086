// The golden files of the forms that only CSV has. Each is `{ file, format, codec, value }`.
export const CSV_SAMPLES = [];
