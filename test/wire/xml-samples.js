// The golden files of the forms that only XML has. Each is `{ file, format, codec, value }`.
export const XML_SAMPLES = [];
