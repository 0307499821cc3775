// Detects a text file's encoding and decodes it.

type Encoding = "utf-8" | "utf-16le" | "utf-16be";

/** Windows-1252 from 0x80 to 0x9f. Some versions of Node decode these as Latin-1, and so lose the euro sign. */
const WINDOWS_SIGNS = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";
/** A letter, a sign or the byte-order mark of UTF-8, byte by byte; or else any byte beyond ASCII. */
const BEYOND_ASCII = /[\xc2-\xc5][\x80-\xbf]|\xe2[\x80-\xbf]{2}|\xef\xbb\xbf|[\x80-\xff]/g;
/**
 * Four accented letters or signs in a row are rare in Western text, but usual in another script read as Windows-1252.
 */
const GARBLED = /[¡-ÿ]{4}/;

export interface Decoded {
  readonly text: string;
  /** True if the file seems to be in a code page that we do not read. */
  readonly isGarbled: boolean;
}

/** By the byte-order mark, or by the zero bytes that UTF-16 has beside Latin letters and digits. */
function unicodeForm(bytes: Uint8Array): Encoding {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const start = bytes.subarray(0, 4096);
  const [even, odd] = [0, 1].map((parity) => start.filter((byte, i) => byte === 0 && i % 2 === parity).length);
  if (Math.abs(odd - even) <= start.length / 4) return "utf-8";
  return odd > even ? "utf-16le" : "utf-16be";
}

/** A file that was edited on two systems has UTF-8 in some rows and Windows-1252 in others. */
function decodeWestern(bytes: Uint8Array): string {
  // Each byte becomes the character of the same number.
  const raw = new TextDecoder("utf-16le").decode(new Uint16Array(bytes));
  const utf8 = new TextDecoder();
  return raw.replace(BEYOND_ASCII, (found) =>
    found.length === 1
      ? (WINDOWS_SIGNS[found.charCodeAt(0) - 0x80] ?? found)
      : utf8.decode(Uint8Array.from(found, (byte) => byte.charCodeAt(0))),
  );
}

/** UTF-8 or UTF-16, with or without a mark. What is neither is taken for Windows-1252. */
export function decodeText(bytes: Uint8Array): Decoded {
  const encoding = unicodeForm(bytes);
  try {
    return { text: new TextDecoder(encoding, { fatal: encoding === "utf-8" }).decode(bytes), isGarbled: false };
  } catch {
    const text = decodeWestern(bytes);
    return { text, isGarbled: GARBLED.test(text) };
  }
}
