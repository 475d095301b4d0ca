// A solver's look follows its rank, and is the same in every plot and in the table.
const COLOURS = [
  '#3d6fe0',
  '#e8862a',
  '#2fa05a',
  '#e0484d',
  '#9b63e8',
  '#17a5b5',
  '#d860b0',
  '#a07648',
  '#98a612',
  '#6aa6f0',
];
const DASHES = [undefined, '6 3', '2 2'];

export const colourOf = (rank: number): string => (rank < 0 ? 'currentColor' : COLOURS[rank % COLOURS.length]);

export const dashesOf = (rank: number): string | undefined =>
  rank < 0 ? '4 3' : DASHES[Math.floor(rank / COLOURS.length) % DASHES.length];
