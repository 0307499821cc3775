type Encoding = "utf-8" | "utf-16le" | "utf-16be";

/** Windows-1252 from 0x80 to 0x9f. Some versions of Node decode these as Latin-1, and so lose the euro sign. */
const WINDOWS_SIGNS = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";

/** By the byte-order mark, or by the zero bytes that UTF-16 has beside Latin letters and digits. */
function unicodeForm(bytes: Uint8Array): Encoding {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const start = bytes.subarray(0, 4096);
  const zerosAt = (parity: number): number => start.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  if (zerosAt(1) > start.length / 4) return "utf-16le";
  return zerosAt(0) > start.length / 4 ? "utf-16be" : "utf-8";
}

/** UTF-8 or UTF-16, with or without a mark. What is neither is taken for Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = unicodeForm(bytes);
  try {
    return new TextDecoder(encoding, { fatal: encoding === "utf-8" }).decode(bytes);
  } catch {
    const text = new TextDecoder("windows-1252").decode(bytes);
    return text.replace(/[\u0080-\u009f]/g, (sign) => WINDOWS_SIGNS[sign.charCodeAt(0) - 0x80]);
  }
}
