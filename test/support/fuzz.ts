/** Seeded and quick, unless PLUMLINE_FUZZ_RUNS asks for a long run. */
export function fuzzing(quickRuns: number) {
  const runs = Number(process.env.PLUMLINE_FUZZ_RUNS);
  return { parameters: { seed: 1, numRuns: runs || quickRuns }, timeout: runs ? 0 : undefined };
}
