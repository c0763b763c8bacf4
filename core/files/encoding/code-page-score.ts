// Scores are natural logarithms of rough probabilities, so they add up over a text.

const RUSSIAN = 'оеаинтсрвлкмдпуяыьгзбчйхжшюцщэфъё';
const PER_MILLE = [
  105, 84, 84, 73, 67, 62, 55, 52, 45, 44, 38, 32, 30, 28, 26, 19, 18, 16, 17, 16, 16, 14, 12, 9, 9, 7, 6, 6,
  3, 3, 4, 0.5, 2,
];
const LIKELY = new Map<string, number>([
  ...[...RUSSIAN].map((letter, i) => [letter, Math.log((PER_MILLE[i] ?? 1) / 1000)] as const),
  ...[...'іїєґўј'].map((letter) => [letter, -5] as const),
  ...[...'éèàüöäçñáíóúãõßêâôøåæëï'].map((letter) => [letter, -2.5] as const),
  ...[...'ìòùîûýðþœšžÿ'].map((letter) => [letter, -4.5] as const),
  ...[...'№«»–—“”„‘’°€£§…·•©®™±²³µ½¼×ºª¿¡¥´'].map((sign) => [sign, -3.8] as const),
  ['\u00a0', -1],
]);
const UNLIKELY = -10;
const MISPLACED = -5;

const CYRILLIC = /\p{Script=Cyrillic}/u;
const LETTER = /[\p{Script=Cyrillic}\p{Script=Latin}]/u;
const INSIDE_WORDS = '\u00a0’–—·´…';
const NOT_RUSSIAN = /(?<![бвгджзклмнпрстфхцчшщ])[ыьъ]|[бвгджзклмнпрстфхцчшщ][йэ]|(?<![а-яёії])й|[жшчщ][ыя]/g;

function inContext(before: string, character: string, after: string): number {
  if (!LETTER.test(character) || 'ºª'.includes(character))
    return LETTER.test(before) && LETTER.test(after) && !INSIDE_WORDS.includes(character) ? MISPLACED : 0;
  let score = /\p{Lu}/u.test(character) && /\p{Ll}/u.test(before) ? MISPLACED : 0;
  if (/\d/.test(before) && /\d/.test(after)) score += MISPLACED;
  if (CYRILLIC.test(character)) return /[a-z]/i.test(before + after) ? score + MISPLACED : score;
  if (!/[a-z]/i.test(before + after)) score += MISPLACED / 2;
  return before > '\x7f' && LETTER.test(before) ? score + MISPLACED / 2 : score;
}

/** How much a word looks like Russian, a language near it, or a language of western Europe. */
export function scoreWord(word: string): number {
  let score = (word.toLowerCase().match(NOT_RUSSIAN)?.length ?? 0) * MISPLACED;
  for (let i = 0; i < word.length; i++) {
    const character = word.charAt(i);
    if (character <= '\x7f') continue;
    score += LIKELY.get(character.toLowerCase()) ?? UNLIKELY;
    score += inContext(word.charAt(i - 1), character, word.charAt(i + 1));
  }
  return score;
}
