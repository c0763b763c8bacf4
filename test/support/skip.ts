/** Returns the condition, and says loudly what goes untested when it does not hold. */
export function available(what: string, condition: boolean, howToGet: string): boolean {
  if (!condition) process.stderr.write(`\n*** SKIPPED: ${what}. ${howToGet} ***\n\n`);
  return condition;
}
