/** One word for a POSIX shell or, on Windows, for PowerShell; where it can be, for the Command Prompt too. */
export function shellQuote(word: string, platform: NodeJS.Platform): string {
  if (platform !== 'win32') {
    return /^[\p{L}\d_/.:,+@%-][\p{L}\d_/.:,+@%=-]*$/u.test(word)
      ? word
      : `'${word.replaceAll("'", `'\\''`)}'`;
  }
  if (/^(--[a-z-]+=?|-|[\p{L}_/\\.][\p{L}\d_/\\.:-]*|[1-9]\d{0,8}|0)$/u.test(word)) return word;
  if (!/["“”„$`%!\r\n]|\\$/.test(word)) return `"${word}"`;
  // PowerShell takes typographic quotes for plain ones.
  return `'${word.replace(/['‘’‚‛]/g, '$&$&')}'`;
}
