const SPELLINGS = [
  'january januar январь января',
  'february februar февраль февраля',
  'march märz mrz март марта',
  'april апрель апреля',
  'may mai май мая',
  'june juni июнь июня',
  'july juli июль июля',
  'august август августа',
  'september сентябрь сентября',
  'october oktober октябрь октября',
  'november ноябрь ноября',
  'december dezember декабрь декабря',
];

const MONTHS = new Map(
  SPELLINGS.flatMap((names, i) =>
    names
      .split(' ')
      .flatMap((name) => [name, name.slice(0, 3), name.slice(0, 4)].map((word) => [word, i + 1] as const)),
  ),
);

/** From 1 to 12, or 0 for a word that is no month. */
export const monthNamed = (word: string) => MONTHS.get(word.toLowerCase()) ?? 0;
