// @ts-check
// The module names a place by its offset in UTF-8 with LF line ends. Editors count UTF-16 units, in
// the text as they have it.

/** Gives the function from the one to the other. @param {string} text @returns {(offset: number) => number} */
export function positionsIn(text) {
  if (!/[^\t\n -~]/.test(text)) return (offset) => Math.min(offset, text.length);
  /** @type {number[]} by offset */
  const positions = [];
  let position = text.startsWith("\ufeff") ? 1 : 0; // whilec drops a byte-order mark
  while (position < text.length) {
    const code = text.codePointAt(position) ?? 0;
    const bytes = 1 + Number(code >= 0x80) + Number(code >= 0x800) + Number(code >= 0x10000);
    for (let i = 0; i < bytes; ++i) positions.push(position);
    position += bytes === 4 || text.startsWith("\r\n", position) ? 2 : 1;
  }
  return (offset) => positions[offset] ?? text.length;
}
