/** An estimate, without the digits that would pass for knowledge. */
export const roughly = (count: number) => Number(count.toPrecision(2));
