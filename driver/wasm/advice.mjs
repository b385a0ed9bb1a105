// @ts-check
// whilec's advice about integers names the option --int. The page and the editor have a control for it.

/**
 * @param {string} text a message or its help. What it has in backticks is the user's, and stays
 * @param {string} control such as "the Integers menu"
 * @param {(mode: string) => string} nameOf what the control calls a mode
 */
export const withIntControl = (text, control, nameOf) =>
  text
    .replace(
      /compile with --int=big for integers of any size, or --int=wrap64 or --int=wrap32 to wrap/,
      () => `${control} has ${nameOf("big")} for integers of any size, and others that wrap`,
    )
    .replace(/`[^`]*`|--int=(\w+)/g, (all, mode) => (mode ? `${nameOf(mode)} in ${control}` : all));

/** @param {string} text */
export const inEditorWords = (text) =>
  withIntControl(text, "the setting whilec.int", (mode) => `"${mode}"`);
